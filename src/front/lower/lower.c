/* Turns a checked rule into part of the network. */
#include "front/sema/identity.h"

static const Group *group_of(const Compiler *compiler, const Meeting *meeting) {
    return &compiler->builder.network.groups.groups.items[meeting->group];
}

static bool has_pairs(const Compiler *compiler, const Meeting *meeting) {
    const Keys *members = meeting->members;
    const Keys *others = meeting->others;
    if (meeting->rule->shape == SHAPE_ALL_PAIRS)
        return members->count > 1;
    if (meeting->rule->shape == SHAPE_EACH)
        return group_of(compiler, meeting)->ends.count < group_of(compiler, meeting)->ids.count;
    return members->count && others->count &&
           (members->count + others->count > 2 || members->items[0] != others->items[0]);
}

static bool make_random(Compiler *compiler, const Meeting *meeting, Rule *rule) {
    if (!compiler->last_chance || compiler->last_chance->probability != meeting->probability) {
        Chance *chance = ARENA_NEW(&compiler->builder.network.arena, Chance, 1);
        if (!chance)
            return false;
        *chance = chance_of(meeting->probability);
        compiler->last_chance = chance;
    }
    rule->chance = compiler->last_chance;
    rule->seed = meeting_identity(compiler, meeting);
    return true;
}

static bool add_upward(Builder *builder, Rule *rule, const Keys *lesser, const Keys *greater) {
    rule->seed = hash_number(rule->seed, 0);
    return builder_add_upward(builder, lesser, greater, &rule->pairs) &&
           builder_add_rule(builder, rule);
}

/* The lists may share nodes, and yet each pair must be drawn once. By its lesser node, a pair is in
 * exactly one of these three. */
static bool lower_with(Builder *builder, Rule *rule, const Keys *a, const Keys *b) {
    Keys only_a = {0};
    Keys only_b = {0};
    Keys both = {0};
    bool ok = filter_ids(a, b, false, &only_a) && filter_ids(b, a, false, &only_b) &&
              filter_ids(a, b, true, &both) && add_upward(builder, rule, a, b) &&
              add_upward(builder, rule, &only_b, a) && add_upward(builder, rule, &both, &only_a);
    VEC_FREE(&only_a);
    VEC_FREE(&only_b);
    VEC_FREE(&both);
    return ok;
}

static bool lower_arcs(Builder *builder, Rule *rule, const Keys *from, const Keys *to) {
    rule->direction = U_TO_V;
    if (!add_upward(builder, rule, from, to))
        return false;
    rule->direction = V_TO_U;
    return add_upward(builder, rule, to, from);
}

static bool lower_each(Compiler *compiler, const Meeting *meeting, Rule *rule) {
    const Group *group = group_of(compiler, meeting);
    GroupInfo *info = &compiler->groups.items[meeting->group];
    size_t random = rule->chance != NULL;
    if (!info->lowered[random] &&
        !builder_add_parts(&compiler->builder, group, &info->pairs[random]))
        return false;
    info->lowered[random] = true;
    rule->pairs = info->pairs[random];
    return builder_add_rule(&compiler->builder, rule);
}

static bool lower_rule(Compiler *compiler, const Meeting *meeting) {
    Builder *builder = &compiler->builder;
    Rule rule = {.schedule = meeting->schedule,
                 .duration = meeting->rule->duration.seconds,
                 .layer = meeting->layer,
                 .origin = meeting->statement->span};
    if (meeting->probability < 1 && !make_random(compiler, meeting, &rule))
        return false;
    switch (meeting->rule->shape) {
    case SHAPE_EACH:
        return lower_each(compiler, meeting, &rule);
    case SHAPE_WITH:
        return lower_with(builder, &rule, meeting->members, meeting->others);
    case SHAPE_TO:
        return lower_arcs(builder, &rule, meeting->members, meeting->others);
    default:
        return builder_add_clique(builder, meeting->members, &rule.pairs) &&
               builder_add_rule(builder, &rule);
    }
}

/* A recorded trace is millions of these, and a contact is much lighter than a rule. */
static bool lower_contact(Builder *builder, const Meeting *meeting) {
    int64_t start = meeting->schedule.first.start;
    Contact contact = {.start = start,
                       .end = start + meeting->rule->duration.seconds,
                       .value = 1,
                       .layer = meeting->layer,
                       .direction = meeting->rule->shape == SHAPE_TO ? U_TO_V : UNDIRECTED};
    const uint64_t *members = meeting->members->items;
    return builder_add_contact(builder, members[0],
                               meeting->others->count ? meeting->others->items[0] : members[1],
                               contact);
}

bool lower_meeting(Compiler *compiler, Meeting *meeting) {
    const Statement *statement = meeting->statement;
    if (!has_pairs(compiler, meeting)) {
        Span last =
            is_present(statement->others.span) ? statement->others.span : statement->members.span;
        add_help(
            report(compiler->diagnostics, CODE_TOO_FEW_MEMBERS,
                   is_present(last) ? span_join(statement->members.span, last) : statement->name,
                   "no two different nodes meet here"),
            "add members, or remove the line");
        return true;
    }
    if (meeting->schedule.count == 0 || meeting->probability == 0)
        return true;
    if (meeting->schedule.count == 1 && meeting->probability == 1 &&
        meeting->members->count + meeting->others->count == 2)
        return need(compiler, lower_contact(&compiler->builder, meeting));
    return need(compiler, lower_rule(compiler, meeting));
}
