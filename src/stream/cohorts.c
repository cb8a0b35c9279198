#include "stream/cohorts.h"

#include "base/sort.h"

/* Rules may share rows, so copying those of large ones could multiply the memory. */
enum { MOST_ROWS = 64 };

typedef struct {
    const Network *network;
    Network *fused;
    uint32_t *cohort_of; /* for each node, the last cohort that has a row for it */
    uint32_t cohort;
    Keys rows, scratch; /* a node, and below it the place of its row */
} Fusion;

static int compare_timing(const void *left, const void *right) {
    const Rule *a = left;
    const Rule *b = right;
    const int64_t orders[] = {
        COMPARE(a->schedule.first.start, b->schedule.first.start),
        COMPARE(a->schedule.last, b->schedule.last),
        COMPARE(a->schedule.delta, b->schedule.delta),
        COMPARE((uintptr_t)a->schedule.calendar, (uintptr_t)b->schedule.calendar),
        COMPARE(a->duration, b->duration),
        COMPARE(a->layer, b->layer),
        COMPARE(a->direction, b->direction),
    };
    for (size_t i = 0; i < COUNT_OF(orders); i++)
        if (orders[i])
            return (int)orders[i];
    return 0;
}

/* A rule has at most one row for a node, and so must a cohort. */
static bool can_join(const Fusion *fusion, const Rule *rule) {
    if (!is_regular(rule) || rule->pairs.count > MOST_ROWS)
        return false;
    const Row *rows = fusion->network->rows.items + rule->pairs.first;
    for (uint32_t i = 0; i < rule->pairs.count; i++)
        if (fusion->cohort_of[rows[i].node] == fusion->cohort)
            return false;
    return true;
}

static bool join(Fusion *fusion, Pairs pairs) {
    for (uint32_t row = pairs.first; row < pairs.first + pairs.count; row++) {
        Node node = fusion->network->rows.items[row].node;
        fusion->cohort_of[node] = fusion->cohort;
        if (!VEC_PUSH(&fusion->rows, (uint64_t)node << 32 | row))
            return false;
    }
    return true;
}

static bool add_cohort(Fusion *fusion, Rule rule) {
    Network *fused = fusion->fused;
    Keys *rows = &fusion->rows;
    if (fused->rows.count + rows->count >= UINT32_MAX || !sort_keys(rows, 32, &fusion->scratch) ||
        !VEC_RESERVE(&fused->rows, rows->count))
        return false;
    rule.pairs = (Pairs){.first = (uint32_t)fused->rows.count, .count = (uint32_t)rows->count};
    for (size_t i = 0; i < rows->count; i++) {
        Row row = fusion->network->rows.items[(uint32_t)rows->items[i]];
        fused->rows.items[fused->rows.count++] = row;
        rule.pairs.pair_count += row.count;
    }
    fused->rules.items[fused->rules.count++] = rule;
    return true;
}

/* Rewrites the sorted rules in place: the result never overtakes what is still to be read. */
static bool fuse_sorted(Fusion *fusion, size_t count) {
    Network *fused = fusion->fused;
    Rule *rules = fused->rules.items;
    for (size_t first = 0, end = 0; first < count; first = end) {
        Rule member = rules[first];
        fusion->cohort++;
        fusion->rows.count = 0;
        for (Rule timing = member; end < count && compare_timing(&timing, &rules[end]) == 0;
             end++) {
            if (!can_join(fusion, &rules[end])) {
                rules[fused->rules.count++] = rules[end];
                continue;
            }
            member = rules[end];
            if (!join(fusion, member.pairs))
                return false;
        }
        if (fusion->rows.count && !add_cohort(fusion, member))
            return false;
    }
    return true;
}

/* People write such rules one after another, and most scenarios have none. */
static bool has_cohorts(const Network *network) {
    const Rule *rules = network->rules.items;
    for (size_t i = 1; i < network->rules.count; i++)
        if (rules[i].pairs.count <= MOST_ROWS && compare_timing(&rules[i - 1], &rules[i]) == 0)
            return true;
    return false;
}

bool fuse_cohorts(const Network *network, Network *fused) {
    *fused = *network;
    if (!has_cohorts(network))
        return true;
    memset(&fused->rules, 0, sizeof fused->rules);
    memset(&fused->rows, 0, sizeof fused->rows);
    Fusion fusion = {network, fused, .cohort_of = NEW_ARRAY(uint32_t, network->node_count)};
    size_t count = network->rules.count;
    bool ok = fusion.cohort_of && VEC_RESERVE(&fused->rules, count) &&
              VEC_RESERVE(&fused->rows, network->rows.count);
    if (ok) {
        memcpy(fused->rows.items, network->rows.items, network->rows.count * sizeof(Row));
        fused->rows.count = network->rows.count;
        memcpy(fused->rules.items, network->rules.items, count * sizeof(Rule));
        qsort(fused->rules.items, count, sizeof(Rule), compare_timing);
        ok = fuse_sorted(&fusion, count);
    }
    free(fusion.cohort_of);
    VEC_FREE(&fusion.rows);
    VEC_FREE(&fusion.scratch);
    return ok;
}

void fused_free(Network *fused, const Network *network) {
    if (fused->rules.items != network->rules.items) {
        VEC_FREE(&fused->rules);
        VEC_FREE(&fused->rows);
    }
}
