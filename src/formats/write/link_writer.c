#include "formats/write/link_writer.h"

#include <errno.h>

static void end_walk(LinkWriter *writer) {
    if (writer->walking && !link_stream_close(&writer->stream))
        sink_fail(writer->sink, ENOMEM);
    writer->walking = false;
}

static void begin_walk(LinkWriter *writer, const Network *network, LinkOptions options) {
    options.by_direction = true;
    options.by_layer = keeps_layers(writer->job);
    options.progress = writer->job->progress;
    link_stream_open(&writer->stream, network, options);
    writer->walking = true;
}

void walk_links(LinkWriter *writer) {
    end_walk(writer);
    begin_walk(writer, writer->network, (LinkOptions){0});
}

void walk_section(LinkWriter *writer, bool arcs, uint32_t layer) {
    end_walk(writer);
    const Network *network = writer->network;
    if (keeps_layers(writer->job) && network->traits & HAS_LAYERS) {
        bool has_views = writer->layers.whole || layer_views_init(&writer->layers, network);
        network = has_views ? view_layer(&writer->layers, layer) : NULL;
    }
    if (network)
        begin_walk(writer, network, (LinkOptions){.skip_arcs = !arcs, .skip_edges = arcs});
    else
        sink_fail(writer->sink, ENOMEM);
}

bool next_link(LinkWriter *writer, Link *link) {
    return !writer->sink->error && link_stream_next(&writer->stream, link);
}

static bool are_parallel(Link before, Link link) {
    return before.u == link.u && before.v == link.v &&
           !(before.direction == U_TO_V && link.direction == V_TO_U);
}

static void survey(LinkWriter *writer) {
    Interval extent = {.start = INT64_MAX, .end = INT64_MIN};
    Link before = {.u = NO_NODE};
    walk_links(writer);
    for (Link link; next_link(writer, &link); before = link) {
        bool is_arc = link.direction != UNDIRECTED;
        ++*(is_arc ? &writer->total.arcs : &writer->total.edges);
        ++*(is_arc ? &writer->by_layer[link.layer].arcs : &writer->by_layer[link.layer].edges);
        writer->simple &= !are_parallel(before, link);
        Interval own = link_stream_extent(&writer->stream);
        extent.start = MIN(extent.start, own.start);
        extent.end = MAX(extent.end, own.end);
    }
    end_walk(writer);
    writer->job->written = writer->total.arcs + writer->total.edges;
    if (writer->job->written)
        writer->extent = extent;
}

static void place_ticks(LinkWriter *writer) {
    const WriteOptions *options = &writer->job->options;
    Ticks ticks = {options->origin, options->step};
    if (!options->has_origin)
        ticks.origin = floor_divide(writer->extent.start, ticks.step) * ticks.step;
    if (writer->extent.start < ticks.origin)
        writer->job->lost |= HAS_TIME_BEFORE_TICKS;
    writer->quantity.ticks = ticks;
    writer->extent = in_ticks(ticks, writer->extent);
    writer->extent.start = 1;
}

static Interval find_span(const LinkWriter *writer) {
    const Spells *spells = &writer->network->lifetimes;
    Interval span = writer->extent;
    for (size_t i = 0; !writer->job->options.step && i < spells->count; i++) {
        if (spells->items[i].start == spells->items[i].end)
            continue;
        bool is_first = span.start == span.end;
        span.start = is_first ? spells->items[i].start : MIN(span.start, spells->items[i].start);
        span.end = is_first ? spells->items[i].end : MAX(span.end, spells->items[i].end);
    }
    return span;
}

bool next_node_spell(const LinkWriter *writer, Lifetime *lifetime, Interval *spell) {
    bool found = false;
    for (; lifetime->first != lifetime->end; lifetime->first++) {
        Ticks ticks = writer->quantity.ticks;
        Interval next =
            in_ticks(ticks, (Interval){lifetime->first->start, lifetime->first->end, 1});
        next.start = MAX(next.start, writer->span.start);
        next.end = MIN(next.end, writer->span.end);
        if (next.start >= next.end || (ticks.step && lifetime->first->end <= ticks.origin))
            continue;
        if (found && next.start > spell->end)
            break;
        *spell = (Interval){found ? spell->start : next.start, next.end, 1};
        found = true;
    }
    return found;
}

bool link_writer_begin(LinkWriter *writer, WriteJob *job) {
    const Network *network = job->network;
    *writer = (LinkWriter){.job = job,
                           .network = network,
                           .sink = job->sink,
                           .temporal = !job->options.is_static && network->time_kind != TIME_NONE,
                           .by_layer = NEW_ARRAY(LinkCounts, names_count(&network->layers)),
                           .simple = true,
                           .quantity = {.links = &writer->stream}};
    if (writer->by_layer)
        survey(writer);
    else
        sink_fail(job->sink, ENOMEM);
    if (job->options.step && has_extent(writer))
        place_ticks(writer);
    writer->span = find_span(writer);
    return !job->sink->error;
}

void link_writer_end(LinkWriter *writer) {
    end_walk(writer);
    quantity_free(&writer->quantity);
    layer_views_free(&writer->layers);
    free(writer->by_layer);
}
