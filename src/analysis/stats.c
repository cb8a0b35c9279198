/* A pass measures several scopes at once: all contacts, and each layer if there are few. Otherwise
 * each layer has a pass of its own. */
#include "analysis/stats.h"

#include "base/blocks.h"
#include "base/histogram.h"
#include "base/threads.h"
#include "network/layer_views.h"

enum { MOST_SCOPES = 9, SHARE_COUNT = 8, PAIRS_PENDING = 512 };

/* Counts partners. It is cleared in time that follows the nodes touched, so passes can share it. */
typedef struct {
    uint32_t *partners; /* of each node, plus 1 once it has a contact */
    Nodes touched;
} Meter;

/* What a share of the pairs gives for one scope. */
typedef struct {
    Stats stats;
    Histogram durations;
    Tally run; /* of equal durations, not yet in the histogram */
    /* Of the pair in hand. */
    unsigned directions;
    int64_t covered_until;
    Interval before;
    uint64_t kind_before;
    /* Pairs reach the meter many at a time, so that their cache misses overlap. */
    Node pending[PAIRS_PENDING][2];
    size_t pending_count;
} Sums;

typedef struct {
    const Network *network;
    Progress *progress;
    size_t scope_count; /* the first has all contacts, and the next ones the layers from 0 */
    uint32_t share_count;
    Sums *sums; /* by share, and then by scope */
    Meter meters[MOST_SCOPES];
    pthread_mutex_t lock; /* for the meters */
} Pass;

static bool touch(Meter *meter, Node node, bool by_partner) {
    bool is_new = meter->partners[node] == 0;
    meter->partners[node] += (uint32_t)is_new + by_partner;
    return !is_new || VEC_PUSH(&meter->touched, node);
}

static bool count_pending(Pass *pass, size_t scope, Sums *sums) {
    Meter *meter = &pass->meters[scope];
    bool ok = true;
    for (size_t i = 0; i < sums->pending_count; i++)
        prefetch(&meter->partners[sums->pending[i][1]]);
    pthread_mutex_lock(&pass->lock);
    for (size_t i = 0; i < sums->pending_count; i++) {
        const Node *pair = sums->pending[i];
        ok = ok && touch(meter, pair[0], pair[0] != pair[1]) &&
             touch(meter, pair[1], pair[0] != pair[1]);
    }
    pthread_mutex_unlock(&pass->lock);
    sums->pending_count = 0;
    return ok;
}

static bool end_run(Sums *sums) {
    Tally run = sums->run;
    sums->run.count = 0;
    return run.count == 0 || tally(&sums->durations, run.value, run.count);
}

static inline bool add_contact(Sums *sums, Interval contact, uint64_t kind, bool may_overlap) {
    Stats *stats = &sums->stats;
    int64_t duration = contact.end - contact.start;
    if (sums->directions == 0)
        sums->covered_until = INT64_MIN;
    sums->directions |= 1U << direction_of_kind(kind);
    stats->contacts++;
    stats->instants += duration == 0;
    stats->total_value += contact.value;
    stats->contact_seconds += (double)duration;
    stats->start = MIN(stats->start, contact.start);
    /* REPLAY has one line for contacts that differ only in kind. */
    if (sums->covered_until > contact.start && may_overlap &&
        (contact.start != sums->before.start || contact.end != sums->before.end ||
         kind == sums->kind_before))
        stats->overlap_seconds += (double)(MIN(sums->covered_until, contact.end) - contact.start);
    sums->covered_until = MAX(sums->covered_until, contact.end);
    sums->before = contact;
    sums->kind_before = kind;
    bool ok = sums->run.value == (uint64_t)duration || end_run(sums);
    sums->run = (Tally){(uint64_t)duration, sums->run.count + 1};
    return ok;
}

static bool end_pair(Pass *pass, size_t scope, Sums *sums, Link pair) {
    for (; sums->directions; sums->directions &= sums->directions - 1)
        sums->stats.pairs++;
    sums->stats.end = MAX(sums->stats.end, sums->covered_until);
    sums->pending[sums->pending_count][0] = pair.u;
    sums->pending[sums->pending_count][1] = pair.v;
    return ++sums->pending_count < PAIRS_PENDING || count_pending(pass, scope, sums);
}

static bool measure_pair(Pass *pass, LinkStream *stream, Link pair, Sums *sums) {
    bool may_overlap = pair.u != pair.v && !pass->network->is_merged; /* REPLAY has no loops */
    bool by_layer = pass->scope_count > 1;
    unsigned scopes = 1;
    bool ok = true;
    for (Interval contact; link_stream_read(stream, &contact);) {
        uint64_t kind = stream->kind_read;
        ok &= add_contact(sums, contact, kind, may_overlap);
        if (by_layer) {
            scopes |= 2U << layer_of_kind(kind);
            ok &= add_contact(sums + 1 + layer_of_kind(kind), contact, kind, may_overlap);
        }
    }
    for (; scopes; scopes &= scopes - 1)
        ok &= end_pair(pass, lowest_bit(scopes), &sums[lowest_bit(scopes)], pair);
    return ok;
}

static bool measure_share(void *context, uint32_t share, uint32_t one, Progress *progress) {
    (void)one;
    Pass *pass = context;
    Sums *sums = pass->sums + share * pass->scope_count;
    for (size_t scope = 0; scope < pass->scope_count; scope++)
        sums[scope].stats = (Stats){.start = INT64_MAX, .end = INT64_MIN};
    LinkStream stream;
    link_stream_open(
        &stream, pass->network,
        (LinkOptions){.share = share, .share_count = pass->share_count, .progress = progress});
    bool ok = true;
    for (Link pair; ok && link_stream_next(&stream, &pair);)
        ok = measure_pair(pass, &stream, pair, sums);
    for (size_t scope = 0; ok && scope < pass->scope_count; scope++)
        ok = end_run(&sums[scope]) && count_pending(pass, scope, &sums[scope]);
    return link_stream_close(&stream) && ok;
}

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

static bool add_sums(Sums *total, const Sums *more) {
    Stats *stats = &total->stats;
    stats->pairs += more->stats.pairs;
    stats->contacts += more->stats.contacts;
    stats->instants += more->stats.instants;
    stats->total_value += more->stats.total_value;
    stats->contact_seconds += more->stats.contact_seconds;
    stats->overlap_seconds += more->stats.overlap_seconds;
    stats->start = MIN(stats->start, more->stats.start);
    stats->end = MAX(stats->end, more->stats.end);
    return add_histogram(&total->durations, &more->durations);
}

static bool list_scope(Pass *pass, size_t scope, uint32_t layer, StatsList *list) {
    Sums *total = &pass->sums[scope];
    Meter *meter = &pass->meters[scope];
    Stats *stats = &total->stats;
    Histogram degrees = {0};
    bool ok = true;
    for (size_t share = 1; ok && share < pass->share_count; share++)
        ok = add_sums(total, &pass->sums[share * pass->scope_count + scope]);
    stats->isolated_nodes = pass->network->node_count - meter->touched.count;
    stats->nodes = layer == ALL_LAYERS ? pass->network->node_count : meter->touched.count;
    if (stats->nodes > meter->touched.count)
        ok = ok && tally(&degrees, 0, stats->isolated_nodes);
    for (; ok && meter->touched.count; meter->touched.count--) {
        uint32_t *partners = &meter->partners[meter->touched.items[meter->touched.count - 1]];
        ok = tally(&degrees, *partners - 1, 1);
        *partners = 0;
    }
    stats->degree = spread_of(&degrees);
    stats->duration = spread_of(&total->durations);
    return ok && ((layer != ALL_LAYERS && !stats->contacts) ||
                  VEC_PUSH(list, (LayerStats){layer, *stats}));
}

/* The shares depend on the network alone, so the sums are the same on any number of cores. Those of
 * values depend on their order, and so are not shared out. */
static bool measure(Pass *pass, const Network *network, uint32_t layer, StatsList *list) {
    enum { WORTH_SHARING = 100000 };
    bool is_shared =
        network_contact_bound(network) >= WORTH_SHARING && !(network->traits & HAS_VALUES);
    pass->network = network;
    pass->share_count = is_shared ? SHARE_COUNT : 1;
    size_t count = pass->share_count * pass->scope_count;
    pass->sums = NEW_ARRAY(Sums, count);
    bool ok =
        pass->sums && work_in_blocks(pass->share_count, 1, pass->progress, measure_share, pass);
    for (uint32_t scope = 0; ok && scope < pass->scope_count; scope++)
        ok = list_scope(pass, scope, scope ? scope - 1 : layer, list);
    for (size_t i = 0; pass->sums && i < count; i++)
        histogram_free(&pass->sums[i].durations);
    free(pass->sums);
    return ok;
}

static bool measure_layers(Pass *pass, const Network *network, StatsList *list) {
    LayerViews views;
    bool ok = layer_views_init(&views, network);
    for (uint32_t layer = 0; ok && layer < names_count(&network->layers); layer++) {
        const Network *view = view_layer(&views, layer);
        ok = view && measure(pass, view, layer, list);
    }
    layer_views_free(&views);
    return ok;
}

bool measure_network(const Network *network, Progress *progress, StatsList *list) {
    size_t layers = network->traits & HAS_LAYERS ? names_count(&network->layers) : 0;
    bool are_few = layers < MOST_SCOPES;
    Pass pass = {.progress = progress,
                 .scope_count = are_few ? layers + 1 : 1,
                 .lock = PTHREAD_MUTEX_INITIALIZER};
    bool ok = true;
    for (size_t scope = 0; ok && scope < pass.scope_count; scope++)
        ok = (pass.meters[scope].partners = NEW_ARRAY(uint32_t, network->node_count)) != NULL;
    ok = ok && measure(&pass, network, ALL_LAYERS, list) &&
         (are_few || measure_layers(&pass, network, list));
    for (size_t scope = 0; scope < pass.scope_count; scope++) {
        free(pass.meters[scope].partners);
        VEC_FREE(&pass.meters[scope].touched);
    }
    pthread_mutex_destroy(&pass.lock);
    return ok;
}
