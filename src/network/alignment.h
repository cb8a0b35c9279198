/* Gives the nodes of two networks the same IDs, where one of them knew its nodes only by name. */
#ifndef CGC_NETWORK_ALIGNMENT_H
#define CGC_NETWORK_ALIGNMENT_H

#include "network/network.h"

/* The ID in `model` of the node with the same name, for each node of `network`. Those that have no
 * namesake get IDs above all of the model's. To be freed. */
MUST_CHECK uint64_t *match_by_name(const Network *network, const Network *model);

#endif
