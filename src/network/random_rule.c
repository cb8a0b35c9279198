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

static Work expect(const Rule *rule) {
    const Chance *chance = rule->parameters;
    double expected =
        (double)rule->pairs.pair_count * (double)rule->schedule.count * chance->probability;
    return (Work){expected < 0x1p63 ? (uint64_t)expected + (expected > (double)(uint64_t)expected)
                                    : UINT64_MAX,
                  saturating_multiply(rule->pairs.count, rule->schedule.count)};
}

const RuleKind random_rule = {.emit = draw, .work = expect};
