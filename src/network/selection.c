#include "network/selection.h"

typedef struct {
    int64_t earliest, latest;
} Starts;

/* For a given duration, every kind of window is a range of starts. */
static Starts starts_taken(Window window, int64_t duration) {
    if (window.mode == WINDOW_INSIDE)
        return (Starts){window.from, window.to - duration};
    if (window.mode == WINDOW_START || window.from == window.to)
        return (Starts){window.from, window.to - 1};
    return (Starts){window.from - MAX(duration, 1) + 1, window.to - 1};
}

static void drop_empty_rules(Network *network) {
    size_t kept = 0;
    for (size_t i = 0; i < network->rules.count; i++) {
        const Rule *rule = &network->rules.items[i];
        if (rule->schedule.count && rule->pairs.count)
            network->rules.items[kept++] = *rule;
    }
    network->rules.count = kept;
}

void select_window(Network *network, Window window) {
    for (size_t i = 0; i < network->rules.count; i++) {
        Rule *rule = &network->rules.items[i];
        Starts starts = starts_taken(window, rule->duration);
        schedule_narrow(&rule->schedule, starts.earliest, starts.latest);
    }
    drop_empty_rules(network);
    size_t kept = 0;
    for (size_t i = 0; i < network->contacts.count; i++) {
        Contact contact = network->contacts.items[i];
        Starts starts = starts_taken(window, contact.end - contact.start);
        if (starts.earliest <= contact.start && contact.start <= starts.latest)
            network->contacts.items[kept++] = contact;
    }
    network->contacts.count = kept;
}

void select_layers(Network *network, const bool *keep) {
    for (size_t i = 0; i < network->rules.count; i++)
        if (!keep[network->rules.items[i].layer])
            network->rules.items[i].schedule.count = 0;
    drop_empty_rules(network);
    size_t kept = 0;
    for (size_t i = 0; i < network->contacts.count; i++)
        if (keep[network->contacts.items[i].layer])
            network->contacts.items[kept++] = network->contacts.items[i];
    network->contacts.count = kept;
    network_find_traits(network);
}

/* Moves the values of the kept nodes to their new places; NULL if none has one. */
static uint32_t *narrow_column(uint32_t *column, const Node *renumbered, size_t node_count) {
    bool used = false;
    for (size_t node = 0; column && node < node_count; node++)
        if (renumbered[node] != NO_NODE)
            used |= (column[renumbered[node]] = column[node]) != 0;
    if (!used)
        free(column);
    return used ? column : NULL;
}

static void narrow_nodes(Network *network, const bool *keep, Node *renumbered) {
    Node kept = 0;
    Node first_mode = 0;
    for (Node node = 0; node < network->node_count; node++) {
        renumbered[node] = keep[node] ? kept : NO_NODE;
        first_mode += keep[node] && node < network->first_mode_count;
        if (keep[node])
            network->ids[kept++] = network->ids[node];
    }
    uint32_t **columns = network->attributes.columns.items;
    for (size_t i = 0; i < network->attributes.columns.count; i++)
        columns[i] = narrow_column(columns[i], renumbered, network->node_count);
    network->node_count = kept;
    network->first_mode_count = first_mode < kept ? first_mode : 0;
}

static void narrow_contacts(Contacts *contacts, const Node *renumbered) {
    size_t kept = 0;
    for (size_t i = 0; i < contacts->count; i++) {
        Contact contact = contacts->items[i];
        contact.u = renumbered[contact.u];
        contact.v = renumbered[contact.v];
        if (contact.u != NO_NODE && contact.v != NO_NODE)
            contacts->items[kept++] = contact;
    }
    contacts->count = kept;
}

/* Rows and partners are both stretches of an array. Closing its gaps moves a stretch to where the
 * count of kept items before it says. */
static void narrow_rules(Network *network, const Node *renumbered, uint32_t *partners_before,
                         uint32_t *rows_before) {
    uint32_t kept = 0;
    for (size_t i = 0; i < network->partners.count; i++) {
        Node partner = renumbered[network->partners.items[i]];
        if (partner != NO_NODE)
            network->partners.items[kept++] = partner;
        partners_before[i + 1] = kept;
    }
    network->partners.count = kept;
    kept = 0;
    for (size_t i = 0; i < network->rows.count; i++) {
        Row row = network->rows.items[i];
        uint32_t first = partners_before[row.first];
        row = (Row){renumbered[row.node], first, partners_before[row.first + row.count] - first};
        if (row.node != NO_NODE && row.count)
            network->rows.items[kept++] = row;
        rows_before[i + 1] = kept;
    }
    network->rows.count = kept;
    for (size_t i = 0; i < network->rules.count; i++) {
        Pairs *pairs = &network->rules.items[i].pairs;
        uint32_t first = rows_before[pairs->first];
        *pairs = (Pairs){first, rows_before[pairs->first + pairs->count] - first, 0};
        for (uint32_t row = first; row < first + pairs->count; row++)
            pairs->pair_count += network->rows.items[row].count;
    }
    drop_empty_rules(network);
}

bool select_nodes(Network *network, const bool *keep) {
    Node *renumbered = NEW_ARRAY(Node, network->node_count);
    uint32_t *partners_before = NEW_ARRAY(uint32_t, network->partners.count + 1);
    uint32_t *rows_before = NEW_ARRAY(uint32_t, network->rows.count + 1);
    bool ok = renumbered && partners_before && rows_before;
    if (ok) {
        narrow_nodes(network, keep, renumbered);
        narrow_contacts(&network->contacts, renumbered);
        narrow_rules(network, renumbered, partners_before, rows_before);
        network_find_traits(network);
    }
    free(renumbered);
    free(partners_before);
    free(rows_before);
    return ok;
}
