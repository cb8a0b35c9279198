#include "base/sort.h"
#include "network/network.h"

void free_cut_index(Cuts *cuts) {
    free(cuts->affected);
    free(cuts->entries);
    free(cuts->first_entry);
    free(cuts->first_spell);
}

bool has_id(IdList list, uint64_t id) {
    size_t at = seek_key(list.items, list.count, list.count, id);
    return at < list.count && list.items[at] == id;
}

bool cancels_layer(const Cancellation *cancellation, uint32_t layer) {
    bool found = cancellation->layer_count == 0;
    for (size_t i = 0; i < cancellation->layer_count; i++)
        found |= cancellation->layers[i] == layer;
    return found;
}

/* Moves each member's place on by one, and with `entries` puts the cancellation there first. */
static void visit_members(const Network *network, uint32_t index, uint32_t *places,
                          CutEntry *entries) {
    IdList members = network->cuts.cancellations.items[index].members;
    for (size_t i = 0, node = 0; i < members.count; i++) {
        node = seek_key(network->ids, network->node_count, node, members.items[i]);
        if (node == network->node_count || network->ids[node] != members.items[i])
            continue;
        if (entries)
            entries[places[node]] = (CutEntry){index, index};
        places[node]++;
    }
}

static void sum_up(uint32_t *counts, size_t count) {
    for (size_t i = 1; i < count; i++)
        counts[i] += counts[i - 1];
}

static void finish_node(Cuts *cuts, Node node) {
    const Cancellation *all = cuts->cancellations.items;
    for (uint32_t i = cuts->first_entry[node] + 1; i < cuts->first_entry[node + 1]; i++)
        if (cancellation_end(&all[cuts->entries[i - 1].longest]) >
            cancellation_end(&all[cuts->entries[i].own]))
            cuts->entries[i].longest = cuts->entries[i - 1].longest;
    bool has_any = cuts->first_entry[node] < cuts->first_entry[node + 1] ||
                   cuts->first_spell[node] < cuts->first_spell[node + 1];
    cuts->affected[node / 64] |= (uint64_t)has_any << node % 64;
}

bool index_cuts(Network *network) {
    Cuts *cuts = &network->cuts;
    size_t count = network->node_count;
    if (!cuts->are_in_force)
        return true;
    free_cut_index(cuts);
    cuts->entries = NULL;
    cuts->affected = NEW_ARRAY(uint64_t, count / 64 + 1);
    cuts->first_entry = NEW_ARRAY(uint32_t, count + 2);
    cuts->first_spell = NEW_ARRAY(uint32_t, count + 1);
    if (!cuts->affected || !cuts->first_entry || !cuts->first_spell)
        return false;
    for (uint32_t i = 0; i < cuts->cancellations.count; i++)
        visit_members(network, i, cuts->first_entry + 2, NULL);
    sum_up(cuts->first_entry, count + 2);
    cuts->entries = NEW_ARRAY(CutEntry, cuts->first_entry[count + 1]);
    if (!cuts->entries)
        return false;
    for (uint32_t i = 0; i < cuts->cancellations.count; i++)
        visit_members(network, i, cuts->first_entry + 1, cuts->entries);
    for (size_t i = 0; i < cuts->presence.count; i++)
        cuts->first_spell[cuts->presence.items[i].node + 1]++;
    sum_up(cuts->first_spell, count + 1);
    for (Node node = 0; node < count; node++)
        finish_node(cuts, node);
    return true;
}

/* Files have no open ends, so those move to the edges of the network. */
static bool derive_lifetimes(Network *network) {
    const Spells *presence = &network->cuts.presence;
    Times span = {0};
    if (!network_time_bounds(network, &span.start, &span.end))
        span = (Times){0, 1};
    bool ok = true;
    for (size_t i = 0; ok && i < presence->count; i++) {
        Spell spell = presence->items[i];
        if (spell.start == -TIME_BOUND)
            spell.start = MIN(span.start, spell.end - 1);
        if (spell.end == TIME_BOUND)
            spell.end = MAX(span.end, spell.start + 1);
        ok = VEC_PUSH(&network->lifetimes, spell);
    }
    return ok;
}

static int compare_starts(const void *left, const void *right) {
    const Cancellation *a = left;
    const Cancellation *b = right;
    int order = COMPARE(a->schedule.first.start, b->schedule.first.start);
    return order ? order : COMPARE(a->origin.begin, b->origin.begin);
}

bool settle_cuts(Network *network) {
    Cuts *cuts = &network->cuts;
    Cancellation *all = cuts->cancellations.items;
    cuts->are_in_force = cuts->cancellations.count || cuts->presence.count;
    for (size_t i = 0; i < cuts->cancellations.count; i++)
        for (size_t at = 0; at < all[i].layer_count; at++)
            all[i].layers[at] = names_find(&network->layers, all[i].layer_names[at]);
    if (all)
        qsort(all, cuts->cancellations.count, sizeof *all, compare_starts);
    settle_spells(&cuts->presence);
    return (cuts->presence.count == 0 || derive_lifetimes(network)) && index_cuts(network);
}
