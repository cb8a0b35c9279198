/* netJSON, under either of its names and with its keys in any order. */
#include "base/real.h"
#include "formats/netjson/json_walk.h"
#include "formats/netjson/keys.h"
#include "formats/netjson/netjson.h"
#include "formats/read/lifetimes.h"

typedef struct {
    Reader *reader;
    Lifetimes lifetimes;
    bool has_nodes, two_modes, arcs_by_default, is_temporal;
    json_int_t first_mode;
    json_t *relation_names;
    Text text;
} NetJson;

/* A string as it is, and anything else as JSON. It lasts until the next call. */
static Slice text_of(NetJson *json, json_t *value) {
    if (!value || json_is_string(value) || json_is_null(value))
        return json_slice(value);
    text_clear(&json->text);
    if (json_is_real(value))
        text_add(&json->text, format_real(json_real_value(value)).text);
    else if (json_is_integer(value))
        text_add(&json->text, phrase("%lld", (long long)json_integer_value(value)).text);
    else
        text_add_json(&json->text, json_incref(value));
    require(json->reader, !json->text.failed);
    return text_slice(&json->text);
}

static bool refuse_item(NetJson *json, Code code, Slice place, Phrase message, const char *help) {
    add_help(ROW_ERROR(json->reader, code, place, "%s", message.text), "%s", help);
    return false;
}

static bool read_bound(NetJson *json, Slice place, json_t *number, int64_t *time) {
    double real = json_number_value(number);
    if (json_is_integer(number) || is_whole(real))
        return scale_time(json->reader, place,
                          json_is_integer(number) ? json_integer_value(number) : (int64_t)real,
                          time);
    if (json->reader->options.round_times && real > -0x1p53 && real < 0x1p53)
        return scale_time(json->reader, place, (int64_t)real - (real < 0), time);
    return refuse_item(json, CODE_FRACTIONAL_TIME, place,
                       phrase("the time %s is not whole", format_real(real).text),
                       "give `--round-times` to round down");
}

static bool read_piece(NetJson *json, Slice place, json_t *piece, Contact *contact) {
    json_t *value = json_array_get(piece, 2);
    contact->value = value ? json_number_value(value) : 1;
    if (!json_is_number(json_array_get(piece, 0)) || !json_is_number(json_array_get(piece, 1)) ||
        (value && !json_is_number(value)) || contact->value <= -MAX_VALUE ||
        contact->value >= MAX_VALUE)
        return refuse_item(json, CODE_INVALID_VALUE, place,
                           phrase("`%s` is not a piece of a temporal quantity",
                                  excerpt(text_of(json, piece)).text),
                           "`tq` is a list of [start, end, value], all numbers");
    return read_bound(json, place, json_array_get(piece, 0), &contact->start) &&
           read_bound(json, place, json_array_get(piece, 1), &contact->end) &&
           check_order(json->reader, place, contact->start, contact->end);
}

static void read_attribute(NetJson *json, Node node, Slice name, json_t *value) {
    Collector *collector = &json->reader->collector;
    uint32_t attribute = LABEL;
    ValueKind kind = json_is_string(value)   ? VALUE_TEXT
                     : json_is_number(value) ? VALUE_NUMBER
                                             : VALUE_JSON;
    if (slice_equals(name, slice_of("lab")))
        kind = VALUE_TEXT;
    else if (slice_equals(name, slice_of(NETJSON_ORIGINAL_ID)))
        attribute = STATED_ID;
    else if (!add_attribute_name(json->reader, &collector->network.attributes,
                                 slice_from(name, name.bytes[0] == '_' && is_netjson_key(name)),
                                 &attribute))
        return;
    require(json->reader,
            collect_fact(collector, node, attribute, (Value){kind, text_of(json, value)}));
}

static bool read_node(NetJson *json, Slice place, json_t *item) {
    Collector *collector = &json->reader->collector;
    Slice id = text_of(json, json_object_get(item, "id"));
    if (id.length == 0 || find_collected(collector, id) != NO_NODE)
        return refuse_item(
            json, CODE_INVALID_VALUE, place,
            phrase("%s", id.length ? "this node's `id` is taken" : "this node has no `id`"),
            "give each node an `id` of its own");
    Node node = json_object_get(item, "lab") ? collect_node(collector, id)
                                             : collect_named_node(collector, id);
    if (!require(json->reader, node != NO_NODE))
        return false;
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach(item, key, value) {
        Contact piece;
        if (strcmp(key, "tq") == 0) {
            for (size_t i = 0; i < json_array_size(value) &&
                               read_piece(json, place, json_array_get(value, i), &piece);
                 i++)
                note_lifetime(&json->lifetimes, piece.start, piece.end);
        } else if (strcmp(key, "id") != 0 && *key &&
                   !(json->two_modes && strcmp(key, "mode") == 0)) {
            read_attribute(json, node, slice_of(key), value);
        }
    }
    json_t *mode = json_object_get(item, "mode");
    bool second =
        json->two_modes && (mode ? json_number_value(mode) == 2 : node >= json->first_mode);
    return !second || require(json->reader, collect_fact(collector, node, SECOND_MODE,
                                                         (Value){VALUE_TEXT, slice_of("2")}));
}

static bool read_end(NetJson *json, Slice place, json_t *item, const char *key, Node *node) {
    Slice id = text_of(json, json_object_get(item, key));
    *node = id.length ? find_collected(&json->reader->collector, id) : NO_NODE;
    return *node != NO_NODE ||
           refuse_item(json, CODE_UNDEFINED_NODE, place,
                       id.length ? phrase("there is no node `%s`", excerpt(id).text)
                                 : phrase("this link has no `%s`", key),
                       "`n1` and `n2` are each the `id` of a node");
}

static bool read_kind(NetJson *json, Slice place, json_t *item, Contact *link) {
    Slice type = trim(text_of(json, json_object_get(item, "type")));
    if (type.length && !slice_is(type, "arc") && !slice_is(type, "edge"))
        return refuse_item(json, CODE_INVALID_VALUE, place,
                           phrase("unknown type of link `%s`", excerpt(type).text),
                           "write `arc` or `edge`");
    link->direction =
        (type.length ? slice_is(type, "arc") : json->arcs_by_default) ? U_TO_V : UNDIRECTED;
    Slice relation = text_of(json, json_object_get(item, "rel"));
    json_t *name = json_object_get(json->relation_names, relation.bytes);
    link->layer =
        names_add(&json->reader->collector.network.layers, name ? text_of(json, name) : relation);
    return require(json->reader, link->layer != NO_NAME);
}

static void note_unread_keys(NetJson *json, json_t *item, json_t *weight_used) {
    static const char *const known[] = {"id", "type", "n1", "n2", "rel", "tq"};
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach(item, key, value) {
        bool read = value == weight_used;
        for (size_t i = 0; i < COUNT_OF(known); i++)
            read |= strcmp(key, known[i]) == 0;
        if (!read)
            note_unread(json->reader, phrase("`%s` of links", excerpt(slice_of(key)).text).text);
    }
}

static bool read_link(NetJson *json, Slice place, json_t *item) {
    Collector *collector = &json->reader->collector;
    Contact link = {.start = OPEN_START, .end = OPEN_END, .value = 1};
    if (!read_end(json, place, item, "n1", &link.u) ||
        !read_end(json, place, item, "n2", &link.v) || !read_kind(json, place, item, &link))
        return false;
    json_t *pieces = json_object_get(item, "tq");
    json_t *weight =
        pieces ? NULL : json_object_get(item, json_object_get(item, "w") ? "w" : "weight");
    note_unread_keys(json, item, weight);
    link.value = weight ? json_number_value(weight) : 1;
    if (pieces ? !json_is_array(pieces)
               : weight && (!json_is_number(weight) || link.value <= -MAX_VALUE ||
                            link.value >= MAX_VALUE))
        return refuse_item(json, CODE_INVALID_VALUE, place,
                           phrase("this link's %s is not valid", pieces ? "`tq`" : "weight"),
                           "`tq` is a list of [start, end, value], and `w` is a number");
    size_t before = collector->network.contacts.count;
    bool ok = true;
    for (size_t i = 0; ok && i < (pieces ? json_array_size(pieces) : 1); i++)
        ok = (!pieces || read_piece(json, place, json_array_get(pieces, i), &link)) &&
             require(json->reader, collect_contact(collector, link));
    collector->network.contacts.count = ok ? collector->network.contacts.count : before;
    return ok;
}

static void read_info(NetJson *json, json_t *info) {
    Network *network = &json->reader->collector.network;
    Slice name = json_slice(json_object_get(info, "network"));
    Slice title = json_slice(json_object_get(info, "title"));
    text_append(&network->name, name);
    if (!slice_equals(title, name))
        text_append(&network->title, title);
    require(json->reader, !network->name.failed && !network->title.failed);
    json->two_modes = json_number_value(json_object_get(info, "mode")) == 2;
    json->first_mode = json_integer_value(json_array_get(json_object_get(info, "dim"), 0));
    json->arcs_by_default = json_is_true(json_object_get(info, "directed"));
    json->is_temporal = json_is_true(json_object_get(info, "temporal"));
    json_decref(json->relation_names);
    json->relation_names = json_incref(json_object_get(json_object_get(info, "legends"), "rels"));
    json_t *meta = json_array_get(json_object_get(info, "meta"), 0);
    if (slice_is(json_slice(json_object_get(meta, NETJSON_TIMES)), NETJSON_UNIX_TIMES) &&
        !json->reader->options.unit.seconds)
        json->reader->options.unit.seconds = 1;
    if (json_object_size(json_object_get(json_object_get(info, "time"), "Tlabs")))
        note_unread(json->reader, "the names of times");
}

typedef bool ItemReader(NetJson *json, Slice place, json_t *item);

/* Without `read_item` this only steps over the array. */
static void walk_array(NetJson *json, JsonWalk *walk, ItemReader *read_item) {
    for (bool first = true; (!first || expect_byte(walk, '[')) && next_item(walk, ']', first);
         first = false) {
        Slice place;
        json_t *item = take_json(walk, &place);
        if (item && read_item && check_intact(json->reader, place))
            (void)read_item(json, place, item);
        json_decref(item);
    }
}

/* Info comes before nodes, and nodes before links. One that stands too early is read afterwards. */
typedef struct {
    bool has_info;
    JsonWalk nodes, links;
} Deferred;

static void read_member(NetJson *json, JsonWalk *walk, Slice key, Deferred *deferred) {
    bool is_nodes = slice_equals(key, slice_of("nodes"));
    if (is_nodes || slice_equals(key, slice_of("links"))) {
        bool ready = is_nodes ? deferred->has_info : json->has_nodes && !deferred->nodes.reader;
        if (!ready)
            *(is_nodes ? &deferred->nodes : &deferred->links) = *walk;
        json->has_nodes |= is_nodes;
        walk_array(json, walk, !ready ? NULL : is_nodes ? read_node : read_link);
        return;
    }
    Slice place;
    json_t *value = take_json(walk, &place);
    if (slice_equals(key, slice_of("info")) && !deferred->has_info) {
        deferred->has_info = true;
        read_info(json, value);
    } else if (!slice_is(key, "netJSON") && !slice_is(key, "netsJSON")) {
        note_unread(json->reader, phrase("`%s`", excerpt(key).text).text);
    }
    json_decref(value);
}

static void read_document(NetJson *json, Slice text) {
    Reader *reader = json->reader;
    JsonWalk walk = {reader, text};
    Deferred deferred = {0};
    for (bool first = true; (!first || expect_byte(&walk, '{')) && next_item(&walk, '}', first);
         first = false) {
        Slice place;
        json_t *key = take_json(&walk, &place);
        if (key && expect_byte(&walk, ':'))
            read_member(json, &walk, json_slice(key), &deferred);
        json_decref(key);
    }
    Slice rest = trim(walk.rest);
    if (reader->fatal || reader->diagnostics->out_of_memory)
        return;
    if (rest.length)
        add_help(FILE_ERROR(reader, CODE_SYNTAX, rest, "there is more after the network"),
                 "a netJSON file is one object");
    else if (!json->has_nodes)
        add_help(FILE_ERROR(reader, CODE_UNSUPPORTED_FORMAT, (Slice){0},
                            "this JSON has no `nodes`, so it is not netJSON"),
                 "cgc reads Batagelj's netJSON, with `info`, `nodes` and `links`");
    if (deferred.nodes.reader)
        walk_array(json, &deferred.nodes, read_node);
    if (deferred.links.reader)
        walk_array(json, &deferred.links, read_link);
}

void read_netjson(Reader *reader) {
    NetJson json = {.reader = reader, .lifetimes = NO_LIFETIMES};
    read_document(&json, text_slice(&reader->whole->text));
    settle_lifetimes(reader, &json.lifetimes);
    Network *network = &reader->collector.network;
    if (json.is_temporal && network->contacts.count == 0) {
        network->time_kind = TIME_PLAIN;
        reader->has_dates = reader->options.unit.seconds != 0;
    }
    json_decref(json.relation_names);
    text_free(&json.text);
}
