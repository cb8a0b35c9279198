/* Sorting of 64-bit keys in linear time. `scratch` is working space that a caller can reuse. */
#ifndef CGC_BASE_SORT_H
#define CGC_BASE_SORT_H

#include "base/memory.h"

/* Stable, and blind to the bits below `low_bit`, which can carry a payload. */
MUST_CHECK bool sort_keys(Keys *keys, unsigned low_bit, Keys *scratch);

/* Sorts and drops repeats. */
MUST_CHECK bool sort_unique(Keys *keys, Keys *scratch);

/* The place of the first of the sorted keys that is at least `key`, or their count. It is quick if
 * the keys are consecutive, or if that place lies shortly after `hint`. */
size_t seek_key(const uint64_t *keys, size_t count, size_t hint, uint64_t key);

/* Those of the sorted `keys` that are, or are not, in `others`. `result` may be `keys`. */
MUST_CHECK bool filter_keys(const Keys *keys, const Keys *others, bool wanted, Keys *result);

#endif
