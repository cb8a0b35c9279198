/* Narrows a network in place. Rules stay rules, so none of this expands a contact. */
#ifndef CGC_NETWORK_SELECTION_H
#define CGC_NETWORK_SELECTION_H

#include "network/network.h"

/* Keeps the contacts that the window takes, whole. Of those that are cut, it takes pieces. */
void select_window(Network *network, Window window);

/* `keep` has a flag for each layer. */
void select_layers(Network *network, const bool *keep);

/* Keeps the flagged nodes and the contacts among them. Unless `touched` is NULL, a contact must
 * also have an end that is flagged there. */
MUST_CHECK bool select_nodes(Network *network, const bool *keep, const bool *touched);

#endif
