/* CANCEL and PRESENT: spans that are cut out of contacts after all draws.
 *
 * Rules know nothing of them. The streams ask for the pieces of each contact that has an affected
 * node, and a window takes those pieces. */
#ifndef CGC_NETWORK_CUTS_H
#define CGC_NETWORK_CUTS_H

#include "network/lifetimes.h"
#include "network/rule.h"

/* Ascending. Unlike nodes, IDs outlast a selection. */
typedef struct {
    const uint64_t *items;
    size_t count;
} IdList;

static inline IdList ids_in(const Keys *ids) {
    return (IdList){ids->items, ids->count};
}

typedef struct {
    Schedule schedule; /* never empty */
    int64_t duration;  /* above 0 */
    IdList members;    /* one end of a contact must be among these */
    IdList others;     /* and the other among these, unless there are none */
    const Slice *layer_names;
    uint32_t *layers;   /* their numbers, once the network is settled */
    size_t layer_count; /* 0 for all layers */
    double probability; /* of each pair, which is drawn once */
    uint64_t seed;
    Span origin; /* for messages */
} Cancellation;

typedef struct {
    uint32_t own;
    uint32_t longest; /* of the node's cancellations up to this one, that which ends last */
} CutEntry;

typedef struct {
    bool are_in_force;
    VEC(Cancellation) cancellations; /* by their first start */
    Spells presence;                 /* may be empty, or have open ends at the bounds of time */

    uint64_t *affected;                  /* a bit for each node */
    CutEntry *entries;                   /* node after node */
    uint32_t *first_entry, *first_spell; /* by node, and one more */
} Cuts;

struct Network;

/* Puts them in order and in force, and gives the network the lifetimes that they mean. */
MUST_CHECK bool settle_cuts(struct Network *network);
/* After the nodes have been renumbered. */
MUST_CHECK bool index_cuts(struct Network *network);
void free_cut_index(Cuts *cuts);

static inline bool is_affected(const Cuts *cuts, Node node) {
    return cuts->affected[node / 64] >> node % 64 & 1;
}

static inline int64_t cancellation_end(const Cancellation *cancellation) {
    return cancellation->schedule.last + cancellation->duration;
}

/* The start of its first span that ends after `time`, or NEVER. */
static inline int64_t next_cancelled(const Cancellation *cancellation, int64_t time) {
    return schedule_seek(&cancellation->schedule, time - cancellation->duration + 1);
}

bool has_id(IdList list, uint64_t id);
bool cancels_layer(const Cancellation *cancellation, uint32_t layer);

/* pieces.c */

/* Where to look for the contact's first piece that the network's windows can take. */
int64_t where_pieces_begin(const struct Network *network, const Contact *contact);
/* The contact's first piece from `from` on, which is its start or lies in or just after a cut. */
bool find_piece(const struct Network *network, const Contact *contact, int64_t from, Times *piece);
/* About how many pieces a cancellation adds. `density` is that of contact_density. */
uint64_t expect_pieces(const struct Network *network, const Cancellation *cancellation, Times span,
                       double density);
/* About how many contacts are active at once. */
double contact_density(const struct Network *network);

#endif
