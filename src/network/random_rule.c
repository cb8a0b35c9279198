#include "network/random_rule.h"

#if NO_NODE != NOT_SELECTED
#error "rows go to the draw as they are"
#endif

static bool draw(const Rule *rule, uint64_t id, int64_t start, Drawn *drawn, Partners *partners) {
    uint64_t state = hash_number(hash_number(rule->seed, id), (uint64_t)start);
    bool ok = draw_partners(rule->parameters, state, partners->items, (uint32_t)partners->count,
                            &drawn->nodes);
    *partners = (Partners){drawn->nodes.items, NULL, drawn->nodes.count};
    return ok;
}

static uint64_t expect_of(uint64_t places, const Rule *rule) {
    const Chance *chance = rule->parameters;
    double expected = (double)places * (double)rule->schedule.count * chance->probability;
    return expected < 0x1p63 ? (uint64_t)expected + (expected > (double)(uint64_t)expected)
                             : UINT64_MAX;
}

/* A draw ends each row, and others land on nodes that were not selected. */
static Work expect(const Rule *rule) {
    return (Work){expect_of(rule->pairs.pair_count, rule),
                  saturating_add(saturating_multiply(rule->pairs.count, rule->schedule.count),
                                 expect_of(rule->pairs.unselected, rule))};
}

const RuleKind random_rule = {.emit = draw, .work = expect};
