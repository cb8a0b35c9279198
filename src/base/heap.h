/* A binary heap in a vector, least first. */
#ifndef CGC_BASE_HEAP_H
#define CGC_BASE_HEAP_H

#include "base/memory.h"

/* There must be room for the item. These go by one field. */
#define HEAP_PUSH(heap, key, item) HEAP_PUSH_IN_ORDER(heap, BY_FIELD, key, item)
#define HEAP_DROP_LEAST(heap, key) HEAP_DROP_IN_ORDER(heap, BY_FIELD, key)
/* These go by a function that compares two items through pointers. */
#define HEAP_PUSH_BY(heap, compare, item) HEAP_PUSH_IN_ORDER(heap, BY_FUNCTION, compare, item)
#define HEAP_DROP_LEAST_BY(heap, compare) HEAP_DROP_IN_ORDER(heap, BY_FUNCTION, compare)

#define BY_FIELD(key, a, b) ((a).key < (b).key)
#define BY_FUNCTION(compare, a, b) (compare(&(a), &(b)) < 0)

#define HEAP_PUSH_IN_ORDER(heap, is_less, key, item)                                               \
    do {                                                                                           \
        size_t at = (heap)->count++;                                                               \
        for (; at > 0 && is_less(key, item, (heap)->items[(at - 1) / 2]); at = (at - 1) / 2)       \
            (heap)->items[at] = (heap)->items[(at - 1) / 2];                                       \
        (heap)->items[at] = (item);                                                                \
    } while (0)

#define HEAP_DROP_IN_ORDER(heap, is_less, key)                                                     \
    do {                                                                                           \
        size_t last = --(heap)->count;                                                             \
        size_t at = 0;                                                                             \
        for (size_t child = 1; child < last; at = child, child = 2 * at + 1) {                     \
            child +=                                                                               \
                child + 1 < last && is_less(key, (heap)->items[child + 1], (heap)->items[child]);  \
            if (!is_less(key, (heap)->items[child], (heap)->items[last]))                          \
                break;                                                                             \
            (heap)->items[at] = (heap)->items[child];                                              \
        }                                                                                          \
        (heap)->items[at] = (heap)->items[last];                                                   \
    } while (0)

#endif
