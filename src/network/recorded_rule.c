#include "network/recorded_rule.h"

static bool play(const Rule *rule, const Row *row, uint64_t id, int64_t start, Drawn *drawn,
                 Partners *partners) {
    (void)id;
    const Recording *recording = rule->parameters;
    const Interval *times = recording->times + recording->firsts[row->number];
    bool ok = true;
    drawn->nodes.count = drawn->times.count = 0;
    for (size_t i = 0; ok && i < partners->count; i++)
        ok = partners->items[i] == NO_NODE ||
             (VEC_PUSH(&drawn->nodes, partners->items[i]) &&
              VEC_PUSH(&drawn->times,
                       (Interval){start + times[i].start, start + times[i].end, times[i].value}));
    *partners = (Partners){drawn->nodes.items, drawn->times.items, drawn->nodes.count};
    return ok;
}

static Leeway find_leeway(const Rule *rule) {
    return ((const Recording *)rule->parameters)->leeway;
}

static Work count_contacts(const Rule *rule) {
    return regular_rule.work(rule);
}

const RuleKind recorded_rule = {play, find_leeway, count_contacts};
