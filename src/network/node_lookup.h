/* Finds nodes by what a user calls them: a label, an ID, a range of IDs, a group or a part of one.
 */
#ifndef CGC_NETWORK_NODE_LOOKUP_H
#define CGC_NETWORK_NODE_LOOKUP_H

#include "network/network.h"

/* Sets the flag of each node that `name` stands for, and returns how many there are. */
size_t mark_nodes(const Network *network, Slice name, bool *marks);

/* The label or ID that an unknown name most likely meant; empty if none is close. */
Phrase nearest_node(const Network *network, Slice name);

#endif
