#include "network/selection.h"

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
    TimeFilter filter = filter_of(window);
    network->taken = network->is_windowed ? join_filters(network->taken, filter) : filter;
    network->is_windowed = true;
    if (network->cuts.are_in_force)
        filter = filter_for_pieces(filter);
    for (size_t i = 0; i < network->rules.count; i++)
        narrow_rule(&network->rules.items[i], &filter);
    drop_empty_rules(network);
    size_t kept = 0;
    for (size_t i = 0; i < network->contacts.count; i++) {
        Contact contact = network->contacts.items[i];
        if (filter_takes(&filter, contact.start, contact.end))
            network->contacts.items[kept++] = contact;
    }
    network->contacts.count = kept;
}

static void keep_layers(Contacts *contacts, const bool *keep) {
    size_t kept = 0;
    for (size_t i = 0; i < contacts->count; i++)
        if (keep[contacts->items[i].layer])
            contacts->items[kept++] = contacts->items[i];
    contacts->count = kept;
}

void select_layers(Network *network, const bool *keep) {
    for (size_t i = 0; i < network->rules.count; i++)
        if (!keep[network->rules.items[i].layer])
            network->rules.items[i].schedule.count = 0;
    drop_empty_rules(network);
    keep_layers(&network->contacts, keep);
    keep_layers(&network->extra_weights, keep);
    network_find_traits(network);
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
    network->node_count = kept;
    network->first_mode_count = first_mode < kept ? first_mode : 0;
}

static void narrow_contacts(Contacts *contacts, const Node *renumbered, const bool *touched) {
    size_t kept = 0;
    for (size_t i = 0; i < contacts->count; i++) {
        Contact contact = contacts->items[i];
        if (touched && !touched[contact.u] && !touched[contact.v])
            continue;
        contact.u = renumbered[contact.u];
        contact.v = renumbered[contact.v];
        if (contact.u != NO_NODE && contact.v != NO_NODE)
            contacts->items[kept++] = contact;
    }
    contacts->count = kept;
}

/* Rows and partners are both stretches of an array. Closing its gaps moves a stretch to where the
 * count of kept items before it says. */
typedef struct {
    const Node *renumbered;
    bool *pinned; /* partners that keep their place even when they are not selected */
    uint32_t *partners_before, *rows_before;
    uint32_t *selected_before; /* among the partners that are left */
    Pairs *pairs_before;       /* sums over the rows that are left */
} Narrowing;

/* A draw picks a place in the row, so the rows of an irregular rule must keep their length. */
static bool pin_irregular_rows(const Network *network, bool *pinned) {
    uint32_t *row_end = NEW_ARRAY(uint32_t, network->partners.count); /* by where a row begins */
    for (size_t i = 0; row_end && i < network->rules.count; i++) {
        const Rule *rule = &network->rules.items[i];
        const Row *rows = network->rows.items + rule->pairs.first;
        if (is_regular(rule) || row_end[rows->first])
            continue; /* rules that share rows share all of them */
        for (const Row *row = rows; row < rows + rule->pairs.count; row++)
            row_end[row->first] = MAX(row_end[row->first], row->first + row->count);
    }
    for (uint32_t i = 0, end = 0; row_end && i < network->partners.count; i++) {
        end = MAX(end, row_end[i]);
        pinned[i] = i < end;
    }
    free(row_end);
    return row_end != NULL;
}

/* The rows of other nodes move to a second copy of the partners, which has only the touched. */
static void split_off_untouched(Network *network, const bool *touched, bool *pinned) {
    Nodes *partners = &network->partners;
    uint32_t count = (uint32_t)partners->count;
    for (uint32_t i = 0; i < count; i++) {
        Node partner = partners->items[i];
        partners->items[count + i] = partner != NO_NODE && touched[partner] ? partner : NO_NODE;
        pinned[count + i] = pinned[i];
    }
    partners->count += count;
    for (size_t i = 0; i < network->rows.count; i++)
        network->rows.items[i].first += touched[network->rows.items[i].node] ? 0 : count;
}

static void narrow_partners(Nodes *partners, const Narrowing *narrowing) {
    uint32_t kept = 0;
    uint32_t selected = 0;
    for (size_t i = 0; i < partners->count; i++) {
        Node old = partners->items[i];
        Node partner = old == NO_NODE ? NO_NODE : narrowing->renumbered[old];
        selected += partner != NO_NODE;
        if (partner != NO_NODE || narrowing->pinned[i])
            partners->items[kept++] = partner;
        narrowing->partners_before[i + 1] = kept;
        narrowing->selected_before[kept] = selected;
    }
    partners->count = kept;
}

static uint32_t selected_in(const Narrowing *narrowing, Row row) {
    return narrowing->selected_before[row.first + row.count] -
           narrowing->selected_before[row.first];
}

/* Nothing after a row's last selected partner needs to be drawn. */
static Row without_unselected_end(const Narrowing *narrowing, Row row) {
    uint32_t selected = selected_in(narrowing, row);
    for (uint32_t low = selected; low < row.count;) {
        Row shorter = {row.node, row.first, low + (row.count - low) / 2, row.number};
        if (selected_in(narrowing, shorter) == selected)
            row = shorter;
        else
            low = shorter.count + 1;
    }
    return row;
}

static void narrow_rows(Network *network, const Narrowing *narrowing) {
    const uint32_t *before = narrowing->partners_before;
    uint32_t kept = 0;
    for (size_t i = 0; i < network->rows.count; i++) {
        Row row = network->rows.items[i];
        row = (Row){narrowing->renumbered[row.node], before[row.first],
                    before[row.first + row.count] - before[row.first], row.number};
        uint32_t selected = selected_in(narrowing, row);
        if (row.node != NO_NODE && selected) {
            row = without_unselected_end(narrowing, row);
            Pairs sum = narrowing->pairs_before[kept];
            sum.pair_count += selected;
            sum.unselected += row.count - selected;
            network->rows.items[kept++] = row;
            narrowing->pairs_before[kept] = sum;
        }
        narrowing->rows_before[i + 1] = kept;
    }
    network->rows.count = kept;
}

static void narrow_rules(Network *network, const Narrowing *narrowing) {
    for (size_t i = 0; i < network->rules.count; i++) {
        Pairs *pairs = &network->rules.items[i].pairs;
        uint32_t first = narrowing->rows_before[pairs->first];
        uint32_t end = narrowing->rows_before[pairs->first + pairs->count];
        const Pairs *sums = narrowing->pairs_before;
        *pairs = (Pairs){first, end - first, sums[end].pair_count - sums[first].pair_count,
                         sums[end].unselected - sums[first].unselected};
    }
    drop_empty_rules(network);
}

bool select_nodes(Network *network, const bool *keep, const bool *touched) {
    size_t copied = touched ? network->partners.count : 0;
    size_t places = network->partners.count + copied;
    if (places >= UINT32_MAX || !VEC_RESERVE(&network->partners, copied))
        return false;
    Node *renumbered = NEW_ARRAY(Node, network->node_count);
    Narrowing narrowing = {.renumbered = renumbered,
                           .pinned = NEW_ARRAY(bool, places),
                           .partners_before = NEW_ARRAY(uint32_t, places + 1),
                           .selected_before = NEW_ARRAY(uint32_t, places + 1),
                           .pairs_before = NEW_ARRAY(Pairs, network->rows.count + 1),
                           .rows_before = NEW_ARRAY(uint32_t, network->rows.count + 1)};
    bool ok = renumbered && narrowing.pinned && narrowing.partners_before &&
              narrowing.selected_before && narrowing.rows_before && narrowing.pairs_before &&
              pin_irregular_rows(network, narrowing.pinned);
    if (ok) {
        narrow_nodes(network, keep, renumbered);
        renumber_spells(&network->cuts.presence, renumbered);
        ok = attributes_narrow(&network->attributes, renumbered) && index_cuts(network);
        renumber_spells(&network->lifetimes, renumbered);
        narrow_contacts(&network->contacts, renumbered, touched);
        narrow_contacts(&network->extra_weights, renumbered, touched);
        if (touched)
            split_off_untouched(network, touched, narrowing.pinned);
        narrow_partners(&network->partners, &narrowing);
        narrow_rows(network, &narrowing);
        narrow_rules(network, &narrowing);
        network_find_traits(network);
    }
    free(renumbered);
    free(narrowing.pinned);
    free(narrowing.partners_before);
    free(narrowing.selected_before);
    free(narrowing.rows_before);
    free(narrowing.pairs_before);
    return ok;
}
