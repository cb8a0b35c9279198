/* netJSON, under either of its names and with its keys in any order. */
#include "formats/netjson/items.h"
#include "formats/netjson/json_walk.h"
#include "formats/netjson/netjson.h"
#include "formats/read/lifetimes.h"

/* Without `read_item` this only steps over the array. */
static void walk_array(NetJson *json, JsonWalk *walk, ItemReader *read_item) {
    for (bool first = true; (!first || expect_byte(walk, '[')) && next_item(walk, ']', first);
         first = false) {
        Slice place;
        json_t *item = take_json(walk, &place, true);
        if (item && read_item && check_intact(json->reader, place))
            (void)read_item(json, place, item);
        json_decref(item);
    }
}

/* Info comes before nodes, and nodes before links. One that stands too early is read afterwards. */
typedef struct {
    bool has_info, has_nodes;
    JsonWalk nodes, links;
} Deferred;

/* Node-link JSON says so in a member of its own. */
static bool may_be_directed_later(const JsonWalk *walk) {
    return memmem(walk->rest.bytes, walk->rest.length, "\"directed\"", strlen("\"directed\""));
}

static void read_member(NetJson *json, JsonWalk *walk, Slice key, Deferred *deferred) {
    bool is_nodes = slice_equals(key, slice_of("nodes"));
    if (is_nodes || slice_equals(key, slice_of("links"))) {
        bool ready = is_nodes ? deferred->has_info
                              : deferred->has_nodes && !deferred->nodes.reader &&
                                    !may_be_directed_later(walk);
        if (!ready && (is_nodes ? deferred->nodes : deferred->links).reader)
            note_unread(json->reader,
                        is_nodes ? "an earlier list of nodes" : "an earlier list of links");
        if (!ready)
            *(is_nodes ? &deferred->nodes : &deferred->links) = *walk;
        deferred->has_nodes |= is_nodes;
        walk_array(json, walk, !ready ? NULL : is_nodes ? read_netjson_node : read_netjson_link);
        return;
    }
    Slice place;
    json_t *value = take_json(walk, &place, false);
    if (slice_equals(key, slice_of("info")) && !deferred->has_info) {
        deferred->has_info = true;
        read_netjson_info(json, value);
    } else if (slice_equals(key, slice_of("directed")) && json_is_boolean(value)) {
        json->has_node_link_arcs = json_is_true(value);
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
        json_t *key = take_json(&walk, &place, false);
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
    else if (!deferred.has_nodes)
        add_help(FILE_ERROR(reader, CODE_UNSUPPORTED_FORMAT, (Slice){0},
                            "this JSON has no `nodes`, so it is not netJSON"),
                 "cgc reads Batagelj's netJSON, with `info`, `nodes` and `links`");
    if (deferred.nodes.reader)
        walk_array(json, &deferred.nodes, read_netjson_node);
    if (deferred.links.reader)
        walk_array(json, &deferred.links, read_netjson_link);
}

void read_netjson(Reader *reader) {
    NetJson json = {.reader = reader};
    read_document(&json, text_slice(&reader->whole->text));
    settle_times(reader, NO_BOUNDS);
    reader->has_dates |= reader->is_temporal && reader->options.unit.seconds;
    json_decref(json.legends);
    text_free(&json.text);
}
