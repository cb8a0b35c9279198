#include "analysis/paths/distances.h"

#include "analysis/paths/deliveries.h"
#include "analysis/paths/moments.h"
#include "base/blocks.h"

/* A set of the block's sources. */
typedef uint64_t Lanes;
enum { MOST_LANES = 64 };

/* Below any label, and yet any time less this fits. */
#define UNREACHED (-3 * TIME_BOUND)

/* NOLINTBEGIN(bugprone-macro-parentheses): it declares `lane` */
#define EACH_LANE(lane, lanes)                                                                     \
    for (Lanes left = (lanes), lane = 0; left && (lane = (Lanes)__builtin_ctzll(left), true);      \
         left &= left - 1)
/* NOLINTEND(bugprone-macro-parentheses) */

typedef struct {
    Moments moments;
    DistanceKind kind;
    size_t width;
    int64_t *labels, *distances; /* a row for each node; a distance below 0 is 0 */
    Lanes *reached;
    Lanes *unsent; /* grown since the node's open contacts were last crossed */
    Nodes round, next_round;
    Deliveries deliveries; /* each is its lanes, and a row of labels */
} Sweep;

/* What a crossing does to a label. */
typedef struct {
    int64_t cost, cap;
} Toll;

static Toll toll_of(const Sweep *sweep, int64_t last_second) {
    return sweep->kind == BY_HOPS ? (Toll){1, 0} : (Toll){0, last_second};
}

static int64_t *labels_of(const Sweep *sweep, Node node) {
    return sweep->labels + node * sweep->width;
}

static Lanes find_gains(const int64_t *to, const int64_t *from, Lanes lanes, Toll toll) {
    Lanes gains = 0;
    EACH_LANE (lane, lanes)
        gains |= (Lanes)(MIN(from[lane] - toll.cost, toll.cap) > to[lane]) << lane;
    return gains;
}

static void arrive(Sweep *sweep, Node node, const int64_t *from, Lanes lanes, Toll toll,
                   int64_t time) {
    int64_t *labels = labels_of(sweep, node);
    int64_t *distances = sweep->distances + node * sweep->width;
    int64_t clock = sweep->kind == BY_HOPS ? 0 : time;
    EACH_LANE (lane, lanes) {
        int64_t label = MIN(from[lane] - toll.cost, toll.cap);
        labels[lane] = MAX(labels[lane], label);
        distances[lane] = MIN(distances[lane], clock - label);
    }
    sweep->reached[node] |= lanes;
}

static bool cross(Sweep *sweep, Opening opening, Lanes lanes) {
    const Contact *terms = terms_of(&sweep->moments, opening);
    Toll toll = toll_of(sweep, MAX(terms->start, terms->end - 1));
    const int64_t *from = labels_of(sweep, opening.source);
    Lanes gains = find_gains(labels_of(sweep, opening.target), from, lanes, toll);
    if (!gains)
        return true;
    arrive(sweep, opening.target, from, gains, toll, sweep->moments.now);
    bool is_queued = sweep->unsent[opening.target];
    sweep->unsent[opening.target] |= gains;
    return is_queued || VEC_PUSH(&sweep->next_round, opening.target);
}

static bool spread(Sweep *sweep) {
    Moments *moments = &sweep->moments;
    bool ok = true;
    for (Opening opening = {0}; ok && next_new_opening(moments, &opening);)
        ok = cross(sweep, opening, sweep->reached[opening.source]);
    while (ok && sweep->next_round.count) {
        Nodes round = sweep->next_round;
        sweep->next_round = sweep->round;
        sweep->next_round.count = 0;
        sweep->round = round;
        for (const Node *node = round.items; node < round.items + round.count; node++) {
            Lanes lanes = sweep->unsent[*node];
            sweep->unsent[*node] = 0;
            for (Opening opening = {0}; ok && next_opening(moments, *node, &opening);)
                ok = cross(sweep, opening, lanes);
        }
    }
    return ok;
}

static bool board(Sweep *sweep, const Contact *trip, Node source, Node target) {
    Toll toll = toll_of(sweep, trip->start);
    const int64_t *from = labels_of(sweep, source);
    Lanes gains = find_gains(labels_of(sweep, target), from, sweep->reached[source], toll);
    if (!gains)
        return true;
    uint64_t *cargo = find_cargo(&sweep->deliveries, target, trip->end);
    Lanes loaded = cargo ? *cargo : 0;
    if (!cargo && !(cargo = send_cargo(&sweep->deliveries, target, trip->end)))
        return false;
    int64_t *carried = (int64_t *)cargo + 1;
    gains = (gains & ~loaded) | find_gains(carried, from, gains & loaded, toll);
    EACH_LANE (lane, gains)
        carried[lane] = MIN(from[lane] - toll.cost, toll.cap);
    *cargo = loaded | gains;
    return true;
}

static void deliver_until(Sweep *sweep, int64_t time) {
    for (Delivery delivery; take_delivery(&sweep->deliveries, time, &delivery);) {
        const uint64_t *cargo = cargo_of(&sweep->deliveries, delivery);
        arrive(sweep, delivery.node, (const int64_t *)cargo + 1, *cargo, (Toll){0, TIME_BOUND},
               delivery.arrival);
    }
}

static bool sweep_init(Sweep *sweep, size_t node_count, DistanceKind kind, size_t width) {
    *sweep = (Sweep){.kind = kind,
                     .width = width,
                     .labels = NEW_ARRAY(int64_t, node_count * width),
                     .distances = NEW_ARRAY(int64_t, node_count * width),
                     .reached = NEW_ARRAY(Lanes, node_count),
                     .unsent = NEW_ARRAY(Lanes, node_count)};
    bool ok = sweep->labels && sweep->distances && sweep->reached && sweep->unsent &&
              deliveries_init(&sweep->deliveries, node_count, width + 1);
    for (size_t i = 0; ok && i < node_count * width; i++) {
        sweep->labels[i] = UNREACHED;
        sweep->distances[i] = NEVER;
    }
    return ok;
}

static void plant(Sweep *sweep, Node root, size_t lane) {
    labels_of(sweep, root)[lane] = sweep->kind == BY_HOPS ? 0 : TIME_BOUND;
    sweep->distances[root * sweep->width + lane] = 0;
    sweep->reached[root] |= (Lanes)1 << lane;
}

static bool run(Sweep *sweep, const Network *network, PathOptions options) {
    Moments *moments = &sweep->moments;
    moments_open(moments, network, options);
    bool ok = true;
    while (ok && moments_next(moments)) {
        deliver_until(sweep, moments->now);
        ok = spread(sweep);
        for (size_t i = 0; ok && i < moments->trips.count; i++) {
            const Contact *trip = &moments->trips.items[i];
            ok = (trip->direction == V_TO_U || board(sweep, trip, trip->u, trip->v)) &&
                 (trip->direction == U_TO_V || board(sweep, trip, trip->v, trip->u));
        }
    }
    deliver_until(sweep, NEVER);
    return moments_close(moments) && ok;
}

static void sweep_free(Sweep *sweep) {
    free(sweep->labels);
    free(sweep->distances);
    free(sweep->reached);
    free(sweep->unsent);
    VEC_FREE(&sweep->round);
    VEC_FREE(&sweep->next_round);
    deliveries_free(&sweep->deliveries);
}

bool find_distances(const Network *network, const bool *roots, PathOptions options,
                    DistanceKind kind, int64_t *distances) {
    Sweep sweep;
    bool ok = sweep_init(&sweep, network->node_count, kind, 1);
    for (Node node = 0; ok && node < network->node_count; node++)
        if (roots[node])
            plant(&sweep, node, 0);
    ok = ok && run(&sweep, network, options);
    for (Node node = 0; ok && node < network->node_count; node++)
        distances[node] = MAX(sweep.distances[node], 0);
    sweep_free(&sweep);
    return ok;
}

typedef struct {
    const Network *network;
    PathOptions options;
    DistanceKind kind;
    const Node
        *by_name; /* the order of the sums, so that no order of rows changes their rounding */
    double *closeness;
} Closeness;

static bool sum_block(void *context, Node first, Node count, Progress *progress) {
    const Closeness *work = context;
    PathOptions options = work->options;
    options.progress = progress;
    Sweep sweep;
    bool ok = sweep_init(&sweep, work->network->node_count, work->kind, count);
    for (Node lane = 0; ok && lane < count; lane++)
        plant(&sweep, first + lane, lane);
    ok = ok && run(&sweep, work->network, options);
    double sums[MOST_LANES] = {0};
    for (size_t i = 0; ok && i < work->network->node_count; i++) {
        Node node = work->by_name[i];
        EACH_LANE (lane, sweep.reached[node])
            if (node != first + lane)
                sums[lane] += 1 / (double)MAX(sweep.distances[node * sweep.width + lane], 1);
    }
    memcpy(work->closeness + first, sums, count * sizeof *sums);
    sweep_free(&sweep);
    return ok;
}

bool find_closeness(const Network *network, PathOptions options, DistanceKind kind,
                    double *closeness) {
    uint32_t *ranks = rank_nodes_by_name(network);
    Node *by_name = NEW_ARRAY(Node, network->node_count);
    bool ok = ranks && by_name;
    for (Node node = 0; ok && node < network->node_count; node++)
        by_name[ranks[node]] = node;
    ok = ok && work_in_blocks(network->node_count, MOST_LANES, options.progress, sum_block,
                              &(Closeness){network, options, kind, by_name, closeness});
    free(ranks);
    free(by_name);
    return ok;
}
