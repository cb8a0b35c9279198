#include "network/rule.h"

static Work count_all_pairs(const Rule *rule) {
    return (Work){.contacts = saturating_multiply(rule->pairs.pair_count, rule->schedule.count)};
}

const RuleKind regular_rule = {.work = count_all_pairs};

uint64_t expect_among(const Rule *rule, uint64_t places, double share) {
    double expected = (double)places * (double)rule->schedule.count * share;
    return expected < 0x1p63 ? (uint64_t)expected + (expected > (double)(uint64_t)expected)
                             : UINT64_MAX;
}

void drawn_free(Drawn *drawn) {
    VEC_FREE(&drawn->nodes);
    VEC_FREE(&drawn->times);
    VEC_FREE(&drawn->places);
    VEC_FREE(&drawn->scratch);
}
