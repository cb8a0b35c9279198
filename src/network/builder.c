#include "network/builder.h"

bool builder_add_clique(Builder *builder, const uint64_t *ids, size_t count, Pairs *pairs) {
    Network *network = &builder->network;
    *pairs = (Pairs){.first = (uint32_t)network->rows.count};
    if (!VEC_RESERVE(&network->partners, count) || !VEC_RESERVE(&network->rows, count))
        return false;
    for (size_t i = 0; i < count; i++) {
        Ticket member = node_set_find(&builder->nodes, ids[i]);
        network->partners.items[network->partners.count++] = member;
        Row row = {member, (uint32_t)network->partners.count, (uint32_t)(count - i - 1)};
        if (row.count) {
            network->rows.items[network->rows.count++] = row;
            pairs->count++;
            pairs->pair_count += row.count;
        }
    }
    return true;
}

bool builder_add_rule(Builder *builder, const Rule *rule) {
    return rule_contact_bound(rule) == 0 || VEC_PUSH(&builder->network.rules, *rule);
}

bool builder_add_contact(Builder *builder, uint64_t u, uint64_t v, Contact contact) {
    contact.u = node_set_find(&builder->nodes, u);
    contact.v = node_set_find(&builder->nodes, v);
    return VEC_PUSH(&builder->network.contacts, contact);
}

static void redeem_tickets(Network *network, const NodeSet *nodes, const Node *ranks) {
    for (size_t i = 0; i < network->contacts.count; i++) {
        Contact *contact = &network->contacts.items[i];
        contact->u = redeem_ticket(nodes, ranks, contact->u);
        contact->v = redeem_ticket(nodes, ranks, contact->v);
    }
    for (size_t i = 0; i < network->rows.count; i++)
        network->rows.items[i].node = redeem_ticket(nodes, ranks, network->rows.items[i].node);
    for (size_t i = 0; i < network->partners.count; i++)
        network->partners.items[i] = redeem_ticket(nodes, ranks, network->partners.items[i]);
}

bool builder_finish(Builder *builder, Network *network) {
    const NodeSet *nodes = &builder->nodes;
    *network = builder->network;
    builder->network = (Network){0};
    network->node_count = (uint32_t)nodes->count;
    network->ids = NEW_ARRAY(uint64_t, network->node_count);
    Node *ranks = NEW_ARRAY(Node, nodes->blocks.count);
    bool ok = network->ids && ranks && node_set_rank(nodes, network->ids, ranks);
    if (ok)
        redeem_tickets(network, nodes, ranks);
    free(ranks);
    if (!ok || !sort_contacts(&network->contacts, KEEP_ONE))
        return false;
    network_find_traits(network);
    return true;
}

void builder_free(Builder *builder) {
    node_set_free(&builder->nodes);
    network_free(&builder->network);
}
