#include "formats/gexf/items.h"

#include "base/real.h"
#include "formats/read/lifetimes.h"

static ValueKind kind_of_type(Slice type) {
    if (is_among(type, "integer long float double short byte bigdecimal biginteger"))
        return VALUE_NUMBER;
    return slice_is(type, "boolean") ? VALUE_JSON : VALUE_TEXT;
}

const Declared *declare_gexf_attribute(GexfItems *gexf, bool of_edges, Slice id, Slice title,
                                       Slice type) {
    Reader *reader = gexf->reader;
    Declarations *all = of_edges ? &gexf->of_edges : &gexf->of_nodes;
    title = title.length ? title : id;
    Declared declared = {.kind = kind_of_type(type),
                         .is_weight =
                             of_edges && slice_is(title, gexf->is_own ? "value" : "weight")};
    if (id.length == 0) {
        add_help(ROW_ERROR(reader, CODE_INVALID_VALUE, reader->line, "this names no attribute"),
                 "an `attribute` has an `id`, and an `attvalue` gives that in `for`");
        return NULL;
    }
    if (of_edges)
        declared.attribute = names_add(&gexf->edge_titles, title);
    else if (!add_attribute_name(reader, &reader->collector.network.attributes, title,
                                 &declared.attribute))
        return NULL;
    uint32_t number = names_add(&all->ids, id);
    if (!require(reader, number != NO_NAME && declared.attribute != NO_NAME &&
                             (number <= all->items.count || VEC_PUSH(&all->items, declared))))
        return NULL;
    all->items.items[number - 1] = declared;
    return &all->items.items[number - 1];
}

static Value value_of_kind(ValueKind kind, Slice text, Phrase *buffer) {
    if (kind == VALUE_NUMBER)
        return value_of_word(trim(text), buffer);
    if (kind == VALUE_JSON && (slice_is(text, "true") || slice_is(text, "false")))
        return (Value){VALUE_JSON, slice_of(slice_is(text, "true") ? "true" : "false")};
    return (Value){VALUE_TEXT, text};
}

void set_gexf_default(GexfItems *gexf, bool of_edges, Declared declared, Slice text) {
    if (declared.is_weight && trim(text).length)
        (void)read_value(gexf->reader, trim(text), &gexf->usual_weight);
    if (of_edges)
        return;
    Phrase buffer;
    uint32_t value = attributes_add_value(&gexf->reader->collector.network.attributes,
                                          value_of_kind(declared.kind, text, &buffer));
    size_t count = gexf->defaults.count;
    require(gexf->reader,
            value != NO_NAME && (value == 0 || count >= MAX_ATTRIBUTES ||
                                 VEC_PUSH(&gexf->defaults, (Fact){0, declared.attribute, value})));
}

bool read_gexf_edge_type(Reader *reader, Slice text, Direction *direction, bool *is_mutual) {
    if (text.length == 0)
        return true;
    *is_mutual = slice_is(text, "mutual");
    *direction = *is_mutual || slice_is(text, "directed") ? U_TO_V : UNDIRECTED;
    if (*direction != UNDIRECTED || slice_is(text, "undirected"))
        return true;
    add_help(ROW_ERROR(reader, CODE_INVALID_VALUE, text, "unknown type of edge `%s`",
                       excerpt(text).text),
             "write `directed`, `undirected` or `mutual`");
    return false;
}

/* An ID that is no number, beside a label, is kept as an attribute. */
static bool name_node(Reader *reader, Node node, Slice id, Slice label) {
    Collector *collector = &reader->collector;
    bool has_label = label.length && !slice_equals(label, id);
    if (!require(reader,
                 collect_fact(collector, node, LABEL, (Value){VALUE_TEXT, has_label ? label : id})))
        return false;
    if (has_label && read_id(id, &(uint64_t){0}))
        return require(reader, collect_fact(collector, node, STATED_ID, (Value){VALUE_TEXT, id}));
    return !has_label || add_named_fact(reader, node, slice_of("id"), (Value){VALUE_TEXT, id});
}

void begin_gexf_node(GexfItems *gexf, const XmlTag *tag, Item *item) {
    Reader *reader = gexf->reader;
    Collector *collector = &reader->collector;
    Slice id = xml_attribute(tag, "id");
    item->is_faulty = true;
    if (id.length == 0 || find_collected(collector, id) != NO_NODE) {
        add_help(ROW_ERROR(reader, CODE_INVALID_VALUE, id.length ? id : reader->line,
                           id.length ? "this node's `id` is taken" : "this node has no `id`"),
                 "give each node an `id` of its own");
        return;
    }
    Node node = item->link.u = collect_node(collector, id);
    bool ok = require(reader, node != NO_NODE) &&
              name_node(reader, node, id, xml_attribute(tag, "label"));
    for (size_t i = 0; ok && i < gexf->defaults.count; i++) {
        Fact fact = gexf->defaults.items[i];
        fact.node = node;
        ok = require(reader, VEC_PUSH(&collector->facts, fact));
    }
    if (xml_attribute(tag, "pid").length)
        note_unread(reader, "the hierarchy of nodes");
    item->is_faulty = !ok || !read_gexf_times(reader, tag, &item->times);
}

static bool read_end(Reader *reader, const XmlTag *tag, const char *name, Node *node) {
    Slice id = xml_attribute(tag, name);
    *node = id.length ? find_respelt(&reader->collector, id) : NO_NODE;
    if (*node == NO_NODE)
        add_help(id.length ? ROW_ERROR(reader, CODE_UNDEFINED_NODE, id, "there is no node `%s`",
                                       excerpt(id).text)
                           : ROW_ERROR(reader, CODE_UNDEFINED_NODE, reader->line,
                                       "this edge has no `%s`", name),
                 "`source` and `target` are each the `id` of a node above");
    return *node != NO_NODE;
}

/* A total of seconds times values may pass the limit on a single value. */
static bool read_total(Reader *reader, Slice text, bool is_own, double *value) {
    return (is_own && reader->is_temporal && parse_real(text, value) &&
            *value > -MAX_VALUE * 1e30 && *value < MAX_VALUE * 1e30) ||
           read_value(reader, text, value);
}

void begin_gexf_edge(GexfItems *gexf, const XmlTag *tag, Item *item) {
    Reader *reader = gexf->reader;
    Contact *link = &item->link;
    Slice weight = trim(xml_attribute(tag, "weight"));
    Slice kind = xml_attribute(tag, "kind");
    *link =
        (Contact){.value = gexf->usual_weight,
                  .direction = gexf->direction,
                  .layer = kind.length ? names_add(&reader->collector.network.layers, kind) : 0};
    item->is_edge = true;
    item->is_mutual = gexf->is_mutual;
    if (xml_attribute(tag, "label").length)
        note_unread(reader, "the labels of edges");
    item->is_faulty = !require(reader, link->layer != NO_NAME) ||
                      !read_end(reader, tag, "source", &link->u) ||
                      !read_end(reader, tag, "target", &link->v) ||
                      !read_gexf_edge_type(reader, xml_attribute(tag, "type"), &link->direction,
                                           &item->is_mutual) ||
                      (weight.length && !read_total(reader, weight, gexf->is_own, &link->value)) ||
                      !read_gexf_times(reader, tag, &item->times);
}

static void read_weight(Reader *reader, const XmlTag *tag, Slice text, Item *item) {
    size_t first = item->weights.count;
    double value = 0;
    item->is_faulty =
        !read_value(reader, trim(text), &value) || !read_gexf_times(reader, tag, &item->weights);
    if (item->weights.count == first)
        item->link.value = value;
    for (size_t i = first; i < item->weights.count; i++)
        item->weights.items[i].value = value;
}

static bool has_times(const XmlTag *tag) {
    static const char *const names[] = {"start", "end", "startopen", "endopen", "timestamp"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (xml_attribute(tag, names[i]).length)
            return true;
    return false;
}

void read_gexf_value(GexfItems *gexf, const XmlTag *tag, Item *item) {
    Reader *reader = gexf->reader;
    const Declarations *all = item->is_edge ? &gexf->of_edges : &gexf->of_nodes;
    Slice id = xml_attribute(tag, xml_attribute(tag, "for").bytes ? "for" : "id");
    Slice text = xml_attribute(tag, "value");
    uint32_t number = names_find(&all->ids, id);
    const Declared *declared =
        number && number <= all->items.count
            ? &all->items.items[number - 1]
            : declare_gexf_attribute(gexf, item->is_edge, id, id, slice_of(""));
    if (!declared || text.length == 0)
        return;
    Slice title =
        names_at(item->is_edge ? &gexf->edge_titles : &reader->collector.network.attributes.names,
                 declared->attribute);
    Phrase buffer;
    if (declared->is_weight)
        read_weight(reader, tag, text, item);
    else if (item->is_edge || has_times(tag))
        note_unread(reader, phrase(item->is_edge ? "`%s` of edges" : "the changing `%s` of nodes",
                                   excerpt(title).text)
                                .text);
    else
        require(reader, collect_fact(&reader->collector, item->link.u, declared->attribute,
                                     value_of_kind(declared->kind, text, &buffer)));
}

void read_gexf_position(GexfItems *gexf, const XmlTag *tag, const Item *item) {
    static const char *const axes[] = {"x", "y", "z"};
    for (size_t i = 0; i < COUNT_OF(axes); i++) {
        Phrase buffer;
        Slice text = xml_attribute(tag, axes[i]);
        if (text.length && !add_named_fact(gexf->reader, item->link.u, slice_of(axes[i]),
                                           value_of_word(text, &buffer)))
            return;
    }
}

/* cgc joins overlaps into one spell, but counts them in the weight. */
static bool keep_extra_weight(GexfItems *gexf, const Item *item) {
    Contact extra = item->link;
    double total = 0;
    for (size_t i = 0; i < gexf->pieces.count; i++) {
        TimePiece piece = gexf->pieces.items[i];
        total += piece.value * MAX((double)piece.end - (double)piece.start, 1);
    }
    extra.value -= total;
    gexf->overlapping_edges += extra.value != 0 && item->weights.count == 0;
    return extra.value == 0 || VEC_PUSH(&gexf->reader->collector.network.extra_weights, extra);
}

/* An edge without times of its own is there while it has a weight, or else in the file's slice. */
static bool end_edge(GexfItems *gexf, Item *item) {
    const TimePieces *instead = item->weights.count ? &item->weights : &gexf->slice;
    for (size_t i = 0, count = item->times.count ? 0 : instead->count; i < count; i++)
        if (!VEC_PUSH(&item->times, instead->items[i]))
            return false;
    bool has_total = gexf->is_own && item->times.count;
    if (!item->times.count && !VEC_PUSH(&item->times, (TimePiece){OPEN_START, OPEN_END, 1}))
        return false;
    join_gexf_spells(&item->times);
    gexf->pieces.count = 0;
    if (has_enclosing_weight(&item->weights))
        note_unread(gexf->reader, "the rest of a weight that another interrupts");
    bool ok = weigh_gexf_spells(&item->times, &item->weights, has_total ? 1 : item->link.value,
                                &gexf->pieces) &&
              (!has_total || keep_extra_weight(gexf, item));
    for (size_t i = 0; ok && i < gexf->pieces.count; i++) {
        Contact contact = timed_as(item->link, gexf->pieces.items[i]);
        ok = collect_contact(&gexf->reader->collector, contact);
        contact.u = item->link.v;
        contact.v = item->link.u;
        if (ok && item->is_mutual && contact.u != contact.v)
            ok = collect_contact(&gexf->reader->collector, contact);
    }
    return ok;
}

void end_gexf_item(GexfItems *gexf, Item *item) {
    if (item->is_edge && !item->is_faulty)
        require(gexf->reader, end_edge(gexf, item));
    for (size_t i = 0; !item->is_edge && !item->is_faulty && i < item->times.count; i++)
        collect_lifetime(gexf->reader, item->link.u, item->times.items[i]);
}

void gexf_items_free(GexfItems *gexf) {
    names_free(&gexf->of_nodes.ids);
    names_free(&gexf->of_edges.ids);
    names_free(&gexf->edge_titles);
    VEC_FREE(&gexf->of_nodes.items);
    VEC_FREE(&gexf->of_edges.items);
    VEC_FREE(&gexf->defaults);
    VEC_FREE(&gexf->slice);
    VEC_FREE(&gexf->pieces);
}
