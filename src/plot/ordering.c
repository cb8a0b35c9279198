/* Orders nodes on a circle by the barycentre heuristic: each moves toward its neighbours' mean. */
#include "base/sort.h"
#include "plot/graph.h"

enum { ROUNDS = 80 };

/* Two chords cross when exactly one end of one lies between the ends of the other. Taking them by
 * their first end, a Fenwick tree counts the earlier ones whose second end lies inside. */
bool count_crossings(const Graph *graph, const uint32_t *places, uint64_t *crossings) {
    Keys chords = {0};
    Keys scratch = {0};
    uint32_t *tree = NEW_ARRAY(uint32_t, graph->node_count + 1);
    bool ok = tree != NULL;
    for (size_t i = 0; ok && i < graph->links.count; i++) {
        uint32_t a = places[graph->links.items[i].link.u];
        uint32_t b = places[graph->links.items[i].link.v];
        ok = a == b || VEC_PUSH(&chords, (uint64_t)MIN(a, b) << 32 | ~MAX(a, b));
    }
    ok = ok && sort_unique(&chords, &scratch);
    *crossings = 0;
    for (size_t i = 0; ok && i < chords.count; i++) {
        size_t second = ~(uint32_t)chords.items[i];
        for (size_t at = second; at; at &= at - 1)
            *crossings += tree[at];
        for (size_t at = (size_t)(chords.items[i] >> 32) + 1; at; at &= at - 1)
            *crossings -= tree[at];
        for (size_t at = second + 1; at <= graph->node_count; at += at & -at)
            tree[at]++;
    }
    free(tree);
    VEC_FREE(&chords);
    VEC_FREE(&scratch);
    return ok;
}

typedef struct {
    Point pull;
    double angle;
    Node node;
} Mover;

static int compare_movers(const void *left, const void *right) {
    const Mover *a = left;
    const Mover *b = right;
    return a->angle != b->angle ? COMPARE(a->angle, b->angle) : COMPARE(a->node, b->node);
}

static void pull(Mover *mover, uint32_t place, size_t count, double weight) {
    mover->pull.x += weight * cos(2 * M_PI * place / (double)count);
    mover->pull.y += weight * sin(2 * M_PI * place / (double)count);
}

static void move_to_barycentres(const Graph *graph, uint32_t *places, Mover *movers) {
    size_t count = graph->node_count;
    for (Node node = 0; node < count; node++) {
        movers[node] = (Mover){.node = node};
        pull(&movers[node], places[node], count, 1);
    }
    for (size_t i = 0; i < graph->links.count; i++) {
        const GraphLink *link = &graph->links.items[i];
        pull(&movers[link->link.u], places[link->link.v], count, link->strength);
        pull(&movers[link->link.v], places[link->link.u], count, link->strength);
    }
    for (Node node = 0; node < count;
         node++) /* turned by half a place, so that the first stays first */
        movers[node].angle =
            fmod(atan2(movers[node].pull.y, movers[node].pull.x) + 2 * M_PI + M_PI / (double)count,
                 2 * M_PI);
    qsort(movers, count, sizeof *movers, compare_movers);
    for (uint32_t place = 0; place < count; place++)
        places[movers[place].node] = place;
}

/* A depth-first walk along the strongest links draws any tree without a crossing. */
static void place_by_depth(const Graph *graph, uint32_t *places, Mover *stack) {
    memset(places, 0xFF, graph->node_count * sizeof *places);
    uint32_t placed = 0;
    for (Node root = 0; root < graph->node_count; root++) {
        if (places[root] != NO_NODE)
            continue;
        places[stack[0].node = root] = placed++;
        for (size_t depth = 1; depth;) {
            Node next = NO_NODE;
            for (size_t i = graph->links.count; next == NO_NODE && i-- > 0;) {
                Link link = graph->links.items[i].link;
                Node other = link.u == stack[depth - 1].node   ? link.v
                             : link.v == stack[depth - 1].node ? link.u
                                                               : NO_NODE;
                next = other != NO_NODE && places[other] == NO_NODE ? other : NO_NODE;
            }
            if (next == NO_NODE)
                depth--;
            else
                places[stack[depth++].node = next] = placed++;
        }
    }
}

bool order_by_barycentre(const Graph *graph, uint32_t *places) {
    uint32_t *trial = NEW_ARRAY(uint32_t, graph->node_count);
    Mover *movers = NEW_ARRAY(Mover, graph->node_count);
    bool ok = trial && movers;
    uint64_t fewest = UINT64_MAX;
    for (int round = 0; ok && round < 2 * ROUNDS; round++) {
        for (Node node = 0; round == 0 && node < graph->node_count; node++)
            trial[node] = node;
        if (round == ROUNDS)
            place_by_depth(graph, trial, movers);
        uint64_t crossings = 0;
        ok = count_crossings(graph, trial, &crossings);
        if (ok && crossings < fewest) {
            fewest = crossings;
            memcpy(places, trial, graph->node_count * sizeof *places);
        }
        move_to_barycentres(graph, trial, movers);
    }
    free(trial);
    free(movers);
    return ok;
}
