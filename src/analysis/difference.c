#include "analysis/difference.h"

#include "base/sort.h"
#include "network/alignment.h"
#include "network/node_set.h"
#include "stream/quantity.h"

/* Nodes and layers are numbered as in the union of both networks. */
typedef struct {
    Network network; /* owns its IDs and contacts if it was renumbered */
    bool is_renumbered;
    Node *nodes;
    uint32_t *layers;
    LinkStream stream;
    Quantity quantity;
    Link link;
    bool has_link;
    NodeSet met; /* a layer times 2^32, plus a node that has a contact in it */
} Side;

/* Only data files know their nodes by name, and those have no rules. */
static bool renumber(Side *side, const Network *model) {
    Network original = side->network;
    uint64_t *matched = match_by_name(&original, model);
    Keys ids = {0};
    Keys scratch = {0};
    bool ok = matched;
    for (Node node = 0; ok && node < original.node_count; node++)
        ok = VEC_PUSH(&ids, matched[node]);
    ok = ok && sort_keys(&ids, 0, &scratch);
    for (Node node = 0; ok && node < original.node_count; node++)
        matched[node] = seek_key(ids.items, ids.count, ids.count, matched[node]);
    side->is_renumbered = true;
    side->network.ids = ids.items;
    side->network.contacts = (Contacts){0};
    for (size_t i = 0; ok && i < original.contacts.count; i++) {
        Contact contact = original.contacts.items[i];
        place_ends(&contact, (Node)matched[contact_source(&contact)],
                   (Node)matched[contact_target(&contact)]);
        ok = VEC_PUSH(&side->network.contacts, contact);
    }
    free(matched);
    VEC_FREE(&scratch);
    return ok;
}

static bool unite_nodes(Side *sides, Difference *whole) {
    const Network *a = &sides[0].network;
    const Network *b = &sides[1].network;
    sides[0].nodes = NEW_ARRAY(Node, a->node_count);
    sides[1].nodes = NEW_ARRAY(Node, b->node_count);
    if (!sides[0].nodes || !sides[1].nodes)
        return false;
    for (Node i = 0, j = 0, next = 0; i < a->node_count || j < b->node_count; next++) {
        int order = i == a->node_count   ? 1
                    : j == b->node_count ? -1
                                         : COMPARE(a->ids[i], b->ids[j]);
        if (order <= 0)
            sides[0].nodes[i++] = next;
        if (order >= 0)
            sides[1].nodes[j++] = next;
        whole->nodes[order > 0] += order != 0;
    }
    return true;
}

static bool unite_layers(Side *sides, Differences *result) {
    bool ok = true;
    for (Side *side = sides; side < sides + 2; side++)
        for (uint32_t i = 0; ok && i < names_count(&side->network.layers); i++)
            ok = names_add(&result->layers, names_at(&side->network.layers, i)) != NO_NAME;
    uint32_t *renumbered = ok ? names_sort(&result->layers) : NULL;
    ok = renumbered;
    free(renumbered);
    for (Side *side = sides; ok && side < sides + 2; side++) {
        const Names *own = &side->network.layers;
        ok = (side->layers = NEW_ARRAY(uint32_t, names_count(own)));
        for (uint32_t i = 0; ok && i < names_count(own); i++)
            side->layers[i] = names_find(&result->layers, names_at(own, i));
    }
    if (!ok || names_count(&sides[0].network.layers) == 1 ||
        names_count(&sides[1].network.layers) == 1)
        return ok;
    result->by_layer = NEW_ARRAY(Difference, names_count(&result->layers));
    for (uint32_t i = 0; result->by_layer && i < names_count(&result->layers); i++)
        result->by_layer[i].first = NEVER;
    return result->by_layer;
}

static void advance(Side *side) {
    Link own;
    side->has_link = link_stream_next(&side->stream, &own);
    if (side->has_link)
        side->link =
            (Link){side->nodes[own.u], side->nodes[own.v], side->layers[own.layer], own.direction};
}

static int compare_pairs(Link a, Link b) {
    return a.u != b.u   ? COMPARE(a.u, b.u)
           : a.v != b.v ? COMPARE(a.v, b.v)
                        : COMPARE(a.direction, b.direction);
}

static Interval next_piece_of(Side *side, bool has_link) {
    Interval piece;
    return has_link && quantity_next(&side->quantity, &piece) ? piece : (Interval){NEVER, NEVER, 0};
}

static Difference compare_link(Side *sides, const bool *has_link) {
    Difference found = {.pairs = {!has_link[1], !has_link[0]}, .first = NEVER};
    Interval pieces[2];
    for (size_t i = 0; i < 2; i++) {
        if (has_link[i])
            quantity_begin(&sides[i].quantity);
        pieces[i] = next_piece_of(&sides[i], has_link[i]);
    }
    for (int64_t now = 0; (now = MIN(pieces[0].start, pieces[1].start)) != NEVER;) {
        bool is_open[2] = {pieces[0].start == now, pieces[1].start == now};
        int64_t end = MIN(is_open[0] ? pieces[0].end : pieces[0].start,
                          is_open[1] ? pieces[1].end : pieces[1].start);
        double excess = (is_open[0] ? pieces[0].value : 0) - (is_open[1] ? pieces[1].value : 0);
        found.seconds[excess < 0] += MAX(excess, -excess) * (double)(end - now);
        if (excess != 0 || is_open[0] != is_open[1])
            found.first = MIN(found.first, now);
        for (size_t i = 0; i < 2; i++)
            if (is_open[i] && (pieces[i].start = end) == pieces[i].end)
                pieces[i] = next_piece_of(&sides[i], true);
    }
    return found;
}

static void add_times(Difference *sum, const Difference *link) {
    sum->seconds[0] += link->seconds[0];
    sum->seconds[1] += link->seconds[1];
    sum->first = MIN(sum->first, link->first);
}

static bool note_met(Side *side, Node node) {
    uint64_t key = (uint64_t)side->link.layer << 32 | node;
    return node_set_has(&side->met, key) ||
           (node_set_has_room(&side->met, key, key) && node_set_add(&side->met, key, key));
}

/* Takes the links of the next pair, in all layers. */
static bool compare_next_pair(Side *sides, Differences *result) {
    bool takes_first = !sides[1].has_link ||
                       (sides[0].has_link && compare_pairs(sides[0].link, sides[1].link) < 0);
    Link pair = sides[!takes_first].link;
    bool ok = true;
    for (bool is_first = true; ok; is_first = false) {
        bool has[2];
        for (size_t i = 0; i < 2; i++)
            has[i] = sides[i].has_link && compare_pairs(sides[i].link, pair) == 0;
        if (!has[0] && !has[1])
            break;
        result->whole.pairs[has[1]] += is_first && has[0] != has[1];
        uint32_t layer = MIN(has[0] ? sides[0].link.layer : UINT32_MAX,
                             has[1] ? sides[1].link.layer : UINT32_MAX);
        for (size_t i = 0; i < 2; i++)
            has[i] &= sides[i].link.layer == layer;
        Difference found = compare_link(sides, has);
        add_times(&result->whole, &found);
        if (result->by_layer)
            add_times(&result->by_layer[layer], &found);
        for (size_t i = 0; i < 2; i++) {
            if (result->by_layer && has[i]) {
                result->by_layer[layer].pairs[i] += found.pairs[i];
                ok = ok && note_met(&sides[i], pair.u) && note_met(&sides[i], pair.v);
            }
            if (has[i])
                advance(&sides[i]);
        }
    }
    return ok;
}

static void count_nodes_of_layers(const Side *sides, size_t own, Difference *by_layer) {
    const NodeSet *met = &sides[own].met;
    for (size_t i = 0; i < met->blocks.count; i++) {
        NodeBlock block = met->blocks.items[i];
        for (uint64_t bits = block.bits; bits; bits &= bits - 1) {
            uint64_t key = block.number * 64 + lowest_bit(bits);
            by_layer[key >> 32].nodes[own] += !node_set_has(&sides[!own].met, key);
        }
    }
}

static bool compare_sides(Side *sides, Progress *progress, Differences *result) {
    for (Side *side = sides; side < sides + 2; side++) {
        link_stream_open(&side->stream, &side->network,
                         (LinkOptions){.by_direction = true,
                                       .by_layer = result->by_layer,
                                       .progress = side == sides ? progress : NULL});
        side->quantity.links = &side->stream;
        advance(side);
    }
    bool ok = true;
    while (ok && (sides[0].has_link || sides[1].has_link))
        ok = compare_next_pair(sides, result);
    for (size_t i = 0; i < 2; i++) {
        if (result->by_layer)
            count_nodes_of_layers(sides, i, result->by_layer);
        quantity_free(&sides[i].quantity);
        ok &= link_stream_close(&sides[i].stream);
    }
    return ok;
}

bool find_differences(const Network *a, const Network *b, Progress *progress, Differences *result) {
    Side sides[2] = {{.network = *a}, {.network = *b}};
    *result = (Differences){.whole.first = NEVER};
    bool ok = (b->ids_are_made_up   ? renumber(&sides[1], a)
               : a->ids_are_made_up ? renumber(&sides[0], b)
                                    : true) &&
              unite_nodes(sides, &result->whole) && unite_layers(sides, result) &&
              compare_sides(sides, progress, result);
    for (Side *side = sides; side < sides + 2; side++) {
        if (side->is_renumbered) {
            free(side->network.ids);
            VEC_FREE(&side->network.contacts);
        }
        free(side->nodes);
        free(side->layers);
        node_set_free(&side->met);
    }
    return ok;
}

void differences_free(Differences *differences) {
    names_free(&differences->layers);
    free(differences->by_layer);
}
