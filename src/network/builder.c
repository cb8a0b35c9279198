#include "network/builder.h"

#include "base/sort.h"

enum { CONTACTS_AHEAD = 32 };

/* Makes room, and returns the place of the first new partner. */
static bool begin_pairs(Builder *builder, size_t row_count, size_t partner_count, Pairs *pairs,
                        uint32_t *base) {
    Network *network = &builder->network;
    *pairs = (Pairs){.first = (uint32_t)network->rows.count};
    *base = (uint32_t)network->partners.count;
    if (network->rows.count + row_count >= UINT32_MAX || *base + partner_count >= UINT32_MAX ||
        !VEC_RESERVE(&network->rows, row_count) || !VEC_RESERVE(&network->partners, partner_count))
        return false;
    network->partners.count += partner_count;
    return true;
}

static void add_row(Builder *builder, Pairs *pairs, Ticket node, uint32_t first, uint32_t end) {
    if (first == end)
        return;
    builder->network.rows.items[builder->network.rows.count++] =
        (Row){node, first, end - first, pairs->count++};
    pairs->pair_count += end - first;
}

static Ticket place_partner(Builder *builder, uint32_t place, uint64_t id) {
    return builder->network.partners.items[place] = node_set_find(builder->nodes, id);
}

bool builder_add_clique(Builder *builder, const Keys *ids, Pairs *pairs) {
    uint32_t base = 0;
    if (!begin_pairs(builder, ids->count, ids->count, pairs, &base))
        return false;
    for (uint32_t i = 0; i < ids->count; i++)
        add_row(builder, pairs, place_partner(builder, base + i, ids->items[i]), base + i + 1,
                base + (uint32_t)ids->count);
    return true;
}

bool builder_add_parts(Builder *builder, const Group *group, const Numbers *parts, Pairs *pairs) {
    size_t count = 0;
    for (size_t i = 0; i < parts->count; i++)
        count += group_part(group, parts->items[i] + 1).count;
    uint32_t base = 0;
    if (!begin_pairs(builder, count, count, pairs, &base))
        return false;
    /* Rows must ascend by node, so each is first noted under its member's place in the group. */
    Keys rows = {0};
    Keys scratch = {0};
    uint32_t *row_ends = NEW_ARRAY(uint32_t, count);
    bool ok = row_ends && VEC_RESERVE(&rows, count);
    for (uint32_t i = 0, at = 0; ok && i < parts->count; i++) {
        Part part = group_part(group, parts->items[i] + 1);
        uint32_t end = base + at + (uint32_t)part.count;
        for (size_t member = 0; ok && member < part.count; member++, at++) {
            ok = VEC_PUSH(&rows, (uint64_t)part.places[member] << 32 | at);
            row_ends[at] = end;
        }
    }
    ok = ok && sort_keys(&rows, 32, &scratch);
    for (size_t i = 0; ok && i < rows.count; i++) {
        uint32_t at = (uint32_t)rows.items[i];
        Ticket node = place_partner(builder, base + at, group->ids.items[rows.items[i] >> 32]);
        add_row(builder, pairs, node, base + at + 1, row_ends[at]);
    }
    VEC_FREE(&rows);
    VEC_FREE(&scratch);
    free(row_ends);
    return ok;
}

bool builder_add_upward(Builder *builder, const Keys *lesser, const Keys *greater, Pairs *pairs) {
    uint32_t base = 0;
    uint32_t count = lesser->count ? (uint32_t)greater->count : 0;
    if (!begin_pairs(builder, lesser->count, count, pairs, &base))
        return false;
    for (uint32_t i = 0; i < count; i++)
        place_partner(builder, base + i, greater->items[i]);
    uint32_t above = 0;
    for (size_t i = 0; i < lesser->count; i++) {
        while (above < count && greater->items[above] <= lesser->items[i])
            above++;
        add_row(builder, pairs, node_set_find(builder->nodes, lesser->items[i]), base + above,
                base + count);
    }
    return true;
}

bool builder_add_row(Builder *builder, uint64_t id, const Keys *partners, Pairs *pairs) {
    uint32_t base = 0;
    Pairs fresh;
    if (!begin_pairs(builder, 1, partners->count, &fresh, &base))
        return false;
    *pairs = pairs->count ? *pairs : fresh;
    for (uint32_t i = 0; i < partners->count; i++)
        place_partner(builder, base + i, partners->items[i]);
    add_row(builder, pairs, node_set_find(builder->nodes, id), base,
            base + (uint32_t)partners->count);
    return true;
}

bool builder_add_rule(Builder *builder, const Rule *rule) {
    return !rule->pairs.count || !rule->schedule.count || VEC_PUSH(&builder->network.rules, *rule);
}

Contact *builder_add_contact(Builder *builder, uint64_t from, uint64_t to, bool is_directed) {
    Contacts *contacts = &builder->network.contacts;
    if (!VEC_RESERVE(contacts, 1))
        return NULL;
    Contact *added = &contacts->items[contacts->count++];
    prefetch(contacts->items + MIN(contacts->count + CONTACTS_AHEAD, contacts->capacity));
    *added = (Contact){.u = node_set_find(builder->nodes, MIN(from, to)),
                       .v = node_set_find(builder->nodes, MAX(from, to)),
                       .direction = !is_directed ? UNDIRECTED
                                    : from <= to ? U_TO_V
                                                 : V_TO_U};
    return added;
}

static bool number_nodes(Network *network, const NodeSet *nodes) {
    network->node_count = (uint32_t)nodes->count;
    network->ids = NEW_ARRAY(uint64_t, network->node_count);
    Node *ranks = NEW_ARRAY(Node, nodes->blocks.count);
    bool ok = network->ids && ranks && node_set_rank(nodes, network->ids, ranks);
    for (size_t i = 0; ok && i < network->contacts.count; i++) {
        Contact *contact = &network->contacts.items[i];
        prefetch(contact + MIN(CONTACTS_AHEAD, network->contacts.count - i));
        contact->u = redeem_ticket(nodes, ranks, contact->u);
        contact->v = redeem_ticket(nodes, ranks, contact->v);
    }
    for (size_t i = 0; ok && i < network->rows.count; i++)
        network->rows.items[i].node = redeem_ticket(nodes, ranks, network->rows.items[i].node);
    for (size_t i = 0; ok && i < network->partners.count; i++)
        network->partners.items[i] = redeem_ticket(nodes, ranks, network->partners.items[i]);
    for (size_t i = 0; ok && i < network->cuts.presence.count; i++) {
        Spell *spell = &network->cuts.presence.items[i];
        spell->node = redeem_ticket(nodes, ranks, spell->node);
    }
    free(ranks);
    return ok;
}

bool builder_finish(Builder *builder, const Annotations *annotations, Network *network) {
    *network = builder->network;
    builder->network = (Network){0};
    bool ok = number_nodes(network, builder->nodes);
    for (size_t i = 0; ok && i < annotations->count; i++)
        ok = apply_annotation(&annotations->items[i], network->ids, network->node_count,
                              &network->attributes);
    return ok && network_settle(network, KEEP_ONE);
}

void builder_free(Builder *builder) {
    network_free(&builder->network);
}
