#include "network/network.h"

void network_free(Network *network) {
    free(network->ids);
    VEC_FREE(&network->contacts);
    VEC_FREE(&network->rules);
    VEC_FREE(&network->rows);
    VEC_FREE(&network->partners);
    *network = (Network){0};
}

uint64_t rule_contact_bound(const Rule *rule) {
    return saturating_multiply(rule->pairs.pair_count, rule->schedule.count);
}

uint64_t network_contact_bound(const Network *network) {
    uint64_t total = network->contacts.count;
    for (size_t i = 0; i < network->rules.count; i++)
        total = saturating_add(total, rule_contact_bound(&network->rules.items[i]));
    return total;
}
