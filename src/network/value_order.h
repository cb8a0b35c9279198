/* The order of an attribute's values: numbers by size, and then text. It numbers the parts of a
 * group, which goes into draws, so it may never change. */
#ifndef CGC_NETWORK_VALUE_ORDER_H
#define CGC_NETWORK_VALUE_ORDER_H

#include "network/attributes.h"

/* Lists in `ranked` the different values among those `used`, without 0. Spellings of one text count
 * once. Returns the place there of each value that is used, to be freed. */
MUST_CHECK uint32_t *rank_values(const Attributes *attributes, const uint32_t *used, size_t count,
                                 Numbers *ranked);

#endif
