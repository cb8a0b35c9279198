#include "front/lower/lower.h"

/* A recorded trace is millions of these, and a contact is much lighter than a rule. */
static bool lower_contact(Builder *builder, const Meeting *meeting) {
    const uint64_t *members = meeting->members->items;
    uint64_t other = meeting->others->count ? meeting->others->items[0] : members[1];
    Contact *contact = builder_add_contact(builder, members[0], other, meeting->shape == SHAPE_TO);
    if (!contact)
        return false;
    contact->start = meeting->schedule.first.start;
    contact->end = contact->start + meeting->duration;
    contact->value = 1;
    contact->layer = meeting->layer;
    return true;
}

Lowering lowering_for(const Symbols *symbols) {
    return (Lowering){.builder.nodes = &symbols->nodes};
}

bool lower_statement(Lowering *lowering, const Checked *checked) {
    const Meeting *meeting = &checked->meeting;
    lowering->first_rule = lowering->builder.network.rules.count;
    lowering->first_contact = lowering->builder.network.contacts.count;
    if (checked->kind == CHECKED_CANCEL)
        return lower_cancel(&lowering->builder, &checked->cancel);
    if (checked->kind == CHECKED_PRESENCE)
        return lower_presence(&lowering->builder, &checked->presence);
    if (checked->kind == CHECKED_IMPORT)
        return lower_import(&lowering->builder, &checked->import);
    if (checked->kind != CHECKED_MEETING || !meeting->has_pairs || meeting->schedule.count == 0 ||
        meeting->probability == 0 || (meeting->mixing && meeting->mixing->thinning == 0))
        return true;
    if (meeting->schedule.count == 1 && !is_random(meeting) &&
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
