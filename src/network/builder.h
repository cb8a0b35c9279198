/* Assembles a network from node IDs, which get their Node numbers only once all are known. */
#ifndef CGC_NETWORK_BUILDER_H
#define CGC_NETWORK_BUILDER_H

#include "network/annotations.h"
#include "network/network.h"
#include "network/node_set.h"

typedef struct {
    const NodeSet *nodes; /* may grow, and has each ID before it is used below */
    Network network;      /* holds tickets in place of nodes until it is finished */
} Builder;

/* These add rows, and describe them in `pairs`. All IDs ascend. */

/* All pairs of `ids`. */
MUST_CHECK bool builder_add_clique(Builder *builder, const Keys *ids, Pairs *pairs);
/* All pairs within each of these parts, which count from 0 and share no member. */
MUST_CHECK bool builder_add_parts(Builder *builder, const Group *group, const Numbers *parts,
                                  Pairs *pairs);
/* Each of `lesser` with each of `greater` whose ID is above its own. */
MUST_CHECK bool builder_add_upward(Builder *builder, const Keys *lesser, const Keys *greater,
                                   Pairs *pairs);

/* One more row, with at least one partner, after the others of `pairs`. Begin with zeroed ones. */
MUST_CHECK bool builder_add_row(Builder *builder, uint64_t id, const Keys *partners, Pairs *pairs);

MUST_CHECK bool builder_add_rule(Builder *builder, const Rule *rule);
/* Adds a contact between two IDs, from the first to the second if it is directed. The caller fills
 * in its times, value and layer. NULL for lack of memory. */
MUST_CHECK Contact *builder_add_contact(Builder *builder, uint64_t from, uint64_t to,
                                        bool is_directed);

/* Moves the result into `network`. The builder must still be freed. */
MUST_CHECK bool builder_finish(Builder *builder, const Annotations *annotations, Network *network);
void builder_free(Builder *builder);

#endif
