#include "formats/netjson/items.h"

#include "base/real.h"
#include "formats/netjson/keys.h"
#include "formats/read/lifetimes.h"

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

/* The name in the legend of that key, or else the code itself. */
static json_t *decode_value(NetJson *json, const char *key, json_t *code) {
    json_t *legend = json_object_get(json->legends, key);
    Slice text = legend ? text_of(json, code) : slice_of("");
    int64_t number = 0;
    json_t *name =
        json_is_array(legend) && parse_whole_number(text, &number) && number >= json->first_code
            ? json_array_get(legend, (size_t)(number - json->first_code))
            : json_object_get(legend, text.bytes);
    return name ? name : code;
}

/* R's writers put numbers in quotes. */
static bool read_number(json_t *value, double *number) {
    *number = json_number_value(value);
    return (json_is_number(value) || parse_real(trim(json_slice(value)), number)) &&
           *number > -MAX_VALUE && *number < MAX_VALUE;
}

static bool refuse_item(NetJson *json, Code code, Slice place, Phrase message, const char *help) {
    add_help(ROW_ERROR(json->reader, code, place, "%s", message.text), "%s", help);
    return false;
}

static bool read_bound(NetJson *json, Slice place, json_t *number, double real, int64_t *time) {
    int64_t whole = json_integer_value(number);
    if (json_is_integer(number) || parse_integer(json_slice(number), &whole))
        return scale_time(json->reader, place, whole, time);
    if (is_whole(real) || (json->reader->options.round_times && real > -0x1p53 && real < 0x1p53))
        return scale_time(json->reader, place, (int64_t)real - (real < 0 && !is_whole(real)), time);
    return refuse_item(json, CODE_FRACTIONAL_TIME, place,
                       phrase("the time %s is not whole", format_real(real).text),
                       "give `--round-times` to round down");
}

static bool read_piece(NetJson *json, Slice place, json_t *triple, TimePiece *piece) {
    json_t *bounds[] = {json_array_get(triple, 0), json_array_get(triple, 1)};
    json_t *value = json_array_get(triple, 2);
    double start = 0;
    double end = 0;
    piece->value = 1;
    if (!read_number(bounds[0], &start) || !read_number(bounds[1], &end) ||
        (value && !read_number(value, &piece->value)))
        return refuse_item(json, CODE_INVALID_VALUE, place,
                           phrase("`%s` is not a piece of a temporal quantity",
                                  excerpt(text_of(json, triple)).text),
                           "`tq` is a list of [start, end, value], all numbers");
    return read_bound(json, place, bounds[0], start, &piece->start) &&
           read_bound(json, place, bounds[1], end, &piece->end) &&
           check_order(json->reader, place, piece->start, piece->end);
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

/* Where the `id` is a mere number, a `name` serves as the label. */
static Node collect_labelled(NetJson *json, json_t *item, Slice id) {
    Collector *collector = &json->reader->collector;
    Slice name = json_slice(json_object_get(item, "name"));
    if (json_object_get(item, "lab"))
        return collect_node(collector, id);
    if (name.length == 0 || !read_id(id, &(uint64_t){0}) ||
        find_collected(collector, id) != NO_NODE)
        return collect_named_node(collector, id);
    Node node = collect_node(collector, id);
    return node != NO_NODE && collect_fact(collector, node, STATED_ID, (Value){VALUE_TEXT, id}) &&
                   collect_fact(collector, node, LABEL, (Value){VALUE_TEXT, name})
               ? node
               : NO_NODE;
}

static bool is_of_second_mode(const NetJson *json, json_t *item, Node node) {
    json_t *mode = json_object_get(item, "mode");
    if (!json->two_modes)
        return json->modes_by_type && json_is_true(json_object_get(item, "type"));
    return mode ? json_number_value(mode) == 2 : node >= json->first_mode;
}

bool read_netjson_node(NetJson *json, Slice place, json_t *item) {
    Collector *collector = &json->reader->collector;
    Slice id = text_of(json, json_object_get(item, "id"));
    Node count = collector->network.node_count;
    Node node = id.length ? collect_labelled(json, item, id) : NO_NODE;
    if (id.length == 0 || node < count)
        return refuse_item(
            json, CODE_INVALID_VALUE, place,
            phrase("%s", id.length ? "this node's `id` is taken" : "this node has no `id`"),
            "give each node an `id` of its own");
    if (!require(json->reader, node != NO_NODE))
        return false;
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach(item, key, value) {
        TimePiece piece;
        if (strcmp(key, "tq") == 0) {
            for (size_t i = 0; i < json_array_size(value) &&
                               read_piece(json, place, json_array_get(value, i), &piece);
                 i++)
                collect_lifetime(json->reader, node, piece);
        } else if (strcmp(key, "id") != 0 && *key &&
                   !(json->two_modes && strcmp(key, "mode") == 0)) {
            read_attribute(json, node, slice_of(key), decode_value(json, key, value));
        }
    }
    return !is_of_second_mode(json, item, node) ||
           require(json->reader,
                   collect_fact(collector, node, SECOND_MODE, (Value){VALUE_TEXT, slice_of("2")}));
}

/* The key of a link's end, which node-link JSON calls otherwise. */
static const char *key_of_end(json_t *item, bool is_second) {
    static const char *const keys[2][2] = {{"n1", "n2"}, {"source", "target"}};
    return keys[!json_object_get(item, "n1") && json_object_get(item, "source")][is_second];
}

static bool read_end(NetJson *json, Slice place, json_t *item, const char *key, Node *node) {
    Slice id = text_of(json, json_object_get(item, key));
    *node = id.length ? find_respelt(&json->reader->collector, id) : NO_NODE;
    return *node != NO_NODE ||
           refuse_item(json, CODE_UNDEFINED_NODE, place,
                       id.length ? phrase("there is no node `%s`", excerpt(id).text)
                                 : phrase("this link has no `%s`", key),
                       "each end of a link is the `id` of a node");
}

static bool read_kind(NetJson *json, Slice place, json_t *item, Contact *link) {
    Slice type = trim(text_of(json, json_object_get(item, "type")));
    if (type.length && !slice_is(type, "arc") && !slice_is(type, "edge"))
        return refuse_item(json, CODE_INVALID_VALUE, place,
                           phrase("unknown type of link `%s`", excerpt(type).text),
                           "write `arc` or `edge`");
    bool by_default =
        json->arcs_by_default || (json->has_node_link_arcs && !json_object_get(item, "n1"));
    link->direction = (type.length ? slice_is(type, "arc") : by_default) ? U_TO_V : UNDIRECTED;
    json_t *relation = decode_value(json, json_object_get(json->legends, "rels") ? "rels" : "rel",
                                    json_object_get(item, "rel"));
    link->layer = names_add(&json->reader->collector.network.layers, text_of(json, relation));
    return require(json->reader, link->layer != NO_NAME);
}

static void note_unread_keys(NetJson *json, json_t *item, json_t *weight_used) {
    const char *known[] = {"id",  "type", key_of_end(item, false), key_of_end(item, true),
                           "rel", "tq"};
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

bool read_netjson_link(NetJson *json, Slice place, json_t *item) {
    Collector *collector = &json->reader->collector;
    Contact link = {.start = OPEN_START, .end = OPEN_END, .value = 1};
    if (!read_end(json, place, item, key_of_end(item, false), &link.u) ||
        !read_end(json, place, item, key_of_end(item, true), &link.v) ||
        !read_kind(json, place, item, &link))
        return false;
    json_t *pieces = json_object_get(item, "tq");
    json_t *weight =
        pieces ? NULL : json_object_get(item, json_object_get(item, "w") ? "w" : "weight");
    note_unread_keys(json, item, weight);
    if (pieces ? !json_is_array(pieces) : weight && !read_number(weight, &link.value))
        return refuse_item(json, CODE_INVALID_VALUE, place,
                           phrase("this link's %s is not valid", pieces ? "`tq`" : "weight"),
                           "`tq` is a list of [start, end, value], and `w` is a number");
    size_t before = collector->network.contacts.count;
    bool ok = true;
    for (size_t i = 0; ok && i < (pieces ? json_array_size(pieces) : 1); i++) {
        TimePiece piece = {link.start, link.end, link.value};
        ok = (!pieces || read_piece(json, place, json_array_get(pieces, i), &piece)) &&
             require(json->reader, collect_contact(collector, timed_as(link, piece)));
    }
    collector->network.contacts.count = ok ? collector->network.contacts.count : before;
    return ok;
}

static void name_time(NetJson *json, int64_t number, json_t *name) {
    int64_t time = 0;
    if (scale_time(json->reader, (Slice){0}, number, &time))
        collect_time_name(json->reader, time, text_of(json, name));
}

/* An object by time, or a list that begins at Tmin. */
static void read_time_names(NetJson *json, json_t *time) {
    json_t *names = json_object_get(time, "Tlabs");
    double first = 1;
    bool has_first = read_number(json_object_get(time, "Tmin"), &first) && is_whole(first);
    for (size_t i = 0; i < json_array_size(names); i++)
        name_time(json, (has_first ? (int64_t)first : 1) + (int64_t)i, json_array_get(names, i));
    const char *key = NULL;
    json_t *name = NULL;
    json_object_foreach(names, key, name) {
        int64_t number = 0;
        if (parse_integer(slice_of(key), &number))
            name_time(json, number, name);
        else
            note_unread(json->reader, "the names of times that are not whole numbers");
    }
}

void read_netjson_info(NetJson *json, json_t *info) {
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
    json->reader->is_temporal = json_is_true(json_object_get(info, "temporal"));
    json->modes_by_type = json_is_true(json_object_get(info, "twomode"));
    json->first_code = !json_is_integer(json_object_get(info, "org")) ||
                       json_integer_value(json_object_get(info, "org"));
    json->legends =
        json_incref(json_object_get(info, json_object_get(info, "legends") ? "legends" : "legend"));
    json_t *meta = json_array_get(json_object_get(info, "meta"), 0);
    if (slice_is(json_slice(json_object_get(meta, NETJSON_TIMES)), NETJSON_UNIX_TIMES) &&
        !json->reader->options.unit.seconds)
        json->reader->options.unit.seconds = 1;
    read_time_names(json, json_object_get(info, "time"));
}
