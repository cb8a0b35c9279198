#include "network/network.h"

#include "base/sort.h"

#include <assert.h>

Node first_node_from(const Network *network, uint64_t id) {
    return (Node)seek_key(network->ids, network->node_count, network->node_count, id);
}

Slice name_of(const Network *network, Node node, Phrase *buffer) {
    Slice label = label_of(network, node);
    if (label.length)
        return label;
    char *end = buffer->text + sizeof buffer->text - 1;
    char *digit = end;
    *end = '\0';
    for (uint64_t id = network->ids[node]; id || digit == end; id /= 10)
        *--digit = (char)('0' + id % 10);
    return (Slice){digit, (size_t)(end - digit)};
}

int compare_node_names(const Network *network, Node a, Node b) {
    Phrase buffers[2];
    int order = network->traits & HAS_LABELS ? compare_naturally(name_of(network, a, &buffers[0]),
                                                                 name_of(network, b, &buffers[1]))
                                             : 0;
    return order ? order : COMPARE(a, b);
}

typedef struct {
    const Network *network;
    Node node;
} NamedNode;

static int compare_named(const void *left, const void *right) {
    const NamedNode *a = left;
    return compare_node_names(a->network, a->node, ((const NamedNode *)right)->node);
}

uint32_t *rank_nodes_by_name(const Network *network) {
    NamedNode *order = NEW_ARRAY(NamedNode, network->node_count);
    uint32_t *ranks = order ? NEW_ARRAY(uint32_t, network->node_count) : NULL;
    for (Node node = 0; ranks && node < network->node_count; node++)
        order[node] = (NamedNode){network, node};
    if (ranks && network->traits & HAS_LABELS)
        qsort(order, network->node_count, sizeof *order, compare_named);
    for (uint32_t rank = 0; ranks && rank < network->node_count; rank++)
        ranks[order[rank].node] = rank;
    free(order);
    return ranks;
}

size_t coordinates_of(const Network *network, Node node, Value values[AXIS_COUNT]) {
    const Attributes *attributes = &network->attributes;
    size_t count = 0;
    for (; count < AXIS_COUNT; count++) {
        uint32_t axis = names_find(&attributes->names, (Slice){&"xyz"[count], 1});
        values[count] = attribute_of(attributes, axis, node);
        if (values[count].kind != VALUE_NUMBER)
            break;
    }
    return count >= 2 ? count : 0;
}

/* x, y and z are coordinates at the nodes that have enough of them, and attributes elsewhere. */
static unsigned traits_of_attribute(const Network *network, uint32_t attribute) {
    const Attributes *attributes = &network->attributes;
    Slice name = names_at(&attributes->names, attribute);
    if (name.length != 1 || !is_one_of(name.bytes[0], "xyz"))
        return has_attribute(attributes, attribute) ? HAS_ATTRIBUTES : 0;
    unsigned traits = 0;
    for (Node node = 0; (node = next_node_with(attributes, attribute, node)) != NO_NODE; node++) {
        Value coordinates[AXIS_COUNT];
        bool is_axis = (size_t)(name.bytes[0] - 'x') < coordinates_of(network, node, coordinates);
        traits |= is_axis ? HAS_COORDINATES : HAS_ATTRIBUTES;
    }
    return traits;
}

static unsigned node_traits(const Network *network) {
    const Attributes *attributes = &network->attributes;
    unsigned traits = network->first_mode_count ? HAS_TWO_MODES : 0;
    traits |= (network->lifetimes.count ? HAS_LIFETIMES : 0) |
              (network->time_names.count ? HAS_TIME_NAMES : 0);
    if (has_attribute(attributes, LABEL))
        traits |= HAS_LABELS | (network->ids_are_made_up ? 0 : HAS_LABELLED_IDS);
    for (uint32_t attribute = LABEL + 1; attribute < attributes->columns.count; attribute++)
        traits |= traits_of_attribute(network, attribute);
    return traits;
}

static unsigned kind_traits(Direction direction, uint32_t layer) {
    return (direction == UNDIRECTED ? HAS_EDGES : HAS_ARCS) | (layer ? HAS_LAYERS : 0);
}

unsigned contact_traits(const Contact *contact) {
    return kind_traits(contact->direction, contact->layer) |
           (contact->value != 1 ? HAS_VALUES : 0) | (contact->u == contact->v ? HAS_LOOPS : 0);
}

void network_find_traits(Network *network) {
    unsigned traits = node_traits(network);
    for (size_t i = 0; i < network->rules.count; i++)
        traits |= kind_traits(network->rules.items[i].direction, network->rules.items[i].layer) |
                  network->rules.items[i].traits;
    for (size_t i = 0; i < network->contacts.count; i++)
        traits |= contact_traits(&network->contacts.items[i]);
    network->traits = traits;
}

static void renumber_layers(Contacts *contacts, const uint32_t *renumbered) {
    for (size_t i = 0; i < contacts->count; i++)
        contacts->items[i].layer = renumbered[contacts->items[i].layer];
}

/* Sorting layers and attributes keeps the order of the input's lines from showing in the output. */
static bool sort_layers(Network *network) {
    uint32_t *renumbered = names_sort(&network->layers);
    bool several = names_count(&network->layers) > 2;
    for (size_t i = 0; renumbered && several && i < network->rules.count; i++)
        network->rules.items[i].layer = renumbered[network->rules.items[i].layer];
    if (renumbered && several) {
        renumber_layers(&network->contacts, renumbered);
        renumber_layers(&network->extra_weights, renumbered);
    }
    bool sorted = renumbered != NULL;
    free(renumbered);
    return sorted;
}

bool network_settle(Network *network, Repeats repeats) {
    if (!sort_layers(network) || !attributes_settle(&network->attributes) ||
        !sort_contacts(&network->contacts, repeats) ||
        !sort_contacts(&network->extra_weights, repeats) || !settle_cuts(network))
        return false;
    settle_spells(&network->lifetimes);
    network_find_traits(network);
    return true;
}

void network_forget_rules(Network *network) {
    network->rules.count = 0;
    network->cuts.are_in_force = false;
}

/* Whatever a selection may change, and so each branch has of its own. */
#define FOR_EACH_NARROWED(DO)                                                                      \
    DO(contacts) DO(extra_weights) DO(lifetimes) DO(rules) DO(rows) DO(partners) DO(cuts.presence)

bool network_branch(const Network *trunk, Network *branch) {
    *branch = *trunk;
    branch->is_branch = true;
    branch->cuts = (Cuts){trunk->cuts.are_in_force, .cancellations = trunk->cuts.cancellations};
    branch->ids = copy_array(trunk->ids, trunk->node_count, sizeof *trunk->ids);
    bool ok = branch->ids;
#define COPY(vector) ok &= VEC_COPY(&branch->vector, &trunk->vector);
    FOR_EACH_NARROWED(COPY)
    return copy_columns(&trunk->attributes, &branch->attributes) && ok && index_cuts(branch);
}

void network_free(Network *network) {
#define FREE(vector) VEC_FREE(&network->vector);
    FOR_EACH_NARROWED(FREE)
    free(network->ids);
    free_columns(&network->attributes);
    free_cut_index(&network->cuts);
    if (!network->is_branch) {
        VEC_FREE(&network->cuts.cancellations);
        VEC_FREE(&network->time_names);
        groups_free(&network->groups);
        zone_free(network->zone);
        arena_free(&network->arena);
        text_free(&network->name);
        text_free(&network->title);
        text_free(&network->zone_name);
        attributes_free(&network->attributes);
        names_free(&network->layers);
    }
    *network = (Network){0};
}

void keep_taken_partners(const Network *network, Drawn *drawn, Partners *partners) {
    assert(partners->items == drawn->nodes.items && partners->times == drawn->times.items);
    size_t kept = 0;
    for (size_t i = 0; i < partners->count; i++) {
        Interval times = drawn->times.items[kept] = partners->times[i];
        drawn->nodes.items[kept] = partners->items[i];
        kept += filter_takes(&network->taken, times.start, times.end);
    }
    partners->count = kept;
}

Work network_work(const Network *network) {
    Work total = {.contacts = network->contacts.count};
    for (size_t i = 0; i < network->rules.count; i++) {
        const Rule *rule = &network->rules.items[i];
        Work work = rule->kind->work(rule);
        total = (Work){saturating_add(total.contacts, work.contacts),
                       saturating_add(total.draws, work.draws)};
    }
    return total;
}

bool network_time_bounds(const Network *network, int64_t *start, int64_t *end) {
    *start = network->contacts.count ? network->contacts.items[0].start : INT64_MAX;
    *end = INT64_MIN;
    for (size_t i = 0; i < network->contacts.count; i++)
        *end = MAX(*end, network->contacts.items[i].end);
    for (size_t i = 0; i < network->rules.count; i++) {
        const Rule *rule = &network->rules.items[i];
        *start = MIN(*start, rule->schedule.first.start);
        *end = MAX(*end, rule->schedule.last + rule->duration);
    }
    return *start <= *end;
}
