/* The tables that a sampled rule draws from, in the order in which the builder laid out its rows.
 */
#include "base/sort.h"
#include "front/lower/lower.h"
#include "front/sema/identity.h"
#include "network/sampled_rule.h"

typedef struct {
    const Meeting *meeting;
    const NodeSet *nodes;
    Arena *arena;
    const Row *rows;
    uint32_t row_count;
    uint32_t base, count; /* the rule's stretch of the network's partners */
    uint32_t *members;    /* by place: which of the mixing's `everyone` it holds */
    uint32_t *parts;      /* by member */
    uint32_t *lanes;      /* by place */
    Sampling *sampling;
} Layout;

static uint32_t member_with(const Layout *layout, Ticket ticket, size_t hint) {
    const Keys *everyone = layout->meeting->mixing->everyone;
    return (uint32_t)seek_key(everyone->items, everyone->count, hint,
                              id_of_ticket(layout->nodes, ticket));
}

/* Among all pairs of a list or a part, a row's own node stands just before it. */
static bool find_places(Layout *layout, const Network *network, bool holds_own_nodes) {
    uint32_t end = 0;
    layout->base = UINT32_MAX;
    for (const Row *row = layout->rows; row < layout->rows + layout->row_count; row++) {
        layout->base = MIN(layout->base, row->first - holds_own_nodes);
        end = MAX(end, row->first + row->count);
    }
    layout->count = end - layout->base;
    layout->members = NEW_ARRAY(uint32_t, layout->count);
    layout->lanes = NEW_ARRAY(uint32_t, layout->count);
    for (uint32_t place = 0, member = 0; layout->members && place < layout->count; place++)
        layout->members[place] = member =
            member_with(layout, network->partners.items[layout->base + place], member);
    return layout->members && layout->lanes;
}

static bool find_parts(Layout *layout) {
    const Group *group = layout->meeting->group;
    layout->parts = NEW_ARRAY(uint32_t, group->ids.count);
    for (uint32_t part = 1; layout->parts && part < group->ends.count; part++)
        for (uint32_t at = group->ends.items[part - 1]; at < group->ends.items[part]; at++)
            layout->parts[group->by_part.items[at]] = part;
    return layout->parts;
}

/* With EACH, a lane is a part, which ends with the member that has no row. Else there is one. */
static bool make_lanes(Layout *layout) {
    const Meeting *meeting = layout->meeting;
    bool by_part = meeting->shape == SHAPE_EACH;
    uint32_t count = by_part ? layout->count - layout->row_count : 1;
    uint32_t *starts = ARENA_NEW(layout->arena, uint32_t, count + 1);
    Odds *odds = ARENA_NEW(layout->arena, Odds, count);
    if (!starts || !odds)
        return false;
    for (uint32_t i = 0; by_part && i < layout->row_count; i++)
        layout->lanes[layout->rows[i].first - 1 - layout->base] = true;
    for (uint32_t place = 0, lane = 0; place < layout->count; place++) {
        bool is_last = by_part ? !layout->lanes[place] : place + 1 == layout->count;
        layout->lanes[place] = lane;
        if (is_last) {
            starts[lane + 1] = place + 1;
            odds[lane] = odds_of(chance_in_part(meeting, place + 1 - starts[lane]));
            lane++;
        }
    }
    layout->sampling->pool = (Pool){.lane_starts = starts, .lane_count = count};
    layout->sampling->odds = odds;
    return true;
}

/* The rows are all pairs of the group, so places are members. */
static bool make_matrix_lanes(Layout *layout) {
    const Group *group = layout->meeting->group;
    Sampling *sampling = layout->sampling;
    size_t count = group->ends.count;
    uint32_t *starts = ARENA_NEW(layout->arena, uint32_t, count + 1);
    uint32_t *places = ARENA_NEW(layout->arena, uint32_t, layout->count);
    uint32_t *marks = ARENA_NEW(layout->arena, uint32_t, layout->count + 2 * count);
    Odds *odds = ARENA_NEW(layout->arena, Odds, count * count);
    if (!starts || !places || !marks || !odds)
        return false;
    memcpy(starts + 1, group->ends.items, count * sizeof *starts);
    memcpy(places, group->by_part.items, layout->count * sizeof *places);
    memcpy(layout->lanes, layout->parts, layout->count * sizeof *layout->lanes);
    memcpy(marks, starts, count * sizeof *marks);
    for (size_t first = 0; first < layout->count; first += count) {
        uint32_t *next = memcpy(marks + first + count, marks + first, count * sizeof *marks);
        for (size_t place = first; place < MIN(first + count, layout->count); place++)
            next[layout->parts[place]]++;
    }
    for (size_t i = 0; i < count * count; i++)
        odds[i] = odds_of(layout->meeting->mixing->matrix[i]);
    sampling->pool = (Pool){.lane_starts = starts, .lane_count = (uint32_t)count};
    sampling->odds = odds;
    sampling->places = places;
    sampling->marks = marks;
    return true;
}

static bool keep_parts(const Layout *layout) {
    uint32_t *parts = ARENA_NEW(layout->arena, uint32_t, layout->count);
    for (uint32_t place = 0; parts && place < layout->count; place++)
        parts[place] = layout->parts[layout->members[place]];
    layout->sampling->parts = parts;
    return parts;
}

static bool keep_weights(const Layout *layout) {
    const uint32_t *places = layout->sampling->places;
    double *weights = NEW_ARRAY(double, layout->count);
    for (uint32_t at = 0; weights && at < layout->count; at++)
        weights[at] = layout->meeting->mixing->weights[layout->members[places ? places[at] : at]];
    bool ok = weights && weigh_pool(&layout->sampling->pool, weights, layout->arena);
    free(weights);
    return ok;
}

static bool keep_rows(const Layout *layout) {
    const double *weights = layout->meeting->mixing->weights;
    bool is_matrix = layout->meeting->shape == SHAPE_MIX;
    RowFacts *facts = ARENA_NEW(layout->arena, RowFacts, layout->row_count);
    for (uint32_t i = 0, member = 0; facts && i < layout->row_count; i++) {
        uint32_t first = layout->rows[i].first - layout->base;
        member = weights ? member_with(layout, layout->rows[i].node, member) : 0;
        facts[i] =
            (RowFacts){weights ? weights[member] : 1, first, layout->lanes[first - is_matrix]};
    }
    layout->sampling->rows = facts;
    return facts;
}

static bool make_tables(Builder *builder, const Meeting *meeting, bool is_across, Pairs pairs,
                        Sampling *sampling) {
    Layout layout = {.meeting = meeting,
                     .nodes = builder->nodes,
                     .arena = &builder->network.arena,
                     .rows = builder->network.rows.items + pairs.first,
                     .row_count = pairs.count,
                     .sampling = sampling};
    bool is_matrix = meeting->shape == SHAPE_MIX;
    bool ok = find_places(&layout, &builder->network,
                          is_across || is_matrix || meeting->shape == SHAPE_EACH) &&
              (!(is_across || is_matrix) || find_parts(&layout)) &&
              (is_matrix ? make_matrix_lanes(&layout) : make_lanes(&layout)) &&
              (!is_across || keep_parts(&layout)) &&
              (!meeting->mixing->weights || keep_weights(&layout)) && keep_rows(&layout);
    free(layout.members);
    free(layout.parts);
    free(layout.lanes);
    return ok;
}

bool make_sampled(Builder *builder, const Meeting *meeting, uint64_t within, Rule *rule) {
    const Mixing *mixing = meeting->mixing;
    Arena *arena = &builder->network.arena;
    Sampling *sampling = ARENA_NEW(arena, Sampling, 1);
    Odds *odds = ARENA_NEW(arena, Odds, 1);
    if (!sampling || !odds)
        return false;
    *odds = odds_of(meeting->probability);
    double apart = 1 - (double)within / (double)MAX(rule->pairs.pair_count, 1);
    *sampling = (Sampling){.odds = odds,
                           .is_fixed = mixing->is_fixed,
                           .thinning = mixing->thinning,
                           .length = mixing->length,
                           .salt = length_identity(mixing->length),
                           .drawn_share = mixing->mean_chance,
                           .kept_share = mixing->mean_chance * apart * mixing->thinning};
    bool has_length = mixing->length.distribution || mixing->length.seconds;
    bool differs = mixing->weights || mixing->matrix || mixing->per_member != 0;
    rule->kind = has_length ? &lasting_rule : &sampled_rule;
    rule->parameters = sampling;
    rule->is_steady = !has_length && mixing->thinning == 1 &&
                      (mixing->is_fixed || (!differs && meeting->probability == 1));
    if (mixing->length.distribution &&
        !(sampling->length.distribution = copy_distribution(mixing->length.distribution, arena)))
        return false;
    return rule->pairs.count == 0 || !(differs || within) ||
           make_tables(builder, meeting, within > 0, rule->pairs, sampling);
}
