/* Finds nodes by what a user calls them: a label, an ID, a range of IDs, a group, a part of one,
 * or an attribute with its value. */
#ifndef CGC_NETWORK_NODE_LOOKUP_H
#define CGC_NETWORK_NODE_LOOKUP_H

#include "network/network.h"
#include "options/types.h"

/* Sets the flag of each node that the lists of names stand for, or says which name is unknown. */
bool mark_node_lists(const Network *network, const Words *lists, bool *marks, Refusal *refusal);

#endif
