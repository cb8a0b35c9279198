#include "analysis/foremost.h"

typedef struct {
    const Network *network;
    Arrival *tree;
    Moments moments;
    bool *waiting; /* offered a parent in this round */
    Nodes queue;   /* of this moment, round after round */
    size_t unreached;
    int64_t latest; /* no arrival is later */
} Search;

static bool is_better_parent(const Search *search, Node node, Node parent) {
    return compare_node_names(search->network, parent, search->tree[node].parent) < 0;
}

static void offer(Search *search, const Opening *opening) {
    Arrival *target = &search->tree[opening->target];
    bool first = !search->waiting[opening->target];
    if (target->arrival <= search->moments.now ||
        (!first && !is_better_parent(search, opening->target, opening->source)))
        return;
    target->parent = opening->source;
    target->via = opening->contact;
    search->waiting[opening->target] = true;
    if (first)
        search->queue.items[search->queue.count++] = opening->target;
}

static void arrive(Search *search, Node node, int64_t time) {
    search->unreached -= search->tree[node].arrival == NEVER;
    search->tree[node].arrival = time;
    search->latest = MAX(search->latest, time);
}

/* A contact that was open before has been crossed already, unless its source is reached only now.
 */
static void cross(Search *search) {
    Moments *moments = &search->moments;
    search->queue.count = 0;
    for (size_t i = moments->first_new; i < moments->openings.count; i++)
        if (search->tree[moments->openings.items[i].source].arrival <= moments->now)
            offer(search, &moments->openings.items[i]);
    for (size_t begin = 0, end = 0; (end = search->queue.count) > begin; begin = end) {
        for (size_t i = begin; i < end; i++) {
            search->waiting[search->queue.items[i]] = false;
            arrive(search, search->queue.items[i], moments->now);
        }
        for (size_t i = begin; i < end; i++)
            for (Opening *opening = NULL;
                 (opening = next_opening(moments, search->queue.items[i], opening));)
                offer(search, opening);
    }
}

static void ride(Search *search, const Contact *trip, Node from, Node to) {
    Arrival *target = &search->tree[to];
    if (search->tree[from].arrival > trip->start || trip->end > target->arrival ||
        (trip->end == target->arrival && !is_better_parent(search, to, from)))
        return;
    arrive(search, to, trip->end);
    target->parent = from;
    target->via = *trip;
}

static void plant_roots(Search *search, const bool *roots, int64_t time) {
    for (Node node = 0; node < search->network->node_count; node++) {
        search->tree[node] = (Arrival){.arrival = NEVER, .parent = NO_NODE};
        if (roots[node])
            arrive(search, node, time);
    }
}

bool find_foremost(const Network *network, const bool *roots, PathOptions options, Arrival *tree) {
    Search search = {.network = network,
                     .tree = tree,
                     .waiting = NEW_ARRAY(bool, network->node_count),
                     .unreached = network->node_count,
                     .latest = INT64_MIN};
    Moments *moments = &search.moments;
    moments_open(moments, network, options);
    bool ok = search.waiting && VEC_RESERVE(&search.queue, network->node_count);
    bool more = ok && moments_next(moments);
    plant_roots(&search, roots,
                options.from > -TIME_BOUND ? options.from
                : more                     ? moments->now
                : options.to < TIME_BOUND  ? options.to
                                           : 0);
    for (; more && (search.unreached || moments->now < search.latest);
         more = moments_next(moments)) {
        cross(&search);
        for (size_t i = 0; i < moments->trips.count; i++) {
            const Contact *trip = &moments->trips.items[i];
            if (trip->direction != V_TO_U)
                ride(&search, trip, trip->u, trip->v);
            if (trip->direction != U_TO_V)
                ride(&search, trip, trip->v, trip->u);
        }
    }
    free(search.waiting);
    VEC_FREE(&search.queue);
    return moments_close(moments) && ok;
}

typedef struct {
    const Network *network;
    int64_t arrival;
    Node node;
} Reached;

static int compare_reached(const void *left, const void *right) {
    const Reached *a = left;
    const Reached *b = right;
    return a->arrival != b->arrival ? COMPARE(a->arrival, b->arrival)
                                    : compare_node_names(a->network, a->node, b->node);
}

static bool list_path(const Arrival *tree, Node target, Nodes *nodes) {
    for (Node node = target; node != NO_NODE && tree[node].arrival != NEVER;
         node = tree[node].parent)
        if (!VEC_PUSH(nodes, node))
            return false;
    for (size_t i = 0; i < nodes->count / 2; i++) {
        Node other = nodes->items[nodes->count - 1 - i];
        nodes->items[nodes->count - 1 - i] = nodes->items[i];
        nodes->items[i] = other;
    }
    return true;
}

bool list_reached(const Network *network, const Arrival *tree, Node target, Nodes *nodes) {
    if (target != NO_NODE)
        return list_path(tree, target, nodes);
    Reached *reached = NEW_ARRAY(Reached, network->node_count);
    bool ok = reached != NULL;
    size_t count = 0;
    for (Node node = 0; ok && node < network->node_count; node++)
        if (tree[node].arrival != NEVER)
            reached[count++] = (Reached){network, tree[node].arrival, node};
    if (ok)
        qsort(reached, count, sizeof *reached, compare_reached);
    for (size_t i = 0; ok && i < count; i++)
        ok = VEC_PUSH(nodes, reached[i].node);
    free(reached);
    return ok;
}
