#include "network/contact.h"

#include "base/sort.h"

enum { PREFETCH_DISTANCE = 16, INSERTION_LIMIT = 16 };

static int compare_contacts(const void *a, const void *b) {
    return compare_by_time(a, b);
}

static void sort_ties(Contact *contacts, size_t count) {
    if (count > INSERTION_LIMIT) {
        qsort(contacts, count, sizeof *contacts, compare_contacts);
        return;
    }
    for (size_t i = 1; i < count; i++) {
        Contact moving = contacts[i];
        size_t at = i;
        for (; at > 0 && compare_by_time(&contacts[at - 1], &moving) > 0; at--)
            contacts[at] = contacts[at - 1];
        contacts[at] = moving;
    }
}

/* A key is a contact's index under as many leading bits of its start as fit. */
static bool order_by_start(const Contacts *contacts, unsigned index_bits, Keys *order) {
    int64_t earliest = INT64_MAX;
    int64_t latest = INT64_MIN;
    for (size_t i = 0; i < contacts->count; i++) {
        earliest = MIN(earliest, contacts->items[i].start);
        latest = MAX(latest, contacts->items[i].start);
    }
    unsigned key_bits = bit_length((uint64_t)latest - (uint64_t)earliest) + index_bits;
    unsigned dropped = key_bits > 64 ? key_bits - 64 : 0;
    if (!VEC_RESERVE(order, contacts->count))
        return false;
    for (size_t i = 0; i < contacts->count; i++)
        order->items[i] =
            ((uint64_t)contacts->items[i].start - (uint64_t)earliest) >> dropped << index_bits | i;
    order->count = contacts->count;
    Keys scratch = {0};
    bool sorted = sort_keys(order, index_bits, &scratch);
    VEC_FREE(&scratch);
    return sorted;
}

static void gather(const Contact *from, const Keys *order, unsigned index_bits, Contact *to) {
    uint64_t mask = (UINT64_C(1) << index_bits) - 1;
    const uint64_t *keys = order->items;
    size_t ties_begin = 0;
    for (size_t i = 0; i < order->count; i++) {
        if (i + PREFETCH_DISTANCE < order->count)
            __builtin_prefetch(&from[keys[i + PREFETCH_DISTANCE] & mask]);
        to[i] = from[keys[i] & mask];
        if (i + 1 == order->count || (keys[i] ^ keys[i + 1]) > mask) {
            sort_ties(to + ties_begin, i + 1 - ties_begin);
            ties_begin = i + 1;
        }
    }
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

static bool put_in_order(Contacts *contacts) {
    unsigned index_bits = bit_length(contacts->count);
    Keys order = {0};
    Contacts sorted = {0};
    bool ok = order_by_start(contacts, index_bits, &order) && VEC_RESERVE(&sorted, contacts->count);
    if (ok) {
        gather(contacts->items, &order, index_bits, sorted.items);
        sorted.count = contacts->count;
        VEC_FREE(contacts);
        *contacts = sorted;
    }
    VEC_FREE(&order);
    return ok;
}

bool sort_contacts(Contacts *contacts, Repeats repeats) {
    if (!sort_in_place(contacts) && !put_in_order(contacts))
        return false;
    if (repeats == KEEP_ALL)
        return true;
    size_t kept = MIN(contacts->count, 1);
    for (size_t i = 1; i < contacts->count; i++)
        if (compare_by_time(&contacts->items[kept - 1], &contacts->items[i]) != 0)
            contacts->items[kept++] = contacts->items[i];
        else if (repeats == ADD_VALUES)
            contacts->items[kept - 1].value += contacts->items[i].value;
    contacts->count = kept;
    return true;
}
