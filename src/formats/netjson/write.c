/* Batagelj's netJSON: one link for each pair, direction and layer, with a temporal quantity. */
#include "formats/netjson/keys.h"
#include "formats/netjson/netjson.h"
#include "formats/write/link_writer.h"
#include "formats/write/put.h"

#include <inttypes.h>

enum { MAX_TICK_LABELS = 10000000 };

/* ASCII unless asked otherwise, since older readers open the file in the machine's code page. */
static void write_characters(const LinkWriter *writer, Slice text) {
    for (size_t at = 0; at < text.length;) {
        uint32_t c = next_character(text, &at);
        if (c == '"' || c == '\\')
            sink_printf(writer->sink, "\\%c", (char)c);
        else if (c >= ' ' && (c < 0x7F || writer->job->options.utf8))
            sink_add_character(writer->sink, c);
        else if (c <= 0xFFFF)
            sink_printf(writer->sink, "\\u%04" PRIx32, c);
        else
            sink_printf(writer->sink, "\\u%04" PRIx32 "\\u%04" PRIx32,
                        0xD800 + ((c - 0x10000) >> 10), 0xDC00 + (c & 0x3FF));
    }
}

static void write_string(const LinkWriter *writer, const char *before, Slice text) {
    sink_add(writer->sink, before);
    sink_add(writer->sink, "\"");
    write_characters(writer, text);
    sink_add(writer->sink, "\"");
}

static const char *boolean(bool value) {
    return value ? "true" : "false";
}

static void write_time_info(const LinkWriter *writer) {
    Sink *sink = writer->sink;
    Ticks ticks = writer->quantity.ticks;
    bool dates = shows_dates(writer->network, writer->job->options.time_format);
    sink_printf(sink, ",\n  \"time\": {\"Tmin\": %" PRId64 ", \"Tmax\": %" PRId64 ", \"Tlabs\": {",
                writer->span.start, writer->span.end);
    for (size_t i = 0; i < count_time_names(writer); i++) {
        TimeName named = writer->network->time_names.items[i];
        write_string(writer, phrase("%s\"%" PRId64 "\": ", i ? ", " : "", named.time).text,
                     named.name);
    }
    for (int64_t tick = 1; ticks.step && tick < writer->extent.end; tick++) {
        int64_t start = ticks.origin + (tick - 1) * ticks.step;
        sink_printf(sink, "%s\"%" PRId64 "\": \"%s\"", tick > 1 ? ", " : "", tick,
                    time_text(start, dates).text);
    }
    sink_add(sink, "}}");
}

static void write_info(const LinkWriter *writer) {
    const Network *network = writer->network;
    Sink *sink = writer->sink;
    Slice name = text_slice(&network->name);
    Slice title = network->title.bytes.count ? text_slice(&network->title) : name;
    write_string(writer, "{\"netJSON\": \"basic\",\n \"info\": {\"network\": ", name);
    write_string(writer, ", \"title\": ", title);
    sink_printf(sink, ", \"org\": 1, \"mode\": %d", network->first_mode_count ? 2 : 1);
    if (network->first_mode_count)
        sink_printf(sink, ", \"dim\": [%" PRIu32 ", %" PRIu32 "]", network->first_mode_count,
                    network->node_count - network->first_mode_count);
    sink_printf(sink, ",\n  \"nNodes\": %" PRIu32 ", \"nArcs\": %" PRIu64 ", \"nEdges\": %" PRIu64,
                network->node_count, writer->total.arcs, writer->total.edges);
    bool layered = writer->by_layer[0].arcs + writer->by_layer[0].edges < writer->job->written;
    sink_printf(sink, ", \"simple\": %s, \"directed\": %s, \"multirel\": %s, \"temporal\": %s",
                boolean(writer->simple), boolean(writer->total.arcs && !writer->total.edges),
                boolean(layered), boolean(writer->temporal));
    if (writer->temporal)
        write_time_info(writer);
    write_string(writer, ",\n  \"meta\": [{\"title\": ", title);
    sink_add(sink, ", \"author\": \"cgc\"");
    if (writer->temporal && !writer->job->options.step && network->time_kind == TIME_DATED)
        sink_add(sink, ", \"" NETJSON_TIMES "\": \"" NETJSON_UNIX_TIMES "\"");
    sink_add(sink, "}]},\n");
}

/* Jansson refuses a NUL in a key, so its picture stands for it. */
static void write_key(const LinkWriter *writer, Slice name) {
    sink_add(writer->sink, is_netjson_key(name) ? ", \"_" : ", \"");
    for (Slice piece; split_off(&name, '\0', &piece);) {
        write_characters(writer, piece);
        sink_add(writer->sink, name.bytes ? "\\u2400" : "\": ");
    }
}

static void write_attributes(const LinkWriter *writer, Node node, NearAttributes *near) {
    const Attributes *attributes = &writer->network->attributes;
    find_near_attributes(attributes, node, near);
    for (size_t i = 0; i < near->count; i++) {
        uint32_t attribute = near->items[i];
        Value value = attribute_of(attributes, attribute, node);
        if (value.kind == VALUE_NONE)
            continue;
        write_key(writer, names_at(&attributes->names, attribute));
        if (value.kind == VALUE_TEXT)
            write_string(writer, "", value.text);
        else
            sink_write(writer->sink, value.text);
    }
}

static void write_lifetime(const LinkWriter *writer, Lifetime lifetime) {
    sink_add(writer->sink, ", \"tq\": [");
    const char *separator = "";
    for (Interval spell; next_node_spell(writer, &lifetime, &spell); separator = ", ")
        sink_printf(writer->sink, "%s[%" PRId64 ", %" PRId64 ", 1]", separator, spell.start,
                    spell.end);
    sink_add(writer->sink, "]}");
}

static void write_nodes(const LinkWriter *writer) {
    const Network *network = writer->network;
    Sink *sink = writer->sink;
    Phrase ending = phrase(writer->temporal ? ", \"tq\": []}" : "}");
    if (has_span(writer))
        ending = phrase(", \"tq\": [[%" PRId64 ", %" PRId64 ", 1]]}", writer->span.start,
                        writer->span.end);
    NearAttributes near = {0};
    sink_add(sink, " \"nodes\": [");
    for (Node node = 0; node < network->node_count; node++) {
        Phrase buffer;
        sink_add(sink, node ? ",\n  {\"id\": " : "\n  {\"id\": ");
        sink->at = put_unsigned(sink_reserve(sink), (uint64_t)node + 1);
        write_string(writer, ", \"lab\": ", name_of(network, node, &buffer));
        if (network->traits & HAS_LABELLED_IDS && label_of(network, node).length)
            sink_printf(sink, ", \"" NETJSON_ORIGINAL_ID "\": %" PRIu64, network->ids[node]);
        if (network->first_mode_count)
            sink_printf(sink, ", \"mode\": %d", node < network->first_mode_count ? 1 : 2);
        write_attributes(writer, node, &near);
        Lifetime lifetime = lifetime_of(&network->lifetimes, node);
        if (writer->temporal && lifetime.first != lifetime.end)
            write_lifetime(writer, lifetime);
        else
            sink_add(sink, ending.text);
    }
    sink_add(sink, "],\n");
}

static void write_quantity(LinkWriter *writer) {
    Sink *sink = writer->sink;
    sink->at = PUT_LITERAL(sink_reserve(sink), ", \"tq\": [");
    quantity_begin(&writer->quantity);
    bool first = true;
    for (Interval piece; next_piece(writer, &piece); first = false) {
        char *out = sink_reserve(sink);
        out = put_integer(first ? PUT_LITERAL(out, "[") : PUT_LITERAL(out, ", ["), piece.start);
        out = put_integer(PUT_LITERAL(out, ", "), piece.end);
        out = put_real(PUT_LITERAL(out, ", "), piece.value);
        sink->at = PUT_LITERAL(out, "]");
    }
    sink->at = PUT_LITERAL(sink_reserve(sink), "]}");
}

static void write_links(LinkWriter *writer) {
    Sink *sink = writer->sink;
    sink_add(sink, " \"links\": [");
    walk_links(writer);
    bool first = true;
    for (Link link; next_link(writer, &link); first = false) {
        char *out = first ? sink_reserve(sink) : PUT_LITERAL(sink_reserve(sink), ",");
        out = link.direction == UNDIRECTED ? PUT_LITERAL(out, "\n  {\"type\": \"edge\", \"n1\": ")
                                           : PUT_LITERAL(out, "\n  {\"type\": \"arc\", \"n1\": ");
        out = put_unsigned(out, (uint64_t)link_source(link) + 1);
        sink->at = put_unsigned(PUT_LITERAL(out, ", \"n2\": "), (uint64_t)link_target(link) + 1);
        if (link.layer)
            write_string(writer, ", \"rel\": ", names_at(&writer->network->layers, link.layer));
        if (writer->temporal) {
            write_quantity(writer);
        } else {
            out = PUT_LITERAL(sink_reserve(sink), ", \"w\": ");
            sink->at = PUT_LITERAL(put_real(out, quantity_total(&writer->quantity)), "}");
        }
    }
    sink_add(sink, "]}\n");
}

static bool check_tick_count(const LinkWriter *writer) {
    if (!writer->quantity.ticks.step || writer->extent.end - 1 <= MAX_TICK_LABELS)
        return true;
    add_help(report(writer->job->diagnostics, CODE_TOO_MANY_TICKS, (Span){0},
                    "netJSON names each tick, and there would be %s",
                    with_commas((uint64_t)writer->extent.end - 1).text),
             "choose a `--step` or a window that gives at most %s",
             with_commas(MAX_TICK_LABELS).text);
    return false;
}

void write_netjson(WriteJob *job) {
    LinkWriter writer;
    if (link_writer_begin(&writer, job) && check_tick_count(&writer)) {
        write_info(&writer);
        write_nodes(&writer);
        write_links(&writer);
    }
    link_writer_end(&writer);
}
