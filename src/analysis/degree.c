#include "analysis/degree.h"

#include "stream/quantity.h"

typedef struct {
    int64_t time, step;
} Change;

typedef VEC(Change) Changes;

static int compare_changes(const void *a, const void *b) {
    return COMPARE(((const Change *)a)->time, ((const Change *)b)->time);
}

/* Leaves one change for each time at which the degree really changes. */
static void combine(Changes *changes) {
    Change *items = changes->items;
    if (changes->count)
        qsort(items, changes->count, sizeof *items, compare_changes);
    size_t kept = 0;
    for (size_t i = 0; i < changes->count; i++) {
        if (kept && items[kept - 1].time == items[i].time)
            items[kept - 1].step += items[i].step;
        else
            items[kept++] = items[i];
        kept -= items[kept - 1].step == 0;
    }
    changes->count = kept;
}

/* Combining before each growth keeps a node's memory in step with its result. */
static bool add_spell(Changes *changes, Interval spell, int64_t weight) {
    if (weight == 0)
        return true;
    if (changes->capacity - changes->count < 2) {
        combine(changes);
        if (!VEC_RESERVE(changes, changes->count + 8))
            return false;
    }
    changes->items[changes->count++] = (Change){spell.start, weight};
    changes->items[changes->count++] = (Change){spell.end, -weight};
    return true;
}

static bool add_link(Quantity *quantity, Link link, DegreeKind kind, Changes *changes) {
    Node source = link_source(link);
    Node target = link_target(link);
    bool is_edge = link.direction == UNDIRECTED;
    bool ok = true;
    quantity_begin(quantity);
    for (Interval spell; ok && quantity_next_spell(quantity, &spell);)
        ok = add_spell(&changes[source], spell, is_edge || kind != DEGREE_IN) &&
             add_spell(&changes[target], spell, is_edge ? source != target : kind != DEGREE_OUT);
    return ok;
}

static bool hand_over(Changes *changes, Node node, DegreeVisitor *visit, void *context) {
    combine(changes);
    int64_t degree = 0;
    bool go_on = true;
    for (size_t i = 0; go_on && i + 1 < changes->count; i++) {
        degree += changes->items[i].step;
        go_on = !degree || visit(context, node,
                                 (Interval){changes->items[i].time, changes->items[i + 1].time,
                                            (double)degree});
    }
    VEC_FREE(changes);
    return go_on;
}

bool count_degrees(const Network *network, DegreeKind kind, Progress *progress,
                   DegreeVisitor *visit, void *context) {
    Changes *changes = NEW_ARRAY(Changes, network->node_count);
    if (!changes)
        return false;
    LinkStream stream;
    link_stream_open(&stream, network,
                     (LinkOptions){.by_direction = true, .by_layer = true, .progress = progress});
    Quantity quantity = {.links = &stream};
    bool ok = true;
    bool go_on = true;
    Link link;
    bool more = link_stream_next(&stream, &link);
    /* Links come by their lesser node, so a node is complete once they have passed it. */
    for (Node node = 0; ok && go_on && node < network->node_count; node++) {
        for (; ok && more && link.u == node; more = link_stream_next(&stream, &link))
            ok = add_link(&quantity, link, kind, changes);
        ok = ok && !stream.out_of_memory;
        go_on = ok && hand_over(&changes[node], node, visit, context);
    }
    for (Node node = 0; node < network->node_count; node++)
        VEC_FREE(&changes[node]);
    free(changes);
    quantity_free(&quantity);
    return link_stream_close(&stream) && ok;
}
