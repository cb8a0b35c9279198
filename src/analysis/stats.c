#include "analysis/stats.h"

#include "base/histogram.h"
#include "network/layer_views.h"

/* Also frees the histogram. */
static Spread spread_of(Histogram *histogram) {
    Tallies all = sort_histogram(histogram);
    Spread spread = {0};
    if (all.total)
        spread = (Spread){percentile_of(all, 0), percentile_of(all, 50), mean_of(all),
                          percentile_of(all, 100)};
    histogram_free(histogram);
    return spread;
}

static bool measure_pair(LinkStream *stream, Link pair, Stats *stats, Histogram *durations) {
    unsigned directions = 0;
    int64_t covered_until = INT64_MIN;
    Interval before = {.start = INT64_MIN};
    uint64_t kind = 0;
    for (Interval contact; link_stream_read(stream, &contact);
         before = contact, kind = stream->kind_read) {
        directions |= 1U << (stream->kind_read >> 32);
        stats->contacts++;
        stats->instants += contact.start == contact.end;
        stats->total_value += contact.value;
        stats->contact_seconds += (double)(contact.end - contact.start);
        stats->start = MIN(stats->start, contact.start);
        /* REPLAY has no loops, and has one line for contacts that differ only in kind. */
        bool is_new_line =
            pair.u != pair.v && (contact.start != before.start || contact.end != before.end ||
                                 stream->kind_read == kind);
        if (is_new_line && !stream->gathered.network->is_merged && covered_until > contact.start)
            stats->overlap_seconds += (double)(MIN(covered_until, contact.end) - contact.start);
        covered_until = MAX(covered_until, contact.end);
        if (!tally(durations, (uint64_t)(contact.end - contact.start), 1))
            return false;
    }
    stats->end = MAX(stats->end, covered_until);
    stats->pairs += (uint64_t)__builtin_popcount(directions);
    return true;
}

/* All layers share it, and each clears only the nodes that it has touched. */
typedef struct {
    uint32_t *partners; /* of each node, plus 1 once it has a contact */
    Nodes touched;
    Progress *progress;
} Meter;

static bool touch(Meter *meter, Node node, bool by_partner) {
    bool is_new = meter->partners[node] == 0;
    meter->partners[node] += (uint32_t)is_new + by_partner;
    return !is_new || VEC_PUSH(&meter->touched, node);
}

static bool measure(Meter *meter, const Network *network, uint32_t layer, StatsList *list) {
    Stats stats = {.start = INT64_MAX, .end = INT64_MIN};
    Histogram durations = {0};
    Histogram degrees = {0};
    LinkStream stream;
    link_stream_open(&stream, network, (LinkOptions){.progress = meter->progress});
    meter->touched.count = 0;
    bool ok = true;
    for (Link pair; ok && link_stream_next(&stream, &pair);)
        ok = touch(meter, pair.u, pair.u != pair.v) && touch(meter, pair.v, pair.u != pair.v) &&
             measure_pair(&stream, pair, &stats, &durations);
    ok = link_stream_close(&stream) && ok;
    stats.isolated_nodes = network->node_count - meter->touched.count;
    stats.nodes = layer == ALL_LAYERS ? network->node_count : meter->touched.count;
    if (stats.nodes > meter->touched.count)
        ok = ok && tally(&degrees, 0, stats.isolated_nodes);
    for (size_t i = 0; ok && i < meter->touched.count; i++) {
        uint32_t *partners = &meter->partners[meter->touched.items[i]];
        ok = tally(&degrees, *partners - 1, 1);
        *partners = 0;
    }
    stats.degree = spread_of(&degrees);
    stats.duration = spread_of(&durations);
    return ok &&
           ((layer != ALL_LAYERS && !stats.contacts) || VEC_PUSH(list, (LayerStats){layer, stats}));
}

static bool measure_layers(Meter *meter, const Network *network, StatsList *list) {
    LayerViews views;
    bool ok = layer_views_init(&views, network);
    for (uint32_t layer = 0; ok && layer < names_count(&network->layers); layer++) {
        const Network *view = view_layer(&views, layer);
        ok = view && measure(meter, view, layer, list);
    }
    layer_views_free(&views);
    return ok;
}

bool measure_network(const Network *network, Progress *progress, StatsList *list) {
    Meter meter = {.partners = NEW_ARRAY(uint32_t, network->node_count), .progress = progress};
    bool ok = meter.partners && measure(&meter, network, ALL_LAYERS, list) &&
              (!(network->traits & HAS_LAYERS) || measure_layers(&meter, network, list));
    free(meter.partners);
    VEC_FREE(&meter.touched);
    return ok;
}
