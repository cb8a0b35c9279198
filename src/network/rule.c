#include "network/rule.h"

static Work count_all_pairs(const Rule *rule) {
    return (Work){.contacts = saturating_multiply(rule->pairs.pair_count, rule->schedule.count)};
}

const RuleKind regular_rule = {.work = count_all_pairs};

void drawn_free(Drawn *drawn) {
    VEC_FREE(&drawn->nodes);
    VEC_FREE(&drawn->times);
}
