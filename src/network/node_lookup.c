#include "network/node_lookup.h"

#include "base/suggest.h"

#include <inttypes.h>

static size_t mark_labelled(const Network *network, Slice label, bool *marks) {
    size_t count = 0;
    for (Node node = 0; label.length && node < network->node_count; node++) {
        bool matches = slice_equals(label_of(network, node), label);
        marks[node] |= matches;
        count += matches;
    }
    return count;
}

size_t mark_nodes(const Network *network, Slice name, bool *marks) {
    size_t count =
        has_attribute(&network->attributes, LABEL) ? mark_labelled(network, name, marks) : 0;
    int64_t first = 0;
    int64_t last = 0;
    if (count || !parse_whole_range(name, &first, &last))
        return count;
    for (Node node = first_node_from(network, (uint64_t)first);
         node < network->node_count && network->ids[node] <= (uint64_t)last; node++, count++)
        marks[node] = true;
    return count;
}

Phrase nearest_node(const Network *network, Slice name) {
    Suggestion suggestion = {.typed = name};
    for (Node node = 0; node < network->node_count; node++)
        suggest(&suggestion, label_of(network, node).bytes);
    if (suggestion.best)
        return phrase("%s", suggestion.best);
    int64_t number = 0;
    if (network->node_count == 0 || !parse_whole_number(name, &number))
        return (Phrase){{0}};
    uint64_t id = (uint64_t)number;
    Node above = first_node_from(network, id);
    bool below_is_nearer = above == network->node_count ||
                           (above > 0 && id - network->ids[above - 1] < network->ids[above] - id);
    return phrase("%" PRIu64, network->ids[above - below_is_nearer]);
}
