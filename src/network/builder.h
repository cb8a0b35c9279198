/* Assembles a network from node IDs, which get their Node numbers only once all are known. */
#ifndef CGC_NETWORK_BUILDER_H
#define CGC_NETWORK_BUILDER_H

#include "network/network.h"
#include "network/node_set.h"

typedef struct {
    NodeSet nodes;   /* add IDs here before using them below */
    Network network; /* holds tickets in place of nodes until it is finished */
} Builder;

/* Adds the rows for all pairs of `ids`, which ascend. */
MUST_CHECK bool builder_add_clique(Builder *builder, const uint64_t *ids, size_t count,
                                   Pairs *pairs);
MUST_CHECK bool builder_add_rule(Builder *builder, const Rule *rule);
/* Adds `contact` between two IDs, u <= v. Its own u and v are not used. */
MUST_CHECK bool builder_add_contact(Builder *builder, uint64_t u, uint64_t v, Contact contact);

/* Moves the result into `network`. The builder must still be freed. */
MUST_CHECK bool builder_finish(Builder *builder, Network *network);
void builder_free(Builder *builder);

#endif
