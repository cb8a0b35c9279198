#include "network/sampled_rule.h"

#include "base/sort.h"
#include "random/chance.h"

static bool walk_lane(const Sampling *sampling, Walk *walk, Stretch stretch, const Odds *odds,
                      double weight) {
    return sampling->pool.sums
               ? walk_by_weight(walk, stretch, &sampling->pool, odds->chance * weight)
               : walk_evenly(walk, stretch, odds);
}

/* Begins a few places before the row does. */
static bool walk_all_lanes(const Sampling *sampling, Walk *walk, RowFacts row) {
    uint32_t count = sampling->pool.lane_count;
    const uint32_t *marks = sampling->marks + row.first / count * count;
    const Odds *odds = sampling->odds + (size_t)row.lane * count;
    for (uint32_t lane = 0; lane < count; lane++) {
        Stretch stretch = {lane, marks[lane], sampling->pool.lane_starts[lane + 1]};
        if (!walk_lane(sampling, walk, stretch, &odds[lane], row.weight))
            return false;
    }
    for (size_t i = 0; i < walk->hits->count; i++)
        walk->hits->items[i] = sampling->places[walk->hits->items[i]];
    return true;
}

static bool draw_places(const Sampling *sampling, RowFacts row, size_t count, uint64_t key,
                        Drawn *drawn) {
    Walk walk = begin_walk(key, &drawn->places);
    Stretch own = {row.lane, row.first, row.first + (uint32_t)count};
    bool ok = sampling->marks
                  ? walk_all_lanes(sampling, &walk, row)
                  : walk_lane(sampling, &walk, own, &sampling->odds[row.lane], row.weight);
    return ok && (!(sampling->marks || sampling->pool.sums) ||
                  sort_keys(&drawn->places, 0, &drawn->scratch));
}

static Interval draw_times(const Rule *rule, int64_t start, uint64_t *state) {
    const Sampling *sampling = rule->parameters;
    int64_t length = draw_length(sampling->length, 1, rule->duration, state);
    start += (int64_t)random_below(state, (uint64_t)(rule->duration - length) + 1);
    return (Interval){start, start + length, 1};
}

static bool emit(const Rule *rule, const Row *row, uint64_t id, int64_t start, Drawn *drawn,
                 Partners *partners) {
    const Sampling *sampling = rule->parameters;
    RowFacts facts = sampling->rows ? sampling->rows[row->number] : (RowFacts){0};
    uint64_t fixed_key = hash_number(rule->seed, id);
    uint64_t present_key = hash_number(fixed_key, (uint64_t)start);
    bool has_times = is_scattered(rule);
    drawn->nodes.count = drawn->times.count = 0;
    if (!draw_places(sampling, facts, partners->count, sampling->is_fixed ? fixed_key : present_key,
                     drawn))
        return false;
    for (size_t i = 0; has_times && i < drawn->places.count; i++)
        prefetch(partners->items + MIN(drawn->places.items[i] - facts.first, partners->count));
    present_key = scramble(present_key ^ sampling->salt);
    for (size_t i = 0; i < drawn->places.count; i++) {
        uint64_t place = drawn->places.items[i];
        if (place - facts.first >= partners->count ||
            (sampling->parts && sampling->parts[place] == sampling->parts[facts.first - 1]))
            continue;
        Node partner = partners->items[place - facts.first];
        uint64_t state = has_times || sampling->thinning < 1 ? hash_number(present_key, place) : 0;
        if (partner == NO_NODE ||
            (sampling->thinning < 1 && draw_unit(&state) >= sampling->thinning))
            continue;
        if (!VEC_PUSH(&drawn->nodes, partner) ||
            (has_times && !VEC_PUSH(&drawn->times, draw_times(rule, start, &state))))
            return false;
    }
    *partners =
        (Partners){drawn->nodes.items, has_times ? drawn->times.items : NULL, drawn->nodes.count};
    return true;
}

static Leeway find_leeway(const Rule *rule) {
    const Sampling *sampling = rule->parameters;
    int64_t shortest =
        sampling->length.distribution ? 1 : MIN(sampling->length.seconds, rule->duration);
    return (Leeway){rule->duration - shortest, shortest};
}

/* Each lane of a row ends with a draw, and others give pairs that are then left out. */
static Work expect(const Rule *rule) {
    const Sampling *sampling = rule->parameters;
    Pairs pairs = rule->pairs;
    double lanes = sampling->marks ? sampling->pool.lane_count : 1;
    uint64_t in_vain = saturating_add(
        expect_among(rule, pairs.pair_count, sampling->drawn_share - sampling->kept_share),
        expect_among(rule, pairs.unselected, sampling->drawn_share));
    return (Work){expect_among(rule, pairs.pair_count, sampling->kept_share),
                  saturating_add(expect_among(rule, pairs.count, lanes), in_vain)};
}

const RuleKind sampled_rule = {.emit = emit, .work = expect};
const RuleKind lasting_rule = {.emit = emit, .leeway = find_leeway, .work = expect};
