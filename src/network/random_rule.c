#include "network/random_rule.h"

#if NO_NODE != NOT_SELECTED
#error "rows go to the draw as they are"
#endif

static bool draw(const Rule *rule, const Row *row, uint64_t id, int64_t start, Drawn *drawn,
                 Partners *partners) {
    (void)row;
    uint64_t state = hash_number(hash_number(rule->seed, id), (uint64_t)start);
    const Node *all = partners->items;
    uint32_t count = (uint32_t)partners->count;
    bool is_consecutive = rule->pairs.unselected == 0 && all[count - 1] - all[0] == count - 1;
    bool ok = draw_partners(rule->parameters, state, (Candidates){all, count, is_consecutive},
                            &drawn->nodes);
    *partners = (Partners){drawn->nodes.items, NULL, drawn->nodes.count};
    return ok;
}

/* A draw ends each row, and others land on nodes that were not selected. */
static Work expect(const Rule *rule) {
    const Chance *chance = rule->parameters;
    return (Work){expect_among(rule, rule->pairs.pair_count, chance->probability),
                  saturating_add(saturating_multiply(rule->pairs.count, rule->schedule.count),
                                 expect_among(rule, rule->pairs.unselected, chance->probability))};
}

const RuleKind random_rule = {.emit = draw, .work = expect};
