/* IMPORT. */
#include "base/sort.h"
#include "front/lower/lower.h"
#include "network/recorded_rule.h"

static uint32_t digit_of(const Contact *contact, int pass) {
    return pass == 0   ? contact->v
           : pass == 1 ? contact->u
           : pass == 2 ? contact->direction
                       : contact->layer;
}

/* By layer, direction, u and v. Each key ends with the contact's index. */
static bool order_by_rows(const Contacts *contacts, Keys *order) {
    Keys scratch = {0};
    bool ok = contacts->count < UINT32_MAX;
    while (ok && order->count < contacts->count)
        ok = VEC_PUSH(order, order->count);
    for (int pass = 0; ok && pass < 4; pass++) {
        for (size_t i = 0; i < order->count; i++) {
            uint32_t index = (uint32_t)order->items[i];
            order->items[i] = (uint64_t)digit_of(&contacts->items[index], pass) << 32 | index;
        }
        ok = sort_keys(order, 32, &scratch);
    }
    VEC_FREE(&scratch);
    return ok;
}

/* For the contacts of one layer and direction. */
static bool add_recorded(Builder *builder, const CheckedImport *import, const uint64_t *order,
                         size_t count) {
    const Contact *contacts = import->contacts->items;
    Arena *arena = &builder->network.arena;
    Recording *recording = ARENA_NEW(arena, Recording, 1);
    Interval *times = ARENA_NEW(arena, Interval, count);
    uint32_t *firsts = ARENA_NEW(arena, uint32_t, MIN(count, import->table.count));
    if (!recording || !times || !firsts)
        return false;
    *recording = (Recording){times, firsts, {0, INT64_MAX}};
    Rule rule = {.schedule = import->timing.schedule,
                 .layer = contacts[(uint32_t)*order].layer,
                 .direction = contacts[(uint32_t)*order].direction,
                 .kind = &recorded_rule,
                 .parameters = recording,
                 .origin = import->timing.statement->span,
                 .is_steady = true};
    Keys partners = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        const Contact *contact = &contacts[(uint32_t)order[i]];
        times[i] = (Interval){contact->start, contact->end, contact->value};
        rule.duration = MAX(rule.duration, contact->end);
        rule.traits |= contact_traits(contact);
        recording->leeway =
            (Leeway){MAX(recording->leeway.latest_start, contact->start),
                     MIN(recording->leeway.shortest, contact->end - contact->start)};
        ok = VEC_PUSH(&partners, import->table.ids[contact->v]);
        if (!ok || (i + 1 < count && contacts[(uint32_t)order[i + 1]].u == contact->u))
            continue;
        firsts[rule.pairs.count] = (uint32_t)rule.pairs.pair_count;
        ok = builder_add_row(builder, import->table.ids[contact->u], &partners, &rule.pairs);
        partners.count = 0;
    }
    VEC_FREE(&partners);
    return ok && builder_add_rule(builder, &rule);
}

static bool lower_repeated(Builder *builder, const CheckedImport *import) {
    const Contact *contacts = import->contacts->items;
    Keys order = {0};
    bool ok = order_by_rows(import->contacts, &order);
    for (size_t first = 0, end = 0; ok && first < order.count; first = end) {
        const Contact *kind = &contacts[(uint32_t)order.items[first]];
        while (end < order.count && contacts[(uint32_t)order.items[end]].layer == kind->layer &&
               contacts[(uint32_t)order.items[end]].direction == kind->direction)
            end++;
        ok = add_recorded(builder, import, order.items + first, end - first);
    }
    VEC_FREE(&order);
    return ok;
}

bool lower_import(Builder *builder, const CheckedImport *import) {
    if (import->repeats)
        return lower_repeated(builder, import);
    const uint64_t *ids = import->table.ids;
    for (size_t i = 0; i < import->contacts->count; i++) {
        const Contact *contact = &import->contacts->items[i];
        Contact *added =
            builder_add_contact(builder, ids[contact_source(contact)], ids[contact_target(contact)],
                                contact->direction != UNDIRECTED);
        if (!added)
            return false;
        *added = (Contact){contact->start, contact->end,   contact->value,  added->u,
                           added->v,       contact->layer, added->direction};
    }
    return true;
}
