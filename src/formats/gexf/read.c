/* GEXF 1.1 to 1.3. Elements are known by their names wherever they stand, since real files stray
 * from the schema. Whatever is not read is named in a warning. */
#include "formats/gexf/gexf.h"
#include "formats/gexf/items.h"
#include "formats/read/lifetimes.h"

#include <errno.h>

typedef struct {
    GexfItems items;
    Slice text;
    Xml xml;
    Item open[MAX_XML_DEPTH];
    size_t open_count;
    size_t skipped_depth; /* of an element whose content is left out, or 0 */
    bool has_graph, has_dates, declares_for_edges, has_declared;
    Declared declared; /* the last */
    Times bounds;
} Gexf;

static void refuse_root(Reader *reader, Slice name) {
    add_help(slice_is(name, "graphml")
                 ? FILE_ERROR(reader, CODE_UNSUPPORTED_FORMAT, reader->line,
                              "this file is GraphML, which cgc does not read")
                 : FILE_ERROR(reader, CODE_UNSUPPORTED_FORMAT, reader->line,
                              "this file is XML, but `%s` and not GEXF", excerpt(name).text),
             "export the edges as GEXF, Pajek or CSV");
}

static void read_zone(Reader *reader, Slice name) {
    Network *network = &reader->collector.network;
    if (name.length == 0 || reader->options.zone)
        return;
    int error = zone_load(name, &network->zone);
    text_append(&network->zone_name, name);
    if (require(reader, error != ENOMEM && !network->zone_name.failed) && error)
        add_help(FILE_ERROR(reader, CODE_UNKNOWN_ZONE, name, "cgc cannot find the zone `%s`",
                            excerpt(name).text),
                 "give one in its place, as in `--timezone Europe/London`");
}

static void begin_graph(Gexf *gexf, const XmlTag *tag) {
    GexfItems *items = &gexf->items;
    Reader *reader = items->reader;
    Slice mode = xml_attribute(tag, "mode");
    gexf->has_graph = true;
    reader->is_temporal = slice_is(mode, "dynamic");
    read_zone(reader, xml_attribute(tag, "timezone"));
    reader->fatal |= !read_gexf_edge_type(reader, xml_attribute(tag, "defaultedgetype"),
                                          &items->direction, &items->is_mutual) ||
                     !read_gexf_times(reader, tag, &items->slice);
    if (items->slice.count && !slice_is(mode, "slice")) {
        gexf->bounds = (Times){items->slice.items[0].start, items->slice.items[0].end};
        items->slice.count = 0;
    }
    gexf->has_dates = slice_starts_with(xml_attribute(tag, "timeformat"), "date");
}

static void begin_item(Gexf *gexf, const XmlTag *tag, bool is_edge) {
    Item *item = &gexf->open[gexf->open_count++];
    *item = (Item){.depth = gexf->xml.depth, .times = item->times, .weights = item->weights};
    item->times.count = item->weights.count = 0;
    if (gexf->open_count > 1)
        note_unread(gexf->items.reader, "the hierarchy of nodes");
    (is_edge ? begin_gexf_edge : begin_gexf_node)(&gexf->items, tag, item);
}

static void read_spell(Reader *reader, const XmlTag *tag, Item *item) {
    item->times.count = item->has_spells ? item->times.count : 0;
    item->has_spells = true;
    size_t before = item->times.count;
    item->is_faulty =
        !read_gexf_times(reader, tag, &item->times) ||
        (item->times.count == before &&
         !require(reader, VEC_PUSH(&item->times, (TimePiece){OPEN_START, OPEN_END, 1})));
}

/* False if the element is none of these. */
static bool begin_part_of_item(Gexf *gexf, const XmlTag *tag, Item *item) {
    if (item->is_faulty)
        gexf->skipped_depth = is_among(tag->name, "nodes edges") ? 0 : gexf->xml.depth;
    else if (is_among(tag->name, "spell slice"))
        read_spell(gexf->items.reader, tag, item);
    else if (is_among(tag->name, "attvalue"))
        read_gexf_value(&gexf->items, tag, item);
    else if (is_among(tag->name, "position") && !item->is_edge)
        read_gexf_position(&gexf->items, tag, item);
    else
        return is_among(tag->name, "spells attvalues slices");
    return true;
}

static void declare(Gexf *gexf, const XmlTag *tag) {
    const Declared *declared =
        declare_gexf_attribute(&gexf->items, gexf->declares_for_edges, xml_attribute(tag, "id"),
                               xml_attribute(tag, "title"), xml_attribute(tag, "type"));
    gexf->has_declared = declared;
    if (declared)
        gexf->declared = *declared;
}

static void skip_element(Gexf *gexf, Slice name) {
    gexf->skipped_depth = gexf->xml.depth;
    note_unread(gexf->items.reader, is_among(name, "color size shape thickness") ? "drawing options"
                                    : is_among(name, "parents") ? "the hierarchy of nodes"
                                    : is_among(name, "graph")
                                        ? "all graphs but the first"
                                        : phrase("the element `%s`", excerpt(name).text).text);
}

static void begin_element(Gexf *gexf, const XmlTag *tag) {
    Slice name = tag->name;
    if (gexf->xml.depth == 1) {
        if (!is_among(name, "gexf"))
            refuse_root(gexf->items.reader, name);
    } else if (is_among(name, "edge node")) {
        begin_item(gexf, tag, name.bytes[0] == 'e');
    } else if (gexf->open_count &&
               begin_part_of_item(gexf, tag, &gexf->open[gexf->open_count - 1])) {
        return;
    } else if (is_among(name, "graph") && !gexf->has_graph) {
        begin_graph(gexf, tag);
    } else if (is_among(name, "attributes")) {
        gexf->declares_for_edges = slice_is(xml_attribute(tag, "class"), "edge");
    } else if (is_among(name, "attribute")) {
        declare(gexf, tag);
    } else if (!is_among(name, "nodes edges meta creator description keywords default options")) {
        skip_element(gexf, name);
    }
}

static void stop_if_hopeless(Gexf *gexf) {
    if (gexf->items.reader->fatal || gexf->items.reader->diagnostics->out_of_memory)
        xml_stop(&gexf->xml);
}

/* Puts the present piece of XML in hand. False if it is to be left out. */
static bool take_markup(Gexf *gexf) {
    Reader *reader = gexf->items.reader;
    reader->line = xml_place(&gexf->xml, gexf->text);
    return !gexf->skipped_depth;
}

static void on_begin(void *context, const XmlTag *tag) {
    Gexf *gexf = context;
    if (take_markup(gexf) && check_intact(gexf->items.reader, gexf->items.reader->line))
        begin_element(gexf, tag);
    else if (!gexf->skipped_depth)
        gexf->skipped_depth = gexf->xml.depth;
    stop_if_hopeless(gexf);
}

static void on_end(void *context, Slice name, Slice text) {
    Gexf *gexf = context;
    Text *title = &gexf->items.reader->collector.network.title;
    if (gexf->skipped_depth)
        gexf->skipped_depth = gexf->skipped_depth == gexf->xml.depth ? 0 : gexf->skipped_depth;
    else if (gexf->open_count && gexf->open[gexf->open_count - 1].depth == gexf->xml.depth)
        end_gexf_item(&gexf->items, &gexf->open[--gexf->open_count]);
    else if (gexf->open_count)
        return;
    else if (is_among(name, "creator") && !gexf->has_graph)
        gexf->items.is_own = slice_equals(text, slice_of("cgc"));
    else if (is_among(name, "description") && title->bytes.count == 0)
        text_append(title, gexf->items.is_own ? text : trim(text));
    else if (is_among(name, "default") && gexf->has_declared)
        set_gexf_default(&gexf->items, gexf->declares_for_edges, gexf->declared, text);
    require(gexf->items.reader, !title->failed);
    stop_if_hopeless(gexf);
}

static void on_instruction(void *context, Slice text) {
    Gexf *gexf = context;
    if (take_markup(gexf) && slice_starts_with(text, TIME_NAME_MARK))
        (void)read_time_name(gexf->items.reader, slice_from(text, strlen(TIME_NAME_MARK)));
}

static void finish(Gexf *gexf) {
    Reader *reader = gexf->items.reader;
    if (!require(reader, !gexf->xml.is_out_of_memory) || reader->fatal)
        return;
    if (gexf->xml.fault)
        add_help(FILE_ERROR(reader, CODE_SYNTAX, xml_place(&gexf->xml, gexf->text),
                            "cgc cannot read this XML: %s", gexf->xml.fault),
                 "correct it at or just before this place, or export the file again");
    else if (!gexf->has_graph)
        add_help(
            FILE_ERROR(reader, CODE_UNSUPPORTED_FORMAT, (Slice){0}, "this GEXF has no `graph`"),
            "export the file again");
    if (gexf->items.overlapping_edges)
        note_unread(
            reader,
            phrase("the overlaps on %s, which the file counts in weights and gives no times for",
                   counted(gexf->items.overlapping_edges, "edge").text)
                .text);
    reader->has_dates |= gexf->has_dates && !reader->has_numbers;
    settle_times(reader, gexf->bounds);
}

void read_gexf(Reader *reader) {
    Gexf *gexf = NEW(Gexf);
    if (!gexf) {
        require(reader, false);
        return;
    }
    gexf->items.reader = reader;
    gexf->items.usual_weight = 1;
    gexf->bounds = NO_BOUNDS;
    gexf->text = trim(text_slice(&reader->whole->text));
    gexf->xml = (Xml){.begin = on_begin,
                      .end = on_end,
                      .instruction = on_instruction,
                      .context = gexf,
                      .encoding = "UTF-8"};
    (void)xml_feed(&gexf->xml, gexf->text, true);
    finish(gexf);
    for (size_t i = 0; i < MAX_XML_DEPTH; i++) {
        VEC_FREE(&gexf->open[i].times);
        VEC_FREE(&gexf->open[i].weights);
    }
    gexf_items_free(&gexf->items);
    xml_free(&gexf->xml);
    free(gexf);
}
