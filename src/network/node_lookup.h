/* Finds nodes by what a user calls them: a label, an ID, a range of IDs, a group or a part of one.
 */
#ifndef CGC_NETWORK_NODE_LOOKUP_H
#define CGC_NETWORK_NODE_LOOKUP_H

#include "network/network.h"
#include "options/types.h"

/* These set the flag of each node that a list of names stands for, or say which name is unknown. */
bool mark_node_list(const Network *network, const char *list, bool *marks, Refusal *refusal);
bool mark_node_lists(const Network *network, const Words *lists, bool *marks, Refusal *refusal);

#endif
