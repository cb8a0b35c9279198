/* The unit of a temporal network, and batches of them. */
#ifndef CGC_NETWORK_CONTACT_H
#define CGC_NETWORK_CONTACT_H

#include "time/dates.h"

/* A node's place in the network's ascending list of IDs. */
typedef uint32_t Node;
typedef Numbers Nodes;
#define NO_NODE UINT32_MAX

typedef enum { UNDIRECTED, U_TO_V, V_TO_U, DIRECTION_COUNT } Direction;

/* Always u <= v, with the direction beside them, so that all contacts of two nodes sort together
 * and a format without direction needs no second order. */
typedef struct {
    int64_t start, end; /* half-open; an instant has start == end */
    double value;
    Node u, v;
    uint32_t layer; /* 0 is the layer without a name */
    Direction direction;
} Contact;

static inline Node contact_source(const Contact *contact) {
    return contact->direction == V_TO_U ? contact->v : contact->u;
}

static inline Node contact_target(const Contact *contact) {
    return contact->direction == V_TO_U ? contact->u : contact->v;
}

/* Makes the contact one from `source` to `target`, if it has a direction, or else between them. */
static inline void place_ends(Contact *contact, Node source, Node target) {
    contact->u = MIN(source, target);
    contact->v = MAX(source, target);
    if (contact->direction != UNDIRECTED)
        contact->direction = source <= target ? U_TO_V : V_TO_U;
}

/* Whether they differ at most in layer, direction and value. */
static inline bool coincide(const Contact *a, const Contact *b) {
    return a->v == b->v && a->u == b->u && a->start == b->start && a->end == b->end;
}

/* Cutting can make two contacts of one kind equal, and then both count. */
static inline bool is_same_but_for_kind(const Contact *a, const Contact *b) {
    uint32_t kinds_differ = (a->layer ^ b->layer) | (a->direction ^ b->direction);
    /* One branch, since in some networks either test alone is hard to predict. */
    return (a->v == b->v) * kinds_differ != 0 && coincide(a, b);
}

typedef VEC(Contact) Contacts;

typedef struct {
    int64_t start, end;
    double value;
} Interval;

/* Valid until the next read from the stream that gave it. */
typedef struct {
    const Contact *items;
    size_t count;
} Batch;

/* Splits off its first so many. */
static inline Batch take_from(Batch *from, size_t count) {
    Batch taken = {from->items, count};
    if (count)
        *from = (Batch){from->items + count, from->count - count};
    return taken;
}

/* Small enough for the first-level cache. A batch may be longer. */
enum { BATCH_SIZE = 256 };

/* By start, u, v, end, direction and layer. 0 means that they are the same contact. */
static inline int compare_by_time(const Contact *a, const Contact *b) {
    if (a->start != b->start)
        return COMPARE(a->start, b->start);
    if (a->u != b->u)
        return COMPARE(a->u, b->u);
    if (a->v != b->v)
        return COMPARE(a->v, b->v);
    if (a->end != b->end)
        return COMPARE(a->end, b->end);
    if (a->direction != b->direction)
        return COMPARE(a->direction, b->direction);
    return COMPARE(a->layer, b->layer);
}

/* A scenario's contacts are a set, but each row of a data file is an observation that counts.
 * The one that is kept has the greatest value. */
typedef enum { KEEP_ONE, ADD_VALUES, KEEP_ALL } Repeats;

/* Sorts by time. */
MUST_CHECK bool sort_contacts(Contacts *contacts, Repeats repeats);

/* Fresh memory costs as much as the sorting, so one who sorts again and again keeps this. */
typedef struct {
    bool is_kept;
    Keys order, scratch;
    Contacts spare;
} SortingRoom;

MUST_CHECK bool sort_contacts_in(SortingRoom *room, Contacts *contacts, Repeats repeats);
void sorting_room_free(SortingRoom *room);

#endif
