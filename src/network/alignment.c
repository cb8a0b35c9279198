#include "network/alignment.h"

#include "network/node_name.h"

static Slice usual_name(const Network *network, Node node, Phrase *buffer, Text *spelling) {
    return canonical_name(name_of(network, node, buffer), spelling);
}

uint64_t *match_by_name(const Network *network, const Network *model) {
    Names names = {0};
    Nodes holders = {0}; /* of name number n at n - 1, until it has been matched */
    Text spelling = {0};
    Phrase buffer;
    uint64_t *ids = NEW_ARRAY(uint64_t, network->node_count);
    bool ok = ids;
    for (Node node = 0; ok && node < model->node_count; node++) {
        uint32_t number = names_add(&names, usual_name(model, node, &buffer, &spelling));
        ok = number != NO_NAME && (number <= holders.count || VEC_PUSH(&holders, node));
    }
    uint64_t next = model->node_count ? model->ids[model->node_count - 1] + 1 : 1;
    for (Node node = 0; ok && node < network->node_count; node++) {
        size_t at = (size_t)names_find(&names, usual_name(network, node, &buffer, &spelling)) - 1;
        bool is_known = at < holders.count && holders.items[at] != NO_NODE;
        ids[node] = is_known ? model->ids[holders.items[at]] : next++;
        if (is_known)
            holders.items[at] = NO_NODE;
    }
    ok &= !spelling.failed;
    names_free(&names);
    VEC_FREE(&holders);
    text_free(&spelling);
    if (!ok)
        free(ids);
    return ok ? ids : NULL;
}
