#include "network/contact.h"

#include "base/blocks.h"
#include "base/sort.h"

enum { PREFETCH_DISTANCE = 16, INSERTION_LIMIT = 16, STRETCH = 1 << 17 };

static int compare_contacts(const void *a, const void *b) {
    return compare_by_time(a, b);
}

static void sort_ties(Contact *contacts, size_t count) {
    size_t sorted = 1;
    while (sorted < count && compare_by_time(&contacts[sorted - 1], &contacts[sorted]) <= 0)
        sorted++;
    if (count > INSERTION_LIMIT && sorted < count) {
        qsort(contacts, count, sizeof *contacts, compare_contacts);
        return;
    }
    for (size_t i = sorted; i < count; i++) {
        Contact moving = contacts[i];
        size_t at = i;
        for (; at > 0 && compare_by_time(&contacts[at - 1], &moving) > 0; at--)
            contacts[at] = contacts[at - 1];
        contacts[at] = moving;
    }
}

/* A key is a contact's index under as many leading bits of its start as fit. */
static bool order_by_start(const Contacts *contacts, int64_t earliest, int64_t latest,
                           unsigned index_bits, SortingRoom *room) {
    Keys *order = &room->order;
    unsigned key_bits = bit_length((uint64_t)latest - (uint64_t)earliest) + index_bits;
    unsigned dropped = key_bits > 64 ? key_bits - 64 : 0;
    if (!VEC_RESERVE(order, contacts->count))
        return false;
    for (size_t i = 0; i < contacts->count; i++)
        order->items[i] =
            ((uint64_t)contacts->items[i].start - (uint64_t)earliest) >> dropped << index_bits | i;
    order->count = contacts->count;
    return sort_keys(order, index_bits, &room->scratch);
}

typedef struct {
    const Contact *from;
    const Keys *order;
    uint64_t index_mask;
    Contact *to;
} Reordering;

static bool ties_with_next(const Reordering *reordering, size_t place) {
    const Keys *order = reordering->order;
    return place + 1 < order->count &&
           (order->items[place] ^ order->items[place + 1]) <= reordering->index_mask;
}

/* It waits for memory, fresh or far away, and cores can do that side by side. Ties go with the
 * stretch in which they begin. */
static bool gather_stretch(void *context, uint32_t stretch, uint32_t one, Progress *progress) {
    (void)one, (void)progress;
    const Reordering *reordering = context;
    size_t first = (size_t)stretch * STRETCH;
    size_t end = MIN(first + STRETCH, reordering->order->count);
    const uint64_t *keys = reordering->order->items;
    size_t last = reordering->order->count - 1;
    while (first && first < end && ties_with_next(reordering, first - 1))
        first++;
    for (size_t i = first; first < end; i++) {
        prefetch(
            &reordering->from[keys[MIN(i + PREFETCH_DISTANCE, last)] & reordering->index_mask]);
        reordering->to[i] = reordering->from[keys[i] & reordering->index_mask];
        if (ties_with_next(reordering, i))
            continue;
        if (i > first)
            sort_ties(reordering->to + first, i + 1 - first);
        first = i + 1;
    }
    return true;
}

/* Most data comes in order of time, and then needs no second copy. False if this does not. */
static bool sort_in_place(Contacts *contacts) {
    Contact *items = contacts->items;
    size_t ties_begin = 0;
    bool are_ties_sorted = true;
    for (size_t i = 1; i <= contacts->count; i++) {
        if (i < contacts->count && items[i].start < items[i - 1].start)
            return false;
        if (i < contacts->count && items[i].start == items[i - 1].start) {
            are_ties_sorted &= compare_by_time(&items[i - 1], &items[i]) <= 0;
            continue;
        }
        if (!are_ties_sorted)
            sort_ties(items + ties_begin, i - ties_begin);
        ties_begin = i;
        are_ties_sorted = true;
    }
    return true;
}

/* Where many share each second, counting gives each its place at once. */
static bool deal_by_start(const Contacts *from, int64_t earliest, size_t seconds, Keys *places,
                          Contacts *to) {
    while (places->count <= seconds)
        if (!VEC_PUSH(places, 0))
            return false;
    for (size_t i = 0; i < from->count; i++)
        places->items[from->items[i].start - earliest + 1]++;
    for (size_t second = 1; second < seconds; second++)
        places->items[second] += places->items[second - 1];
    for (size_t i = 0; i < from->count; i++) {
        if (i + PREFETCH_DISTANCE < from->count)
            prefetch(to->items +
                     places->items[from->items[i + PREFETCH_DISTANCE].start - earliest] + 1);
        to->items[places->items[from->items[i].start - earliest]++] = from->items[i];
    }
    return sort_in_place(to);
}

static bool put_in_order(Contacts *contacts, SortingRoom *room) {
    enum { MOST_SECONDS_COUNTED = 2 * DAY };
    int64_t earliest = INT64_MAX;
    int64_t latest = INT64_MIN;
    for (size_t i = 0; i < contacts->count; i++) {
        earliest = MIN(earliest, contacts->items[i].start);
        latest = MAX(latest, contacts->items[i].start);
    }
    uint64_t span = (uint64_t)latest - (uint64_t)earliest;
    bool is_dense = span < MIN(contacts->count, MOST_SECONDS_COUNTED);
    unsigned index_bits = bit_length(contacts->count);
    room->order.count = room->spare.count = 0;
    bool ok = is_dense || order_by_start(contacts, earliest, latest, index_bits, room);
    if (!room->is_kept)
        VEC_FREE(&room->scratch);
    if (!ok || !VEC_RESERVE(&room->spare, contacts->count))
        return false;
    Contacts sorted = {room->spare.items, contacts->count, room->spare.capacity};
    Reordering reordering = {contacts->items, &room->order, (UINT64_C(1) << index_bits) - 1,
                             sorted.items};
    if (!(is_dense ? deal_by_start(contacts, earliest, (size_t)span + 1, &room->order, &sorted)
                   : work_in_blocks((sorted.count + STRETCH - 1) / STRETCH, 1, NULL, gather_stretch,
                                    &reordering)))
        return false;
    room->spare = *contacts;
    *contacts = sorted;
    return true;
}

void sorting_room_free(SortingRoom *room) {
    VEC_FREE(&room->order);
    VEC_FREE(&room->scratch);
    VEC_FREE(&room->spare);
}

bool sort_contacts(Contacts *contacts, Repeats repeats) {
    SortingRoom room = {0};
    bool ok = sort_contacts_in(&room, contacts, repeats);
    sorting_room_free(&room);
    return ok;
}

bool sort_contacts_in(SortingRoom *room, Contacts *contacts, Repeats repeats) {
    if (!sort_in_place(contacts) && !put_in_order(contacts, room))
        return false;
    if (repeats == KEEP_ALL)
        return true;
    size_t kept = MIN(contacts->count, 1);
    while (kept < contacts->count &&
           compare_by_time(&contacts->items[kept - 1], &contacts->items[kept]) != 0)
        kept++;
    for (size_t i = kept; i < contacts->count; i++)
        if (compare_by_time(&contacts->items[kept - 1], &contacts->items[i]) != 0)
            contacts->items[kept++] = contacts->items[i];
        else if (repeats == ADD_VALUES)
            contacts->items[kept - 1].value += contacts->items[i].value;
        else
            contacts->items[kept - 1].value =
                MAX(contacts->items[kept - 1].value, contacts->items[i].value);
    contacts->count = kept;
    return true;
}
