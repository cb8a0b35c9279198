#include "formats/read/collector.h"

#include "network/node_set.h"

static bool is_small_number(Slice key, int64_t *number) {
    return key.length <= strlen("999999") && parse_whole_number(key, number) &&
           (key.bytes[0] != '0' || key.length == 1);
}

Node find_collected(const Collector *collector, Slice key) {
    int64_t number = 0;
    if (is_small_number(key, &number))
        return (size_t)number < collector->by_number.count ? collector->by_number.items[number] - 1
                                                           : NO_NODE;
    uint32_t found = names_find(&collector->keys, key);
    return found == NO_NAME ? NO_NODE : found - 1;
}

Node collect_node(Collector *collector, Slice key) {
    Node node = find_collected(collector, key);
    if (node != NO_NODE)
        return node;
    uint32_t number =
        collector->network.node_count < MAX_NODES ? names_add(&collector->keys, key) : NO_NAME;
    if (number == NO_NAME)
        return NO_NODE;
    int64_t small = 0;
    if (is_small_number(key, &small)) {
        while (collector->by_number.count <= (size_t)small)
            if (!VEC_PUSH(&collector->by_number, 0))
                return NO_NODE;
        collector->by_number.items[small] = number;
    }
    return collector->network.node_count++;
}

Node find_respelt(Collector *collector, Slice key) {
    Node node = find_collected(collector, key);
    return node != NO_NODE ? node
                           : find_collected(collector, canonical_name(key, &collector->spelling));
}

Node collect_named_node(Collector *collector, Slice name) {
    Node node = find_collected(collector, name);
    if (node != NO_NODE)
        return node;
    Node count = collector->network.node_count;
    node = collect_node(collector, canonical_name(name, &collector->spelling));
    return node != count || collect_fact(collector, node, LABEL, (Value){VALUE_TEXT, name})
               ? node
               : NO_NODE;
}

bool collect_fact(Collector *collector, Node node, uint32_t attribute, Value value) {
    uint32_t number = attributes_add_value(&collector->network.attributes, value);
    return number != NO_NAME &&
           (number == 0 || VEC_PUSH(&collector->facts, (Fact){node, attribute, number}));
}

typedef struct {
    uint64_t id;
    Node node;
    bool second_mode, id_is_stated, has_no_id;
} Entry;

static int compare_entries(const void *left, const void *right) {
    const Entry *a = left;
    const Entry *b = right;
    return a->second_mode != b->second_mode ? COMPARE(a->second_mode, b->second_mode)
                                            : COMPARE(a->id, b->id);
}

static bool sort_entries(Entry *entries, size_t count) {
    qsort(entries, count, sizeof *entries, compare_entries);
    bool usable = true;
    for (size_t i = 0; i < count; i++)
        usable &= !entries[i].has_no_id && (i == 0 || entries[i - 1].id < entries[i].id);
    return usable;
}

/* Leaves the entries in the order of their IDs. */
static void choose_ids(Collector *collector, Entry *entries) {
    Network *network = &collector->network;
    for (Node node = 0; node < network->node_count; node++)
        entries[node] = (Entry){.id = (uint64_t)node + 1, .node = node};
    for (size_t i = 0; i < collector->facts.count; i++) {
        Fact fact = collector->facts.items[i];
        Entry *entry = &entries[fact.node];
        entry->second_mode |= fact.attribute == SECOND_MODE;
        entry->id_is_stated |= fact.attribute == STATED_ID;
        if (fact.attribute == STATED_ID || (fact.attribute == LABEL && !entry->id_is_stated))
            entry->has_no_id =
                !read_id(value_numbered(&network->attributes, fact.value).text, &entry->id);
    }
    network->ids_are_made_up = !sort_entries(entries, network->node_count);
    if (!network->ids_are_made_up)
        return;
    for (size_t i = 0; i < network->node_count; i++)
        entries[i].id = entries[i].node;
    (void)sort_entries(entries, network->node_count);
    for (size_t i = 0; i < network->node_count; i++)
        entries[i].id = i + 1;
}

static bool store_facts(Collector *collector, const Entry *entries, const Node *renumbered) {
    Network *network = &collector->network;
    for (size_t i = 0; i < collector->facts.count; i++) {
        Fact fact = collector->facts.items[i];
        Node node = renumbered[fact.node];
        bool became_the_id =
            fact.attribute == LABEL && !network->ids_are_made_up && !entries[node].id_is_stated;
        if (fact.attribute > MAX_ATTRIBUTES || became_the_id)
            continue;
        if (!set_attribute(&network->attributes, fact.attribute, node, fact.value))
            return false;
    }
    return true;
}

static void renumber_ends(Contacts *contacts, const Node *renumbered) {
    for (size_t i = 0; i < contacts->count; i++) {
        Contact *contact = &contacts->items[i];
        place_ends(contact, renumbered[contact->u], renumbered[contact->v]);
    }
}

bool collector_finish(Collector *collector, Network *network) {
    Network *own = &collector->network;
    Entry *entries = NEW_ARRAY(Entry, own->node_count);
    Node *renumbered = NEW_ARRAY(Node, own->node_count);
    own->ids = NEW_ARRAY(uint64_t, own->node_count);
    bool ok = !collector->spelling.failed && entries && renumbered && own->ids;
    if (ok) {
        choose_ids(collector, entries);
        for (Node node = 0; node < own->node_count; node++) {
            own->ids[node] = entries[node].id;
            renumbered[entries[node].node] = node;
            own->first_mode_count += !entries[node].second_mode;
        }
        if (own->first_mode_count == own->node_count)
            own->first_mode_count = 0;
        renumber_ends(&own->contacts, renumbered);
        renumber_ends(&own->extra_weights, renumbered);
        renumber_spells(&own->lifetimes, renumbered);
        ok = store_facts(collector, entries, renumbered);
    }
    free(entries);
    free(renumbered);
    *network = *own;
    *own = (Network){0};
    return ok && network_settle(network, ADD_VALUES);
}

void collector_free(Collector *collector) {
    network_free(&collector->network);
    VEC_FREE(&collector->facts);
    names_free(&collector->keys);
    VEC_FREE(&collector->by_number);
    text_free(&collector->spelling);
}
