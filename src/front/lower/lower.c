#include "front/lower/lower.h"

#include "base/sort.h"
#include "front/sema/identity.h"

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
    rule->seed = meeting_identity(meeting);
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
    bool ok = filter_keys(a, b, false, &only_a) && filter_keys(b, a, false, &only_b) &&
              filter_keys(a, b, true, &both) && add_upward(builder, rule, a, b) &&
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
        ok = builder_add_rule(&lowering->builder, rule);
        rule->seed = hash_text(rule->seed, slice_of("EACH"));
    }
    VEC_FREE(&own);
    return ok;
}

static bool lower_rule(Lowering *lowering, const Meeting *meeting) {
    Builder *builder = &lowering->builder;
    Rule rule = {.schedule = meeting->schedule,
                 .duration = meeting->duration,
                 .layer = meeting->layer,
                 .kind = &regular_rule,
                 .origin = meeting->statement->span};
    if (meeting->probability < 1 && !make_random(lowering, meeting, &rule))
        return false;
    switch (meeting->shape) {
    case SHAPE_EACH:
        return lower_each(lowering, meeting, &rule);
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
                       .end = start + meeting->duration,
                       .value = 1,
                       .layer = meeting->layer,
                       .direction = meeting->shape == SHAPE_TO ? U_TO_V : UNDIRECTED};
    const uint64_t *members = meeting->members->items;
    return builder_add_contact(builder, members[0],
                               meeting->others->count ? meeting->others->items[0] : members[1],
                               contact);
}

Lowering lowering_for(const Symbols *symbols) {
    return (Lowering){.builder.nodes = &symbols->nodes};
}

bool lower_statement(Lowering *lowering, const Checked *checked) {
    const Meeting *meeting = &checked->meeting;
    lowering->first_rule = lowering->builder.network.rules.count;
    lowering->first_contact = lowering->builder.network.contacts.count;
    if (checked->kind != CHECKED_MEETING || !meeting->has_pairs || meeting->schedule.count == 0 ||
        meeting->probability == 0)
        return true;
    if (meeting->schedule.count == 1 && meeting->probability == 1 &&
        meeting->members->count + meeting->others->count == 2)
        return lower_contact(&lowering->builder, meeting);
    return lower_rule(lowering, meeting);
}

uint64_t contacts_lowered(const Lowering *lowering) {
    const Network *network = &lowering->builder.network;
    uint64_t contacts = network->contacts.count - lowering->first_contact;
    for (size_t i = lowering->first_rule; i < network->rules.count; i++)
        contacts = saturating_add(contacts, rule_contact_bound(&network->rules.items[i]));
    return contacts;
}

bool finish_lowering(Lowering *lowering, Symbols *symbols, Network *network) {
    Network *own = &lowering->builder.network;
    own->title = symbols->title;
    own->zone_name = symbols->zone_name;
    own->zone = symbols->zone;
    own->attributes = symbols->attributes;
    own->groups = symbols->groups;
    own->layers = symbols->layers;
    arena_adopt(&own->arena, &symbols->calendars);
    *symbols = (Symbols){
        .nodes = symbols->nodes, .annotations = symbols->annotations, .columns = symbols->columns};
    return builder_finish(&lowering->builder, &symbols->annotations, network);
}

void lowering_free(Lowering *lowering) {
    builder_free(&lowering->builder);
    for (size_t i = 0; i < lowering->groups.count; i++) {
        VEC_FREE(&lowering->groups.items[i].sheets[0]);
        VEC_FREE(&lowering->groups.items[i].sheets[1]);
    }
    VEC_FREE(&lowering->groups);
}
