#include "analysis/outbreak/epidemic.h"

#include "base/heap.h"
#include "random/chance.h"
#include "random/exact_math.h"

#include <math.h>

/* What a draw is for. */
enum { FOR_BEGIN, FOR_FIRST_CASES, FOR_CASES };
enum { FOR_LATENT, FOR_INFECTIOUS, FOR_IMMUNE, FOR_LAYER };

bool epidemic_init(Epidemic *epidemic, const Premise *premise) {
    const Network *network = premise->network;
    *epidemic = (Epidemic){premise, .hosts = NEW_ARRAY(Host, network->node_count)};
    for (Node node = 0; epidemic->hosts && node < network->node_count; node++)
        epidemic->hosts[node] = (Host){hash_number(0, network->ids[node]), INFINITY, -INFINITY, 0};
    return epidemic->hosts;
}

void epidemic_free(Epidemic *epidemic) {
    free(epidemic->hosts);
    VEC_FREE(&epidemic->attempts);
    VEC_FREE(&epidemic->lots);
    VEC_FREE(&epidemic->cases);
}

/* A partner that a case may infect. */
typedef struct {
    Node target;
    uint32_t timeline;
    uint64_t draw;
    double threshold;     /* -log(1 - unit) over the hazard, where the unit is that of the draw */
    const Segment *first; /* that ends after the case can begin to infect it */
    double head;          /* the exposure in that segment from then on */
} Prospect;

static inline bool is_up_to(const Segment *segment, size_t field, double value) {
    double own = 0;
    memcpy(&own, (const char *)segment + field, sizeof own);
    return own <= value;
}

/* How many segments have at most that value in the field. The last few are compared all at once,
 * since each step of a bisection waits for the one before. */
static inline uint32_t count_up_to(const Segment *segments, size_t count, size_t field,
                                   double value) {
    size_t found = 0;
    for (; count > SEGMENTS_AT_ONCE; count -= count / 2)
        found += is_up_to(&segments[found + count / 2 - 1], field, value) ? count / 2 : 0;
    unsigned passed = 0;
#pragma GCC unroll 8
    for (size_t i = SEGMENTS_AT_ONCE; i-- > 0;)
        passed = 2 * passed + is_up_to(&segments[found + i], field, value);
    return (uint32_t)(found + MIN(lowest_bit(~passed), count));
}

/* Returns a bound on the exposure from one time to the other. A close one takes a second search. */
static inline double look_up(const Exposure *exposure, Prospect *prospect, double from,
                             double until, bool is_close) {
    const Timeline *timeline = &exposure->timelines.all.items[prospect->timeline];
    const Segment *segments = exposure->timelines.segments.items + timeline->first;
    uint32_t last = timeline->count - 1;
    uint32_t passed = count_up_to(segments, timeline->count, offsetof(Segment, end), from);
    const Segment *first = prospect->first = segments + MIN(passed, last);
    double start = MAX(from, first->start);
    if (is_close)
        last = MIN(count_up_to(segments, timeline->count, offsetof(Segment, end), until), last);
    prospect->head = first->rate * (exposure->law.per_contact ? 1 : first->end - start);
    double bound = prospect->head + (segments[last].after - first->after);
    return bound * ((passed < timeline->count) & (start < until));
}

static inline void find_threshold(const Exposure *exposure, Prospect *prospect) {
    prospect->threshold = exact_log(1 - unit_of(prospect->draw)) * (-1 / exposure->law.hazard);
}

/* When the exposure passes the threshold; INFINITY if it never does. */
static inline double find_crossing(const Exposure *exposure, const Prospect *prospect, double from,
                                   uint32_t *place) {
    const Timeline *timeline = &exposure->timelines.all.items[prospect->timeline];
    const Segment *segments = exposure->timelines.segments.items + timeline->first;
    const Segment *segment = prospect->first;
    double threshold = prospect->threshold;
    if (threshold >= prospect->head) {
        threshold = (threshold - prospect->head) + segment->after;
        segment =
            segments + count_up_to(segments, timeline->count, offsetof(Segment, after), threshold);
        if (segment == segments + timeline->count)
            return INFINITY;
        threshold -= segment[-1].after;
    }
    *place = (uint32_t)(segment - segments);
    if (exposure->law.per_contact)
        return segment->start;
    double time = MAX(segment->start, from) + threshold / segment->rate;
    return time < segment->end ? time : nextafter(segment->end, -INFINITY); /* by rounding */
}

static inline int compare_attempts(const Attempt *a, const Attempt *b) {
    if (__builtin_expect(a->time == b->time, 0))
        return a->target != b->target ? COMPARE(a->target, b->target)
                                      : COMPARE(a->source, b->source);
    return a->time < b->time ? -1 : 1;
}

static inline uint64_t draw_for_attempt(uint64_t case_key, const Host *target, uint64_t number) {
    return scramble((case_key ^ target->key) + number * GOLDEN_GAMMA);
}

static inline bool schedule(Epidemic *epidemic, const Prospect *prospect, double from,
                            uint32_t source, uint64_t number) {
    Host *target = &epidemic->hosts[prospect->target];
    double until = epidemic->cases.items[source].recovered;
    Attempt attempt = {0, prospect->target, source, prospect->timeline, 0, number};
    attempt.time = find_crossing(epidemic->premise->exposure, prospect, from, &attempt.segment);
    if (attempt.time >= MIN(until, target->due))
        return true;
    if (!VEC_RESERVE(&epidemic->attempts, 1))
        return false;
    HEAP_PUSH_BY(&epidemic->attempts, compare_attempts, attempt);
    if (!epidemic->premise->disease->immune.text)
        target->due = attempt.time;
    return true;
}

/* Drops those that cannot reach their threshold, since -log(1 - unit) is at least the unit.
 * Partners with one timeline share the search. There is room for one more. */
static size_t keep_exposed(const Epidemic *epidemic, const Case *own, Prospect *prospects,
                           size_t count) {
    const Exposure *exposure = epidemic->premise->exposure;
    Prospect searched = {.timeline = NO_TIMELINE, .first = exposure->timelines.segments.items};
    double most = 0;
    size_t kept = 0;
    prospects[count] = searched;
    for (size_t i = 0; i < count; i++) {
        Prospect next = prospects[i];
        if (next.timeline != searched.timeline) {
            searched.timeline = next.timeline;
            most = look_up(exposure, &searched, own->infectious, own->recovered,
                           prospects[i + 1].timeline == next.timeline);
        }
        prospects[kept] =
            (Prospect){next.target, next.timeline, next.draw, 0, searched.first, searched.head};
        kept += (unit_of(next.draw) < exposure->law.hazard * most) &
                (searched.first->start < epidemic->hosts[next.target].due);
    }
    return kept;
}

/* Partners are sifted some at a time, and without branches, which would be mispredicted. */
static bool expose_partners(Epidemic *epidemic, uint32_t number) {
    enum { AT_ONCE = 64 };
    const Exposure *exposure = epidemic->premise->exposure;
    const Timeline *timelines = exposure->timelines.all.items;
    const Case *own = &epidemic->cases.items[number];
    const uint64_t *next = exposure->neighbours + exposure->firsts[own->node];
    const uint64_t *end = exposure->neighbours + exposure->firsts[own->node + 1];
    const Host *hosts = epidemic->hosts;
    uint64_t key = own->key;
    double from = own->infectious;
    size_t phase = phase_at(&exposure->law, from);
    Prospect prospects[AT_ONCE + 1];
    for (size_t count = AT_ONCE; count == AT_ONCE;) {
        for (count = 0; count < AT_ONCE && next < end && timelines[*next >> 32].last > from;
             next++) {
            const Host *target = &hosts[(Node)*next];
            Prospect *prospect = &prospects[count];
            prospect->target = (Node)*next;
            prospect->timeline = (uint32_t)(*next >> 32);
            prospect->draw = draw_for_attempt(key, target, 0);
            count += (prospect->draw >> 56 <= timelines[prospect->timeline].chances[phase]) &
                     (target->due > from);
        }
        size_t kept = keep_exposed(epidemic, own, prospects, count);
        for (size_t i = 0; i < kept; i++)
            find_threshold(exposure, &prospects[i]);
        for (size_t i = 0; i < kept; i++)
            if (!schedule(epidemic, &prospects[i], from, number, 0))
                return false;
    }
    return true;
}

static bool try_again(Epidemic *epidemic, Attempt attempt) {
    const Exposure *exposure = epidemic->premise->exposure;
    const Case *source = &epidemic->cases.items[attempt.source];
    const Host *target = &epidemic->hosts[attempt.target];
    Prospect prospect = {attempt.target,
                         attempt.timeline,
                         draw_for_attempt(source->key, target, attempt.number + 1),
                         0,
                         NULL,
                         0};
    find_threshold(exposure, &prospect);
    return look_up(exposure, &prospect, target->susceptible, source->recovered, false) == 0 ||
           schedule(epidemic, &prospect, target->susceptible, attempt.source, attempt.number + 1);
}

static inline double draw_period(const LengthOption *period, double otherwise, uint64_t key,
                                 int purpose) {
    if (!period->length.distribution)
        return period->text ? (double)period->length.seconds : otherwise;
    uint64_t state = hash_number(key, (uint64_t)purpose);
    double drawn = draw_from(period->length.distribution, &state).number;
    return MAX(drawn, 0);
}

/* Nobody is infected twice within a second, or periods near 0 would stop time. */
static bool add_case(Epidemic *epidemic, uint64_t cases_key, Node node, Node source, double time) {
    const DiseaseOptions *disease = epidemic->premise->disease;
    Host *host = &epidemic->hosts[node];
    Case made = {.infected = time,
                 .key = scramble((cases_key ^ host->key) + host->times_infected * GOLDEN_GAMMA),
                 .node = node,
                 .source = source,
                 .is_first_time = host->times_infected++ == 0};
    made.infectious =
        time + (source == NO_NODE ? 0 : draw_period(&disease->latent, 0, made.key, FOR_LATENT));
    made.recovered =
        made.infectious + draw_period(&disease->infectious, INFINITY, made.key, FOR_INFECTIOUS);
    made.susceptible =
        made.recovered + draw_period(&disease->immune, INFINITY, made.key, FOR_IMMUNE);
    if (made.susceptible < time + 1 || made.susceptible == time)
        made.susceptible = MAX(time + 1, nextafter(time, INFINITY));
    host->susceptible = made.susceptible;
    host->due = disease->immune.text ? INFINITY : -INFINITY;
    epidemic->size += made.is_first_time;
    epidemic->last_recovery = MAX(epidemic->last_recovery, made.recovered);
    return epidemic->cases.count < UINT32_MAX && VEC_PUSH(&epidemic->cases, made);
}

/* Each node draws a lot, and those with the highest are chosen. */
static bool choose_first_cases(Epidemic *epidemic, uint64_t key) {
    const InitialOption *initial = &epidemic->premise->disease->initial;
    uint64_t count = initial->text ? initial->count : 1;
    uint64_t least =
        count || initial->chance == 1 ? 0 : UINT64_MAX - (uint64_t)(initial->chance * 0x1p64);
    epidemic->lots.count = 0;
    for (Node node = 0; node < epidemic->premise->network->node_count; node++) {
        Lot lot = {scramble(key ^ epidemic->hosts[node].key), node};
        if (lot.draw < least)
            continue;
        if (count && epidemic->lots.count == count)
            HEAP_DROP_LEAST(&epidemic->lots, draw);
        if (!VEC_RESERVE(&epidemic->lots, 1))
            return false;
        HEAP_PUSH(&epidemic->lots, draw, lot);
        least = epidemic->lots.count == count ? epidemic->lots.items[0].draw : least;
    }
    return true;
}

static int compare_lots(const void *a, const void *b) {
    return COMPARE(((const Lot *)a)->node, ((const Lot *)b)->node);
}

static bool begin_run(Epidemic *epidemic, uint64_t run_key, uint64_t cases_key) {
    const Premise *premise = epidemic->premise;
    for (size_t i = 0; i < epidemic->cases.count; i++) {
        Host *host = &epidemic->hosts[epidemic->cases.items[i].node];
        *host = (Host){host->key, INFINITY, -INFINITY, 0};
    }
    epidemic->cases.count = epidemic->size = 0;
    epidemic->last_recovery = -INFINITY;
    uint64_t state = hash_number(run_key, FOR_BEGIN);
    epidemic->begin = premise->begin + (int64_t)random_below(&state, premise->begin_spread);
    double time = (double)(epidemic->begin - premise->exposure->law.origin);
    bool ok =
        premise->roots.count || choose_first_cases(epidemic, hash_number(run_key, FOR_FIRST_CASES));
    if (epidemic->lots.count > 1)
        qsort(epidemic->lots.items, epidemic->lots.count, sizeof(Lot), compare_lots);
    for (size_t i = 0; ok && i < epidemic->lots.count; i++)
        ok = add_case(epidemic, cases_key, epidemic->lots.items[i].node, NO_NODE, time);
    for (size_t i = 0; ok && i < premise->roots.count; i++)
        ok = add_case(epidemic, cases_key, premise->roots.items[i], NO_NODE, time);
    for (uint32_t i = 0; ok && i < epidemic->cases.count; i++)
        ok = expose_partners(epidemic, i);
    return ok;
}

static bool infect(Epidemic *epidemic, uint64_t cases_key, Attempt attempt) {
    const Exposure *exposure = epidemic->premise->exposure;
    if (!add_case(epidemic, cases_key, attempt.target, epidemic->cases.items[attempt.source].node,
                  attempt.time))
        return false;
    Case *made = &epidemic->cases.items[epidemic->cases.count - 1];
    if (exposure->law.keeps_layers) {
        uint64_t state = hash_number(made->key, FOR_LAYER);
        made->layer =
            layer_in(&exposure->timelines,
                     exposure->timelines.all.items[attempt.timeline].first + attempt.segment,
                     draw_unit(&state));
    }
    return expose_partners(epidemic, (uint32_t)epidemic->cases.count - 1);
}

bool run_epidemic(Epidemic *epidemic, uint64_t run) {
    uint64_t run_key = hash_number(scramble(~epidemic->premise->seed), run);
    uint64_t cases_key = hash_number(run_key, FOR_CASES);
    bool wanes = epidemic->premise->disease->immune.text;
    bool ok = begin_run(epidemic, run_key, cases_key);
    while (ok && epidemic->attempts.count) {
        Attempt attempt = epidemic->attempts.items[0];
        HEAP_DROP_LEAST_BY(&epidemic->attempts, compare_attempts);
        ok = (epidemic->hosts[attempt.target].susceptible > attempt.time ||
              infect(epidemic, cases_key, attempt)) &&
             (!wanes || try_again(epidemic, attempt));
    }
    return ok;
}
