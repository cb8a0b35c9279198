/* GEXF 1.3, for Gephi: an edge for each pair, with spells whose bounds are both inclusive. Gephi
 * drops a spell that overlaps another, so they are merged, and the weight keeps the seconds. */
#include "formats/gexf/gexf.h"
#include "formats/write/link_writer.h"
#include "formats/write/put.h"

#include <errno.h>
#include <inttypes.h>

typedef struct {
    LinkWriter links;
    bool dates;
    bool timed_values;
    TimeText times;
    uint64_t *last_edge; /* by layer, in a mixed network: its pair, or 0 */
    uint32_t
        attribute_ids[MAX_ATTRIBUTES + 1]; /* from 1, without the gaps of those that no node has */
    size_t next_extra;
    uint64_t weightless, beside_an_edge;
} Gexf;

static void write_escaped(const LinkWriter *writer, Slice text) {
    for (size_t at = 0; at < text.length;) {
        uint32_t c = next_character(text, &at);
        if (c == '<' || c == '>' || c == '&' || c == '"' || c == '\t' || c == '\n' || c == '\r') {
            sink_printf(writer->sink, "&#%" PRIu32 ";", c);
        } else if (c < ' ' || c == 0xFFFE || c == 0xFFFF) { /* not even as references in XML 1.0 */
            writer->job->lost |= HAS_CONTROL_CHARACTERS;
            sink_add(writer->sink, DAMAGE_MARK);
        } else {
            sink_add_character(writer->sink, c);
        }
    }
}

static void write_between(const LinkWriter *writer, const char *before, Slice text,
                          const char *after) {
    sink_add(writer->sink, before);
    write_escaped(writer, text);
    sink_add(writer->sink, after);
}

static const char *attribute_type(const Network *network, uint32_t attribute) {
    bool whole = true;
    for (Node node = 0; (node = next_node_with(&network->attributes, attribute, node)) != NO_NODE;
         node++) {
        Value value = attribute_of(&network->attributes, attribute, node);
        int64_t number = 0;
        if (value.kind == VALUE_NUMBER)
            whole &= parse_integer(value.text, &number);
        else
            return "string";
    }
    return whole ? "long" : "double";
}

static void declare_attributes(Gexf *gexf) {
    const LinkWriter *writer = &gexf->links;
    const Attributes *attributes = &writer->network->attributes;
    if (writer->network->traits & (HAS_ATTRIBUTES | HAS_COORDINATES)) {
        sink_add(writer->sink, "<attributes class=\"node\" mode=\"static\">\n");
        uint32_t id = 0;
        for (uint32_t attribute = LABEL + 1; attribute < attributes->columns.count; attribute++) {
            if (!has_attribute(attributes, attribute))
                continue;
            gexf->attribute_ids[attribute] = ++id;
            sink_printf(writer->sink, "<attribute id=\"a%" PRIu32 "\" type=\"%s\"", id,
                        attribute_type(writer->network, attribute));
            write_between(writer, " title=\"", names_at(&attributes->names, attribute), "\"/>\n");
        }
        sink_add(writer->sink, "</attributes>\n");
    }
    if (gexf->timed_values)
        sink_add(writer->sink, "<attributes class=\"edge\" mode=\"dynamic\">\n"
                               "<attribute id=\"value\" type=\"double\" title=\"value\"/>\n"
                               "</attributes>\n");
}

/* Gephi drops each edge whose type is not the default, so such a file must have none. */
static bool is_mixed(const LinkWriter *writer) {
    return writer->total.arcs && writer->total.edges;
}

static void write_header(Gexf *gexf) {
    const LinkWriter *writer = &gexf->links;
    Sink *sink = writer->sink;
    sink_add(sink, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                   "<gexf xmlns=\"http://gexf.net/1.3\" version=\"1.3\">\n"
                   "<meta><creator>cgc</creator>");
    if (writer->network->title.bytes.count)
        write_between(writer, "<description>", text_slice(&writer->network->title),
                      "</description>");
    sink_add(sink, "</meta>\n");
    for (size_t i = 0; i < count_time_names(writer); i++) {
        TimeName named = writer->network->time_names.items[i];
        sink_printf(sink, "<?" TIME_NAME_MARK "%s", time_text(named.time, gexf->dates).text);
        write_between(writer, " \"", named.name, "\"?>\n");
    }
    sink_add(sink, "<graph");
    if (!is_mixed(writer))
        sink_printf(sink, " defaultedgetype=\"%s\"",
                    writer->total.arcs ? "directed" : "undirected");
    if (writer->temporal)
        sink_printf(sink, " mode=\"dynamic\" timerepresentation=\"interval\" timeformat=\"%s\">\n",
                    gexf->dates ? "dateTime" : "integer");
    else
        sink_add(sink, " mode=\"static\">\n");
    declare_attributes(gexf);
}

/* A date needs its Z, or Gephi reads it in the zone of the importing machine. */
static inline char *put_bounds(char *out, Gexf *gexf, Interval piece) {
    out = PUT_LITERAL(out, " start=\"");
    out = gexf->dates ? put_time(out, &gexf->times, piece.start) : put_integer(out, piece.start);
    out = PUT_LITERAL(out, "\" end=\"");
    out =
        gexf->dates ? put_time(out, &gexf->times, piece.end - 1) : put_integer(out, piece.end - 1);
    return PUT_LITERAL(out, "\"/>\n");
}

/* Returns whether it has closed the start tag. */
static bool write_lifetime(Gexf *gexf, Node node) {
    Sink *sink = gexf->links.sink;
    Lifetime lifetime = lifetime_of(&gexf->links.network->lifetimes, node);
    bool any = false;
    for (Interval spell; gexf->links.temporal && next_node_spell(&gexf->links, &lifetime, &spell);
         any = true) {
        sink_add(sink, any ? "<spell" : "><spells>\n<spell");
        sink->at = put_bounds(sink_reserve(sink), gexf, spell);
    }
    if (any)
        sink_add(sink, "</spells>");
    return any;
}

static void write_node(Gexf *gexf, Node node, NearAttributes *near) {
    const LinkWriter *writer = &gexf->links;
    const Network *network = writer->network;
    Sink *sink = writer->sink;
    Phrase buffer;
    sink->at = put_unsigned(PUT_LITERAL(sink_reserve(sink), "<node id=\""), network->ids[node]);
    write_between(writer, "\" label=\"", name_of(network, node, &buffer), "\"");
    bool is_open = write_lifetime(gexf, node);
    bool any = false;
    find_near_attributes(&network->attributes, node, near);
    for (size_t i = 0; i < near->count; i++) {
        uint32_t attribute = near->items[i];
        Value value = attribute_of(&network->attributes, attribute, node);
        if (value.kind == VALUE_NONE)
            continue;
        sink_printf(sink, "%s<attvalue for=\"a%" PRIu32 "\"",
                    any       ? ""
                    : is_open ? "<attvalues>"
                              : "><attvalues>",
                    gexf->attribute_ids[attribute]);
        write_between(writer, " value=\"", value.text, "\"/>");
        any = true;
    }
    sink_add(sink, any ? "</attvalues></node>\n" : is_open ? "</node>\n" : "/>\n");
}

static void write_times(Gexf *gexf) {
    LinkWriter *writer = &gexf->links;
    Sink *sink = writer->sink;
    sink->at = PUT_LITERAL(sink_reserve(sink), "><spells>\n");
    quantity_begin(&writer->quantity);
    for (Interval spell; next_spell(writer, &spell);)
        sink->at = put_bounds(PUT_LITERAL(sink_reserve(sink), "<spell"), gexf, spell);
    sink->at = PUT_LITERAL(sink_reserve(sink), "</spells>");
    if (gexf->timed_values) {
        sink_add(sink, "<attvalues>\n");
        quantity_begin(&writer->quantity);
        for (Interval piece; next_piece(writer, &piece);) {
            char *out = PUT_LITERAL(sink_reserve(sink), "<attvalue for=\"value\" value=\"");
            sink->at = put_bounds(PUT_LITERAL(put_real(out, piece.value), "\""), gexf, piece);
        }
        sink_add(sink, "</attvalues>");
    }
    sink->at = PUT_LITERAL(sink_reserve(sink), "</edge>\n");
}

/* A pair's edges come before its arcs. */
static void note_what_gephi_loses(Gexf *gexf, Link link, double weight) {
    gexf->weightless += weight == 0;
    if (!gexf->last_edge)
        return;
    uint64_t pair = ((uint64_t)link.u << 32 | link.v) + 1;
    uint64_t *edge = &gexf->last_edge[link.layer];
    if (link.direction == UNDIRECTED)
        *edge = pair;
    else
        gexf->beside_an_edge += *edge == pair;
}

static void warn_about_gephi(const Gexf *gexf) {
    const LinkWriter *writer = &gexf->links;
    Diagnostics *diagnostics = writer->job->diagnostics;
    if (gexf->weightless)
        add_help(report(diagnostics, CODE_GEPHI_MISREADS, (Span){0},
                        "Gephi will delete %s whose weight is 0",
                        counted(gexf->weightless, "edge").text),
                 "a weight is the sum of seconds times value; to keep every edge, leave the values "
                 "out with `--columns`");
    if (gexf->beside_an_edge)
        add_help(report(diagnostics, CODE_GEPHI_MISREADS, (Span){0},
                        "Gephi will join %s to an edge of the same pair",
                        counted(gexf->beside_an_edge, "arc").text),
                 "put arcs and edges in different layers, and give `--relations`");
    if (has_extent(writer) &&
        !(is_whole((double)writer->extent.start) && is_whole((double)writer->extent.end)))
        add_help(
            report(diagnostics, CODE_GEPHI_MISREADS, (Span){0},
                   "Gephi will round times as large as these"),
            "say what the numbers count, as in `--time-unit ns`, or count ticks with `--step`");
}

static int compare_pairs(const Contact *contact, Link link) {
    return contact->u != link.u ? COMPARE(contact->u, link.u) : COMPARE(contact->v, link.v);
}

/* Links come in the order of their pairs, as the extra weights do. */
static double find_weight(Gexf *gexf, Link link) {
    const Network *network = gexf->links.network;
    const Contacts *extras = &network->extra_weights;
    double weight = quantity_total(&gexf->links.quantity);
    if (network->is_merged || network->is_windowed)
        return weight;
    while (gexf->next_extra < extras->count &&
           compare_pairs(&extras->items[gexf->next_extra], link) < 0)
        gexf->next_extra++;
    for (size_t i = gexf->next_extra; i < extras->count && !compare_pairs(&extras->items[i], link);
         i++)
        if (extras->items[i].direction == link.direction &&
            (extras->items[i].layer == link.layer || !keeps_layers(gexf->links.job)))
            weight += extras->items[i].value;
    return weight;
}

static void write_edges(Gexf *gexf) {
    LinkWriter *writer = &gexf->links;
    const Network *network = writer->network;
    Sink *sink = writer->sink;
    uint64_t number = 0;
    walk_links(writer);
    for (Link link; next_link(writer, &link); number++) {
        char *out = put_unsigned(PUT_LITERAL(sink_reserve(sink), "<edge id=\""), number);
        out = put_unsigned(PUT_LITERAL(out, "\" source=\""), network->ids[link_source(link)]);
        out = put_unsigned(PUT_LITERAL(out, "\" target=\""), network->ids[link_target(link)]);
        if (is_mixed(writer))
            out = link.direction == UNDIRECTED ? PUT_LITERAL(out, "\" type=\"undirected")
                                               : PUT_LITERAL(out, "\" type=\"directed");
        double weight = find_weight(gexf, link);
        note_what_gephi_loses(gexf, link, weight);
        out = put_real(PUT_LITERAL(out, "\" weight=\""), weight);
        sink->at = PUT_LITERAL(out, "\"");
        if (link.layer)
            write_between(writer, " kind=\"", names_at(&network->layers, link.layer), "\"");
        if (writer->temporal)
            write_times(gexf);
        else
            sink_add(sink, "/>\n");
    }
}

void write_gexf(WriteJob *job) {
    const Network *network = job->network;
    Gexf gexf = {.dates = !job->options.step && shows_dates(network, job->options.time_format)};
    if (link_writer_begin(&gexf.links, job) && (!gexf.dates || check_dates_fit(job))) {
        gexf.timed_values =
            gexf.links.temporal && (job->options.step || network->traits & HAS_VALUES);
        time_text_init(&gexf.times);
        gexf.last_edge =
            is_mixed(&gexf.links) ? NEW_ARRAY(uint64_t, names_count(&network->layers)) : NULL;
        if (is_mixed(&gexf.links) && !gexf.last_edge)
            sink_fail(job->sink, ENOMEM);
        write_header(&gexf);
        NearAttributes near = {0};
        sink_add(job->sink, "<nodes>\n");
        for (Node node = 0; node < network->node_count; node++)
            write_node(&gexf, node, &near);
        sink_add(job->sink, "</nodes>\n<edges>\n");
        write_edges(&gexf);
        sink_add(job->sink, "</edges>\n</graph>\n</gexf>\n");
        warn_about_gephi(&gexf);
    }
    free(gexf.last_edge);
    link_writer_end(&gexf.links);
}
