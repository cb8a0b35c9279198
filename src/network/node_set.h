/* A set of node IDs, held as a hash table of 64-ID bitmaps. Consecutive IDs take a few bits each,
 * and an ID's rank, which becomes its Node, is a count of bits. */
#ifndef CGC_NETWORK_NODE_SET_H
#define CGC_NETWORK_NODE_SET_H

#include "base/hash.h"
#include "network/contact.h"

#define MAX_NODES 500000000
/* Tickets have 32 bits, which allows this many blocks: the limit for IDs that lie far apart. */
#define MAX_NODE_BLOCKS 67000000

typedef struct {
    uint64_t number; /* ID / 64 */
    uint64_t bits;
} NodeBlock;

typedef struct {
    VEC(NodeBlock) blocks;
    uint32_t *slots; /* a block's index + 1, or 0 */
    unsigned slot_bits;
    uint64_t count;
} NodeSet;

/* Stands for an ID while the set still grows and ranks are not yet known. */
typedef uint32_t Ticket;

static inline uint32_t *node_set_slot(const NodeSet *set, uint64_t number) {
    size_t mask = ((size_t)1 << set->slot_bits) - 1;
    size_t at = (size_t)(number * GOLDEN_GAMMA >> (64 - set->slot_bits));
    while (set->slots[at] && set->blocks.items[set->slots[at] - 1].number != number)
        at = (at + 1) & mask;
    return &set->slots[at];
}

/* NO_NODE if the ID is not in the set. */
static inline Ticket node_set_find(const NodeSet *set, uint64_t id) {
    uint32_t slot = set->slots ? *node_set_slot(set, id / 64) : 0;
    if (!slot || !(set->blocks.items[slot - 1].bits >> id % 64 & 1))
        return NO_NODE;
    return (slot - 1) * 64 + (uint32_t)(id % 64);
}

static inline bool node_set_has(const NodeSet *set, uint64_t id) {
    return node_set_find(set, id) != NO_NODE;
}

/* Finds the first ID from `first` to `last` that is in the set, or that is not, if there is one. */
bool node_set_find_any(const NodeSet *set, uint64_t first, uint64_t last, bool present,
                       uint64_t *id);

/* Whether the IDs first to last can be added within the limits above. */
bool node_set_has_room(const NodeSet *set, uint64_t first, uint64_t last);
MUST_CHECK bool node_set_add(NodeSet *set, uint64_t first, uint64_t last);
void node_set_free(NodeSet *set);

/* Lists the IDs in ascending order, and for each block the rank of its first ID. */
MUST_CHECK bool node_set_rank(const NodeSet *set, uint64_t *ids, Node *block_ranks);

static inline uint64_t id_of_ticket(const NodeSet *set, Ticket ticket) {
    return set->blocks.items[ticket / 64].number * 64 + ticket % 64;
}

static inline Node redeem_ticket(const NodeSet *set, const Node *block_ranks, Ticket ticket) {
    uint64_t bits = set->blocks.items[ticket / 64].bits;
    uint64_t below = bits & ((UINT64_C(1) << ticket % 64) - 1);
    /* Most blocks are full, and counting bits may be a call. */
    return block_ranks[ticket / 64] +
           (bits == UINT64_MAX ? ticket % 64 : (Node)__builtin_popcountll(below));
}

#endif
