/* Pajek's .net: a line for each pair and value, with a set of inclusive times. */
#include "formats/pajek/pajek.h"
#include "formats/write/link_writer.h"
#include "formats/write/put.h"

#include <errno.h>
#include <inttypes.h>

typedef struct {
    LinkWriter links;
    VEC(Interval) deferred; /* pieces of this link whose value is not that of its first line */
} Pajek;

/* Nets evaluates what follows a `[`, and readers disagree about quotes and backslashes. Pajek reads
 * UTF-8 only after a byte-order mark, which the other readers choke on. */
static void write_escaped(const LinkWriter *writer, Slice text) {
    for (size_t at = 0; at < text.length;) {
        uint32_t c = next_character(text, &at);
        bool special = c == '"' || c == '\\' || c == '[' || c == ']' ||
                       (c == '&' && at < text.length && text.bytes[at] == '#');
        if (special || visible_character(c) != c || (c > '~' && !writer->job->options.utf8))
            sink_printf(writer->sink, "&#%" PRIu32 ";", c);
        else
            sink_add_character(writer->sink, c);
    }
}

static void write_quoted(const LinkWriter *writer, Slice text) {
    sink_add(writer->sink, " \"");
    write_escaped(writer, text);
    sink_add(writer->sink, "\"");
}

static char *put_times(char *out, Interval piece) {
    out = put_integer(out, piece.start);
    return piece.end - piece.start > 1 ? put_integer(PUT_LITERAL(out, "-"), piece.end - 1) : out;
}

static size_t count_axes(const Network *network) {
    size_t axes = 0;
    Value values[AXIS_COUNT];
    for (Node node = 0; network->traits & HAS_COORDINATES && node < network->node_count; node++) {
        size_t own = coordinates_of(network, node, values);
        axes = MAX(axes, own);
    }
    return axes;
}

/* R shifts labels and times unless all lines have the same columns, so the centre fills the gaps.
 */
static void write_coordinates(const LinkWriter *writer, Node node, size_t axes) {
    Value values[AXIS_COUNT];
    size_t count = axes ? coordinates_of(writer->network, node, values) : 0;
    for (size_t i = 0; i < axes; i++) {
        sink_add(writer->sink, " ");
        sink_write(writer->sink, i < count ? values[i].text : slice_of("0.5"));
    }
}

static void write_lifetime(const LinkWriter *writer, Node node) {
    Sink *sink = writer->sink;
    Lifetime lifetime = lifetime_of(&writer->network->lifetimes, node);
    sink->at = PUT_LITERAL(sink_reserve(sink), " [");
    if (lifetime.first == lifetime.end)
        sink->at = put_times(sink->at, writer->span);
    bool first = true;
    for (Interval spell; next_node_spell(writer, &lifetime, &spell); first = false)
        sink->at =
            put_times(first ? sink_reserve(sink) : PUT_LITERAL(sink_reserve(sink), ","), spell);
    sink->at = PUT_LITERAL(sink_reserve(sink), "]");
}

/* They stand first, since networkx takes any line among the links for one. */
static void write_time_names(const LinkWriter *writer) {
    for (size_t i = 0; i < count_time_names(writer); i++) {
        TimeName named = writer->network->time_names.items[i];
        sink_printf(writer->sink, "%% " TIME_NAME_MARK "%" PRId64, named.time);
        write_quoted(writer, named.name);
        sink_add(writer->sink, "\n");
    }
}

static void write_vertices(const LinkWriter *writer) {
    const Network *network = writer->network;
    Sink *sink = writer->sink;
    size_t axes = count_axes(network);
    sink_printf(sink, "*Vertices %" PRIu32, network->node_count);
    if (network->first_mode_count)
        sink_printf(sink, " %" PRIu32, network->first_mode_count);
    sink_add(sink, "\n");
    for (Node node = 0; node < network->node_count; node++) {
        Phrase buffer;
        sink->at = put_unsigned(sink_reserve(sink), (uint64_t)node + 1);
        write_quoted(writer, name_of(network, node, &buffer));
        write_coordinates(writer, node, axes);
        if (has_span(writer))
            write_lifetime(writer, node);
        sink->at = PUT_LITERAL(sink_reserve(sink), "\n");
    }
}

static char *put_link(char *out, Link link, double value) {
    out = put_unsigned(out, (uint64_t)link_source(link) + 1);
    out = put_unsigned(PUT_LITERAL(out, " "), (uint64_t)link_target(link) + 1);
    return put_real(PUT_LITERAL(out, " "), value);
}

static void begin_line(Sink *sink, Link link, Interval piece) {
    sink->at = put_times(PUT_LITERAL(put_link(sink_reserve(sink), link, piece.value), " ["), piece);
}

static void continue_line(Sink *sink, Interval piece) {
    sink->at = put_times(PUT_LITERAL(sink_reserve(sink), ","), piece);
}

static void end_line(Sink *sink) {
    sink->at = PUT_LITERAL(sink_reserve(sink), "]\n");
}

static int compare_by_value(const void *left, const void *right) {
    const Interval *a = left;
    const Interval *b = right;
    return a->value != b->value ? COMPARE(a->value, b->value) : COMPARE(a->start, b->start);
}

static void write_deferred(Pajek *pajek, Link link) {
    Sink *sink = pajek->links.sink;
    Interval *pieces = pajek->deferred.items;
    size_t count = pajek->deferred.count;
    if (count > 1)
        qsort(pieces, count, sizeof *pieces, compare_by_value);
    for (size_t i = 0; i < count;) {
        begin_line(sink, link, pieces[i]);
        for (i++; i < count && pieces[i].value == pieces[i - 1].value; i++)
            continue_line(sink, pieces[i]);
        end_line(sink);
    }
}

enum { MOST_DEFERRED = 16384, MOST_PASSES = 32 };

static bool has_value(const double *values, size_t count, double value) {
    while (count && values[count - 1] != value)
        count--;
    return count > 0;
}

/* Writes the line of the first value that has none yet, and keeps the later values' pieces. Returns
 * false if there were too many to keep, so that another pass is needed. */
static bool write_pass(Pajek *pajek, Link link, double *written, size_t pass) {
    LinkWriter *writer = &pajek->links;
    Interval piece;
    quantity_begin(&writer->quantity);
    do {
        if (!next_piece(writer, &piece))
            return true;
    } while (has_value(written, pass, piece.value));
    written[pass] = piece.value;
    begin_line(writer->sink, link, piece);
    bool kept_all = true;
    pajek->deferred.count = 0;
    while (next_piece(writer, &piece)) {
        if (piece.value == written[pass])
            continue_line(writer->sink, piece);
        else if (has_value(written, pass, piece.value))
            continue;
        else if (pajek->deferred.count == MOST_DEFERRED && pass + 1 < MOST_PASSES)
            kept_all = false;
        else if (!VEC_PUSH(&pajek->deferred, piece))
            sink_fail(writer->sink, ENOMEM);
    }
    end_line(writer->sink);
    if (kept_all)
        write_deferred(pajek, link);
    return kept_all;
}

static void write_temporal_link(Pajek *pajek, Link link) {
    double written[MOST_PASSES];
    size_t pass = 0;
    while (!write_pass(pajek, link, written, pass))
        pass++;
}

static void write_section(Pajek *pajek, bool arcs, uint32_t layer, uint32_t relation) {
    LinkWriter *writer = &pajek->links;
    Sink *sink = writer->sink;
    sink_add(sink, arcs ? "*Arcs" : "*Edges");
    if (layer) {
        sink_printf(sink, " :%" PRIu32, relation);
        write_quoted(writer, names_at(&writer->network->layers, layer));
    }
    sink_add(sink, "\n");
    walk_section(writer, arcs, layer);
    for (Link link; next_link(writer, &link);) {
        if (writer->temporal) {
            write_temporal_link(pajek, link);
        } else {
            char *out = put_link(sink_reserve(sink), link, quantity_total(&writer->quantity));
            sink->at = PUT_LITERAL(out, "\n");
        }
    }
}

static void write_sections(Pajek *pajek) {
    const LinkWriter *writer = &pajek->links;
    uint32_t relation = 0;
    for (uint32_t layer = 0; layer < names_count(&writer->network->layers); layer++) {
        LinkCounts counts = writer->by_layer[layer];
        relation += layer && (counts.arcs || counts.edges);
        if (counts.arcs)
            write_section(pajek, true, layer, relation);
        if (counts.edges || (layer == 0 && writer->job->written == 0))
            write_section(pajek, false, layer, relation);
    }
}

static bool check_not_negative(const LinkWriter *writer) {
    if (!has_extent(writer) || writer->extent.start >= 0)
        return true;
    add_help(report(writer->job->diagnostics, CODE_TIME_OUT_OF_RANGE, (Span){0},
                    "Pajek has no negative times, and the first contact is at %" PRId64,
                    writer->extent.start),
             "count time in ticks from 1 with `--step`, as in `--step 1`");
    return false;
}

void write_pajek(WriteJob *job) {
    Pajek pajek = {0};
    const LinkWriter *writer = &pajek.links;
    if (link_writer_begin(&pajek.links, job) && check_not_negative(writer)) {
        warn_of_shared_names(job, "and networkx merges such nodes when it reads Pajek");
        if (job->options.utf8)
            sink_add(job->sink, "\xEF\xBB\xBF");
        if (has_span(writer) && writer->span.start < 0) { /* only a node's time can be so early */
            pajek.links.span.start = 0;
            job->lost |= HAS_LIFETIMES;
        }
        write_time_names(writer);
        if (job->network->title.bytes.count) {
            sink_add(job->sink, "*Network ");
            write_escaped(writer, text_slice(&job->network->title));
            sink_add(job->sink, "\n");
        }
        write_vertices(writer);
        write_sections(&pajek);
    }
    link_writer_end(&pajek.links);
    VEC_FREE(&pajek.deferred);
}
