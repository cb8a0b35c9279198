#include "analysis/stats.h"

typedef struct {
    uint64_t value, count;
} Tally;

/* Exact, and as large as the number of different values. */
typedef struct {
    Names index;
    VEC(Tally) tallies;
    size_t last;
} Histogram;

static bool tally(Histogram *histogram, uint64_t value) {
    if (histogram->tallies.count == 0 || histogram->tallies.items[histogram->last].value != value) {
        uint32_t number = names_add(&histogram->index, (Slice){(const char *)&value, sizeof value});
        if (number == NO_NAME || (number > histogram->tallies.count &&
                                  !VEC_PUSH(&histogram->tallies, (Tally){value, 0})))
            return false;
        histogram->last = number - 1;
    }
    histogram->tallies.items[histogram->last].count++;
    return true;
}

static int compare_tallies(const void *a, const void *b) {
    return COMPARE(((const Tally *)a)->value, ((const Tally *)b)->value);
}

static double value_at(const Tally *tallies, uint64_t rank) {
    for (; rank >= tallies->count; tallies++)
        rank -= tallies->count;
    return (double)tallies->value;
}

/* Also frees the histogram. */
static Spread spread_of(Histogram *histogram) {
    Tally *tallies = histogram->tallies.items;
    uint64_t total = 0;
    double sum = 0;
    Spread spread = {0};
    for (size_t i = 0; i < histogram->tallies.count; i++) {
        total += tallies[i].count;
        sum += (double)tallies[i].value * (double)tallies[i].count;
    }
    if (total) {
        qsort(tallies, histogram->tallies.count, sizeof *tallies, compare_tallies);
        spread = (Spread){value_at(tallies, 0),
                          (value_at(tallies, (total - 1) / 2) + value_at(tallies, total / 2)) / 2,
                          sum / (double)total, value_at(tallies, total - 1)};
    }
    names_free(&histogram->index);
    VEC_FREE(&histogram->tallies);
    return spread;
}

static bool measure_pair(LinkStream *stream, Link pair, Stats *stats, Histogram *durations) {
    unsigned directions = 0;
    int64_t covered_until = INT64_MIN;
    Interval before = {.start = INT64_MIN};
    for (Interval contact; link_stream_read(stream, &contact); before = contact) {
        directions |= 1U << stream->direction_read;
        stats->contacts++;
        stats->instants += contact.start == contact.end;
        stats->total_value += contact.value;
        stats->contact_seconds += (double)(contact.end - contact.start);
        stats->start = MIN(stats->start, contact.start);
        /* REPLAY has no loops, and has one line for contacts that differ only in kind. */
        bool is_new_line =
            pair.u != pair.v && (contact.start != before.start || contact.end != before.end);
        if (is_new_line && !stream->gathered.network->is_merged && covered_until > contact.start)
            stats->overlap_seconds += (double)(MIN(covered_until, contact.end) - contact.start);
        covered_until = MAX(covered_until, contact.end);
        if (!tally(durations, (uint64_t)(contact.end - contact.start)))
            return false;
    }
    stats->end = MAX(stats->end, covered_until);
    stats->pairs += (uint64_t)__builtin_popcount(directions);
    return true;
}

bool measure_network(const Network *network, uint32_t layer, Progress *progress, Stats *stats) {
    *stats = (Stats){.start = INT64_MAX, .end = INT64_MIN};
    uint32_t *partners = NEW_ARRAY(uint32_t, network->node_count);
    bool *has_loop = NEW_ARRAY(bool, network->node_count);
    Histogram durations = {0};
    Histogram degrees = {0};
    LinkStream stream;
    link_stream_open(
        &stream, network,
        (LinkOptions){.one_layer = layer != ALL_LAYERS, .layer = layer, .progress = progress});
    bool ok = partners && has_loop;
    for (Link pair; ok && link_stream_next(&stream, &pair);) {
        has_loop[pair.u] |= pair.u == pair.v;
        partners[pair.u] += pair.u != pair.v;
        partners[pair.v] += pair.u != pair.v;
        ok = measure_pair(&stream, pair, stats, &durations);
    }
    ok = link_stream_close(&stream) && ok;
    for (Node node = 0; ok && node < network->node_count; node++) {
        bool isolated = !partners[node] && !has_loop[node];
        stats->isolated_nodes += isolated;
        if (!isolated || layer == ALL_LAYERS) {
            stats->nodes++;
            ok = tally(&degrees, partners[node]);
        }
    }
    stats->degree = spread_of(&degrees);
    stats->duration = spread_of(&durations);
    free(partners);
    free(has_loop);
    return ok;
}
