/* Sorting of 64-bit keys in linear time. `scratch` is working space that a caller can reuse. */
#ifndef CGC_BASE_SORT_H
#define CGC_BASE_SORT_H

#include "base/memory.h"

/* Stable, and blind to the bits below `low_bit`, which can carry a payload. */
MUST_CHECK bool sort_keys(Keys *keys, unsigned low_bit, Keys *scratch);

/* Sorts and drops repeats. */
MUST_CHECK bool sort_unique(Keys *keys, Keys *scratch);

/* Those of the sorted `keys` that are, or are not, in `others`. `result` may be `keys`. */
MUST_CHECK bool filter_keys(const Keys *keys, const Keys *others, bool wanted, Keys *result);

#endif
