/* Who may meet, as rows. The order in which rules are added, and each step of their seeds, decide
 * the draws of stored scenarios. */
#include "base/sort.h"
#include "front/lower/lower.h"
#include "front/sema/identity.h"
#include "network/sampled_rule.h"

static bool make_random(Lowering *lowering, const Meeting *meeting, Rule *rule) {
    if (!lowering->last_chance || lowering->last_chance->probability != meeting->probability) {
        Chance *chance = ARENA_NEW(&lowering->builder.network.arena, Chance, 1);
        if (!chance)
            return false;
        *chance = chance_of(meeting->probability);
        lowering->last_chance = chance;
    }
    rule->kind = &random_rule;
    rule->parameters = lowering->last_chance;
    return true;
}

static bool add_rule(Builder *builder, const Meeting *meeting, Rule *rule) {
    return (!meeting->mixing || make_sampled(builder, meeting, 0, rule)) &&
           builder_add_rule(builder, rule);
}

static bool add_upward(Builder *builder, const Meeting *meeting, Rule *rule, const Keys *lesser,
                       const Keys *greater) {
    rule->seed = hash_number(rule->seed, 0);
    return builder_add_upward(builder, lesser, greater, &rule->pairs) &&
           add_rule(builder, meeting, rule);
}

/* The lists may share nodes, and yet each pair must be drawn once. By its lesser node, a pair is in
 * exactly one of these three. */
static bool lower_with(Builder *builder, const Meeting *meeting, Rule *rule, const Keys *a,
                       const Keys *b) {
    Keys only_a = {0};
    Keys only_b = {0};
    Keys both = {0};
    bool ok = filter_keys(a, b, false, &only_a) && filter_keys(b, a, false, &only_b) &&
              filter_keys(a, b, true, &both) && add_upward(builder, meeting, rule, a, b) &&
              add_upward(builder, meeting, rule, &only_b, a) &&
              add_upward(builder, meeting, rule, &both, &only_a);
    VEC_FREE(&only_a);
    VEC_FREE(&only_b);
    VEC_FREE(&both);
    return ok;
}

static bool lower_arcs(Builder *builder, const Meeting *meeting, Rule *rule, const Keys *from,
                       const Keys *to) {
    rule->direction = U_TO_V;
    if (!add_upward(builder, meeting, rule, from, to))
        return false;
    rule->direction = V_TO_U;
    return add_upward(builder, meeting, rule, to, from);
}

/* A rule has one row for each node, so parts that share a member go on different sheets. Each key
 * is a part's sheet times 2^32 plus the part. */
static bool assign_sheets(const Group *group, Keys *order) {
    uint32_t *first_free = NEW_ARRAY(uint32_t, has_shared_members(group) ? group->ids.count : 0);
    Keys scratch = {0};
    bool ok = first_free && VEC_RESERVE(order, group->ends.count);
    for (size_t number = 1; ok && number <= group->ends.count; number++) {
        Part part = has_shared_members(group) ? group_part(group, number) : (Part){0};
        uint32_t sheet = 0;
        for (size_t i = 0; i < part.count; i++)
            sheet = MAX(sheet, first_free[part.places[i]]);
        for (size_t i = 0; i < part.count; i++)
            first_free[part.places[i]] = sheet + 1;
        order->items[order->count++] = (uint64_t)sheet << 32 | (number - 1);
    }
    ok = ok && sort_keys(order, 32, &scratch);
    free(first_free);
    VEC_FREE(&scratch);
    return ok;
}

static bool make_sheets(Builder *builder, const Group *group, PairsList *sheets) {
    Keys order = {0};
    Numbers parts = {0};
    bool ok = assign_sheets(group, &order);
    for (size_t i = 0; ok && i < order.count; i++) {
        ok = VEC_PUSH(&parts, (uint32_t)order.items[i]);
        if (!ok || (i + 1 < order.count && order.items[i + 1] >> 32 == order.items[i] >> 32))
            continue;
        Pairs pairs;
        ok = builder_add_parts(builder, group, &parts, &pairs) && VEC_PUSH(sheets, pairs);
        parts.count = 0;
    }
    VEC_FREE(&order);
    VEC_FREE(&parts);
    return ok;
}

static bool lower_each(Lowering *lowering, const Meeting *meeting, Rule *rule) {
    PairsList own = {0};
    bool is_named = meeting->group_index != NO_GROUP;
    while (is_named && lowering->groups.count <= meeting->group_index)
        if (!VEC_PUSH(&lowering->groups, (GroupRows){0}))
            return false;
    PairsList *sheets =
        is_named ? &lowering->groups.items[meeting->group_index].sheets[is_regular(rule)] : &own;
    bool ok = sheets->count || make_sheets(&lowering->builder, meeting->group, sheets);
    for (size_t i = 0; ok && i < sheets->count; i++) {
        rule->pairs = sheets->items[i];
        ok = add_rule(&lowering->builder, meeting, rule);
        rule->seed = hash_text(rule->seed, slice_of("EACH"));
    }
    VEC_FREE(&own);
    return ok;
}

static bool list_members(Part part, Keys *ids) {
    bool ok = true;
    for (size_t i = 0; ok && i < part.count; i++)
        ok = VEC_PUSH(ids, part_member(part, i));
    return ok;
}

/* All pairs are drawn, and those within a part are left out. That at most doubles the work, once a
 * part with over half of the members has been set against the rest as WITH would. */
static bool lower_across(Builder *builder, const Meeting *meeting, Rule *rule) {
    const Group *group = meeting->group;
    Keys largest = {0};
    Keys rest = {0};
    uint64_t within = 0;
    bool ok = true;
    for (size_t number = 1; number <= group->ends.count; number++) {
        Part part = group_part(group, number);
        if (2 * part.count > group->ids.count)
            ok = list_members(part, &largest);
        else
            within += (uint64_t)part.count * (part.count - 1) / 2;
    }
    ok = ok && filter_keys(&group->ids, &largest, false, &rest) &&
         builder_add_clique(builder, &rest, &rule->pairs) &&
         (rule->pairs.pair_count == within ||
          (make_sampled(builder, meeting, within, rule) && builder_add_rule(builder, rule))) &&
         (largest.count == 0 || lower_with(builder, meeting, rule, &largest, &rest));
    VEC_FREE(&largest);
    VEC_FREE(&rest);
    return ok;
}

bool lower_rule(Lowering *lowering, const Meeting *meeting) {
    Builder *builder = &lowering->builder;
    Rule rule = {.schedule = meeting->schedule,
                 .duration = meeting->duration,
                 .layer = meeting->layer,
                 .kind = meeting->mixing ? &sampled_rule : &regular_rule,
                 .seed = is_random(meeting) ? pairs_identity(meeting) : 0,
                 .origin = meeting->statement->span};
    if (!meeting->mixing && is_random(meeting) && !make_random(lowering, meeting, &rule))
        return false;
    switch (meeting->shape) {
    case SHAPE_EACH:
        return lower_each(lowering, meeting, &rule);
    case SHAPE_WITH:
        return lower_with(builder, meeting, &rule, meeting->members, meeting->others);
    case SHAPE_TO:
        return lower_arcs(builder, meeting, &rule, meeting->members, meeting->others);
    case SHAPE_ACROSS:
        return lower_across(builder, meeting, &rule);
    default:
        return builder_add_clique(builder, meeting->group ? &meeting->group->ids : meeting->members,
                                  &rule.pairs) &&
               add_rule(builder, meeting, &rule);
    }
}
