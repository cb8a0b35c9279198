/* A binary heap in a vector, least first by one field. */
#ifndef CGC_BASE_HEAP_H
#define CGC_BASE_HEAP_H

#include "base/memory.h"

/* There must be room for the item. */
#define HEAP_PUSH(heap, key, item)                                                                 \
    do {                                                                                           \
        size_t at = (heap)->count++;                                                               \
        for (; at > 0 && (heap)->items[(at - 1) / 2].key > (item).key; at = (at - 1) / 2)          \
            (heap)->items[at] = (heap)->items[(at - 1) / 2];                                       \
        (heap)->items[at] = (item);                                                                \
    } while (0)

#define HEAP_DROP_LEAST(heap, key)                                                                 \
    do {                                                                                           \
        size_t last = --(heap)->count;                                                             \
        size_t at = 0;                                                                             \
        for (size_t child = 1; child < last; at = child, child = 2 * at + 1) {                     \
            child += child + 1 < last && (heap)->items[child + 1].key < (heap)->items[child].key;  \
            if ((heap)->items[last].key <= (heap)->items[child].key)                               \
                break;                                                                             \
            (heap)->items[at] = (heap)->items[child];                                              \
        }                                                                                          \
        (heap)->items[at] = (heap)->items[last];                                                   \
    } while (0)

#endif
