/* What the cuts leave of a contact. */
#include "network/network.h"
#include "random/chance.h"

static bool cancels(const Network *network, const Cancellation *cancellation,
                    const Contact *contact, Node member) {
    if (!cancels_layer(cancellation, contact->layer) ||
        (cancellation->others.count &&
         !has_id(cancellation->others, network->ids[contact->u ^ contact->v ^ member])))
        return false;
    if (cancellation->probability == 1)
        return true;
    uint64_t state = hash_number(hash_number(cancellation->seed, network->ids[contact->u]),
                                 network->ids[contact->v]);
    return draw_unit(&state) < cancellation->probability;
}

/* All before it have ended by that time. */
static uint32_t first_entry_after(const Cuts *cuts, Node node, int64_t time) {
    uint32_t low = cuts->first_entry[node];
    for (uint32_t high = cuts->first_entry[node + 1]; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        if (cancellation_end(&cuts->cancellations.items[cuts->entries[middle].longest]) <= time)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* These two move the start of the piece past a cut that covers it, or its end back to a cut. */
static void heed_cancellations(const Network *network, const Contact *contact, Node node,
                               Times *piece) {
    const Cuts *cuts = &network->cuts;
    for (uint32_t i = first_entry_after(cuts, node, piece->start); i < cuts->first_entry[node + 1];
         i++) {
        const Cancellation *cancellation = &cuts->cancellations.items[cuts->entries[i].own];
        if (cancellation->schedule.first.start >= piece->end)
            return;
        int64_t start = cancels(network, cancellation, contact, node)
                            ? next_cancelled(cancellation, piece->start)
                            : NEVER;
        if (start <= piece->start)
            piece->start = start + cancellation->duration;
        else
            piece->end = MIN(piece->end, start);
    }
}

static void heed_presence(const Cuts *cuts, Node node, Times *piece) {
    const Spell *spells = cuts->presence.items;
    uint32_t end = cuts->first_spell[node + 1];
    uint32_t low = cuts->first_spell[node];
    if (low == end)
        return;
    for (uint32_t high = end; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        if (spells[middle].end <= piece->start)
            low = middle + 1;
        else
            high = middle;
    }
    if (low < end && spells[low].start <= piece->start)
        piece->end = MIN(piece->end, spells[low].end);
    else
        piece->start = low < end ? spells[low].start : TIME_BOUND;
}

bool find_piece(const Network *network, const Contact *contact, int64_t from, Times *piece) {
    int64_t end = MAX(contact->end, contact->start + 1); /* an instant stays or goes whole */
    int64_t latest =
        network->is_windowed ? filter_for_pieces(network->taken).latest_start : TIME_BOUND;
    for (; from < end && from <= latest; from = piece->start) {
        *piece = (Times){from, end};
        for (size_t side = 0; network->cuts.are_in_force && side < 2; side++) {
            Node node = side ? contact->v : contact->u;
            if (!is_affected(&network->cuts, node))
                continue;
            if (network->cuts.presence.count)
                heed_presence(&network->cuts, node, piece);
            heed_cancellations(network, contact, node, piece);
        }
        if (piece->start == from) {
            piece->end = MIN(piece->end, contact->end);
            return true;
        }
    }
    return false;
}

/* At the last cut before the window, so that the pieces before that cost nothing. */
int64_t where_pieces_begin(const Network *network, const Contact *contact) {
    const Cuts *cuts = &network->cuts;
    int64_t from = contact->start;
    int64_t window = filter_for_pieces(network->taken).earliest_end - 1;
    for (size_t side = 0; cuts->are_in_force && network->is_windowed && side < 2; side++) {
        Node node = side ? contact->v : contact->u;
        for (uint32_t i = first_entry_after(cuts, node, from);
             from < window && i < cuts->first_entry[node + 1]; i++) {
            const Cancellation *cancellation = &cuts->cancellations.items[cuts->entries[i].own];
            Schedule before = cancellation->schedule;
            if (before.first.start > window)
                break;
            schedule_narrow(&before, from, window);
            if (before.count && cancels(network, cancellation, contact, node))
                from = before.last;
        }
    }
    return from;
}

double contact_density(const Network *network) {
    const Contact *contacts = network->contacts.items;
    double density = 0;
    int64_t span = 1;
    for (size_t i = 0; i < network->contacts.count; i++) {
        density += (double)(contacts[i].end - contacts[i].start);
        span = MAX(span, contacts[i].end - contacts->start);
    }
    density /= (double)span;
    for (size_t i = 0; i < network->rules.count; i++) {
        const Rule *rule = &network->rules.items[i];
        density += (double)rule_contact_bound(rule) * (double)rule->duration /
                   (double)(rule->schedule.last + rule->duration - rule->schedule.first.start + 1);
    }
    return density;
}

/* Each of its spans splits the contacts that its members then have. */
uint64_t expect_pieces(const Network *network, const Cancellation *cancellation, Times span,
                       double density) {
    Schedule within = cancellation->schedule;
    schedule_narrow(&within, span.start, span.end);
    double share = 2 * (double)cancellation->members.count / MAX(network->node_count, 1);
    double pieces = (double)within.count * MAX(density * MIN(share, 1), MIN(density, 1));
    return pieces < 0x1p63 ? (uint64_t)pieces : UINT64_MAX;
}
