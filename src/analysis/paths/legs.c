#include "analysis/paths/legs.h"

#include "base/capacity.h"
#include "stream/time_stream.h"

bool check_room_for_legs(const Network *network, size_t bytes, Refusal *refusal) {
    uint64_t contacts = network_contact_bound(network);
    uint64_t ways = network->traits & HAS_EDGES ? 2 : 1;
    uint64_t room = MIN(memory_capacity() / 10 * 8 / bytes, NO_LEG - 1) / ways;
    return contacts <= room ||
           refuse(refusal,
                  "this search holds the contacts, and there is room for %s of about %s; select "
                  "fewer with `--from` and `--to`",
                  with_commas(room).text, with_commas(contacts).text);
}

/* Without items it only counts. */
static void add_leg(Legs *legs, Leg leg) {
    if (legs->options.heading == INWARD)
        leg = (Leg){-leg.last, -leg.first, leg.target, leg.source, .contact = leg.contact};
    if (legs->items)
        legs->items[legs->starts[leg.source + 1]++] = leg;
    else
        legs->starts[leg.source + 2]++;
}

static void add_contact(Legs *legs, const Contact *contact, uint32_t number) {
    PathOptions options = legs->options;
    int64_t first = contact->start;
    int64_t last = contact->end;
    if (options.model == MODEL_CONTACT) {
        last = MIN(MAX(first, last - 1), options.to);
        first = MAX(first, options.from);
    }
    if (contact->u == contact->v || first > last || first < options.from || last > options.to)
        return;
    if (contact->direction != V_TO_U)
        add_leg(legs, (Leg){first, last, contact->u, contact->v, .contact = number});
    if (contact->direction != U_TO_V)
        add_leg(legs, (Leg){first, last, contact->v, contact->u, .contact = number});
}

static bool add_contacts(Legs *legs, const Network *network) {
    TimeStream stream;
    time_stream_open(&stream, network, legs->options.progress);
    uint64_t number = 0;
    int64_t first_start = NEVER;
    for (Batch batch; number < NO_LEG && time_stream_read(&stream, &batch);) {
        first_start = MIN(first_start, batch.items->start);
        for (size_t i = 0; i < batch.count; i++)
            add_contact(legs, &batch.items[i], (uint32_t)number++);
    }
    legs->start = start_of_paths(legs->options, first_start);
    return time_stream_close(&stream) && number < NO_LEG;
}

static int compare_legs(const void *left, const void *right) {
    const Leg *a = left;
    const Leg *b = right;
    return a->first != b->first ? COMPARE(a->first, b->first) : COMPARE(a->contact, b->contact);
}

static void order_legs_of(Legs *legs, Node node) {
    uint32_t start = legs->starts[node];
    Leg *items = legs->items;
    if (legs->options.heading == INWARD)
        qsort(items + start, legs->starts[node + 1] - start, sizeof *items, compare_legs);
    for (uint32_t i = start; i < legs->starts[node + 1]; i++) {
        uint32_t outer = i > start ? i - 1 : NO_LEG;
        while (outer != NO_LEG &&
               last_departure(legs, &items[outer]) <= last_departure(legs, &items[i]))
            outer = items[outer].outer;
        items[i].outer = outer;
    }
}

bool legs_init(Legs *legs, const Network *network, PathOptions options, Refusal *refusal) {
    size_t node_count = network->node_count;
    *legs = (Legs){options, node_count, .starts = NEW_ARRAY(uint32_t, node_count + 2)};
    if (!legs->starts || !check_room_for_legs(network, sizeof(Leg), refusal) ||
        !add_contacts(legs, network))
        return false;
    uint64_t total = 0;
    for (size_t i = 2; i < node_count + 2; i++)
        legs->starts[i] = (uint32_t)(total += legs->starts[i]);
    legs->items = total < NO_LEG ? NEW_ARRAY(Leg, total) : NULL;
    if (!legs->items || !add_contacts(legs, network))
        return false;
    for (Node node = 0; node < node_count; node++)
        order_legs_of(legs, node);
    return true;
}

void legs_free(Legs *legs) {
    free(legs->items);
    free(legs->starts);
}

uint32_t first_leg_from(const Legs *legs, Node node, int64_t time) {
    uint32_t low = legs->starts[node];
    for (uint32_t high = legs->starts[node + 1]; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        if (legs->items[middle].first < time)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}
