/* Pairs of one rule often share a timeline, which this allows for. It does not see that pairs of
 * several rules share fewer, so the index also watches its size as it grows. */
#include "analysis/outbreak/exposure.h"

typedef struct {
    double pairs, timelines, segments;
} Footprint;

static Footprint footprint_of(const Rule *rule) {
    double contacts = (double)rule_contact_bound(rule);
    double occurrences = (double)rule->schedule.count;
    if (is_scattered(rule)) {
        double pairs = MIN(contacts, (double)rule->pairs.pair_count);
        return (Footprint){pairs, pairs, contacts};
    }
    if (is_regular(rule) || rule->is_steady)
        return (Footprint){contacts / occurrences, 1, occurrences};
    double pairs = MIN(contacts, (double)rule->pairs.pair_count);
    double timelines = MIN(pairs, (double)(UINT64_C(1) << MIN(rule->schedule.count, 62)));
    return (Footprint){pairs, timelines, MIN(contacts, timelines * occurrences)};
}

double expect_exposure_bytes(const Network *network, int64_t to) {
    size_t singles = 0;
    for (size_t high = network->contacts.count; singles < high;) {
        size_t middle = singles + (high - singles) / 2;
        if (network->contacts.items[middle].start < to)
            singles = middle + 1;
        else
            high = middle;
    }
    Footprint sum = {(double)singles, 0, (double)singles};
    for (size_t i = 0; i < network->rules.count; i++) {
        Rule rule = network->rules.items[i];
        schedule_narrow(&rule.schedule, -TIME_BOUND, to - 1);
        Footprint own = rule.schedule.count ? footprint_of(&rule) : (Footprint){0};
        sum = (Footprint){sum.pairs + own.pairs, sum.timelines + own.timelines,
                          sum.segments + own.segments};
    }
    double pairs = MIN(sum.pairs, (double)network->node_count * network->node_count / 2);
    return sum.segments * BYTES_PER_SEGMENT + MIN(sum.timelines, pairs) * BYTES_PER_TIMELINE +
           pairs * BYTES_PER_PAIR;
}
