/* Checked allocation: arrays, growable vectors and arenas. A zeroed struct is an empty one. */
#ifndef CGC_BASE_MEMORY_H
#define CGC_BASE_MEMORY_H

#include "base/common.h"

#include <stdlib.h>

/* Zeroed, and never NULL for a count of 0. */
MUST_CHECK void *allocate_array(size_t count, size_t item_size);
#define NEW_ARRAY(type, count) ((type *)allocate_array(count, sizeof(type)))
#define NEW(type) NEW_ARRAY(type, 1)

/* For a large buffer, of which little may ever be touched. */
MUST_CHECK void *allocate_unzeroed(size_t size);
/* Never NULL for a count of 0. */
MUST_CHECK void *copy_array(const void *items, size_t count, size_t item_size);

/* For a struct that is cleared millions of times. Inline, gcc uses `rep stos`, which is slow to
 * start. */
void clear_memory(void *memory, size_t size);

#define VEC(type)                                                                                  \
    struct {                                                                                       \
        type *items; /* NOLINT(bugprone-macro-parentheses): a type */                              \
        size_t count, capacity;                                                                    \
    }

/* `items` is the address of the vector's pointer. On failure the vector is unchanged. */
MUST_CHECK bool vec_grow(void *items, size_t *capacity, size_t count, size_t more, size_t size);

/* Makes room for `more` items after the present ones. */
#define VEC_RESERVE(vec, more)                                                                     \
    ((more) <= (vec)->capacity - (vec)->count ||                                                   \
     vec_grow(&(vec)->items, &(vec)->capacity, (vec)->count, more, sizeof *(vec)->items))
#define VEC_PUSH(vec, ...)                                                                         \
    (VEC_RESERVE(vec, 1) && ((vec)->items[(vec)->count] = (__VA_ARGS__), ++(vec)->count))
/* Overwrites `to`, which is empty after a failure. */
#define VEC_COPY(to, from)                                                                         \
    ((to)->items = copy_array((from)->items, (from)->count, sizeof *(from)->items),                \
     (to)->count = (to)->capacity = (to)->items ? (from)->count : 0, (to)->items != NULL)
#define VEC_FREE(vec) (free((vec)->items), (vec)->items = NULL, (vec)->count = (vec)->capacity = 0)

typedef VEC(uint64_t) Keys;
typedef VEC(uint32_t) Numbers;

/* Many small allocations that are freed together. */
typedef struct {
    struct ArenaBlock *newest;
    size_t used, size;
} Arena;

/* Zeroed, and aligned for any type. */
MUST_CHECK void *arena_allocate(Arena *arena, size_t count, size_t item_size);
#define ARENA_NEW(arena, type, count) ((type *)arena_allocate(arena, count, sizeof(type)))
MUST_CHECK void *arena_copy(Arena *arena, const void *items, size_t count, size_t item_size);
MUST_CHECK char *arena_string(Arena *arena, const char *text, size_t length);
/* Moves all that `from` holds into `arena`. */
void arena_adopt(Arena *arena, Arena *from);
void arena_free(Arena *arena);

#endif
