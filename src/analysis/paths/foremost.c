#include "analysis/paths/foremost.h"

#include "analysis/paths/moments.h"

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

static void offer(Search *search, Opening opening) {
    Arrival *target = &search->tree[opening.target];
    bool first = !search->waiting[opening.target];
    if (target->arrival <= search->moments.now ||
        (!first && !is_better_parent(search, opening.target, opening.source)))
        return;
    target->parent = opening.source;
    target->via = *terms_of(&search->moments, opening);
    place_ends(&target->via, opening.source, opening.target);
    search->waiting[opening.target] = true;
    if (first)
        search->queue.items[search->queue.count++] = opening.target;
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
    for (Opening opening = {0}; next_new_opening(moments, &opening);)
        if (search->tree[opening.source].arrival <= moments->now)
            offer(search, opening);
    for (size_t begin = 0, end = 0; (end = search->queue.count) > begin; begin = end) {
        for (size_t i = begin; i < end; i++) {
            search->waiting[search->queue.items[i]] = false;
            arrive(search, search->queue.items[i], moments->now);
        }
        for (size_t i = begin; i < end; i++)
            for (Opening opening = {0}; next_opening(moments, search->queue.items[i], &opening);)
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
    plant_roots(&search, roots, start_of_paths(options, more ? moments->now : NEVER));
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
    uint32_t place;
} Reached;

static int compare_reached(const void *left, const void *right) {
    const Reached *a = left;
    const Reached *b = right;
    return a->arrival != b->arrival ? COMPARE(a->arrival, b->arrival)
                                    : compare_node_names(a->network, a->node, b->node);
}

bool order_steps(const Network *network, bool is_path, Steps *steps) {
    size_t count = steps->count;
    Reached *order = NEW_ARRAY(Reached, count);
    if (!order)
        return false;
    for (uint32_t i = 0; i < count; i++)
        order[count - 1 - i] =
            (Reached){network, steps->items[i].way.arrival, steps->items[i].node, i};
    if (!is_path)
        qsort(order, count, sizeof *order, compare_reached);
    /* In place, a cycle at a time, since there may be millions. */
    for (uint32_t first = 0; first < count; first++) {
        Step displaced = steps->items[first];
        for (uint32_t to = first; order[to].place != to;) {
            uint32_t from = order[to].place;
            steps->items[to] = from == first ? displaced : steps->items[from];
            order[to].place = to;
            to = from;
        }
    }
    free(order);
    return true;
}

bool list_foremost(const Network *network, const bool *roots, PathOptions options, Node target,
                   Steps *steps) {
    Arrival *tree = NEW_ARRAY(Arrival, network->node_count);
    bool ok = tree && find_foremost(network, roots, options, tree);
    for (Node node = target == NO_NODE ? 0 : target; ok && node < network->node_count;
         node = target == NO_NODE ? node + 1 : tree[node].parent)
        ok = tree[node].arrival == NEVER || VEC_PUSH(steps, (Step){node, tree[node]});
    free(tree);
    return ok && order_steps(network, target != NO_NODE, steps);
}
