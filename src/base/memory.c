#include "base/memory.h"

#include <stdalign.h>
#include <string.h>
#include <sys/mman.h>

enum {
    PAGE = 4096,
    HUGE_PAGE = 2 << 20,
    HUGE_PAGES_FROM = 2 * HUGE_PAGE,
    ARENA_BLOCK_SIZE = 32 << 10
};

struct ArenaBlock {
    struct ArenaBlock *older;
    alignas(max_align_t) char bytes[];
};

/* Faulting a large array in by small pages costs more than filling it. Only a hint. */
static void prefer_huge_pages(char *memory, size_t size) {
#ifdef MADV_HUGEPAGE
    if (memory && size >= HUGE_PAGES_FROM) {
        size_t into_page = (uintptr_t)memory % PAGE;
        (void)madvise(memory - into_page, size + into_page, MADV_HUGEPAGE);
    }
#endif
}

/* Linux aligns a mapping of whole huge pages, and can then move it without splitting them. malloc
 * adds a little, and rounds up to a page. */
static size_t in_whole_huge_pages(size_t size) {
    return size < HUGE_PAGE / 2 ? size : ((size + PAGE) / HUGE_PAGE + 1) * HUGE_PAGE - PAGE / 2;
}

void *allocate_array(size_t count, size_t item_size) {
    size_t size = 0;
    if (__builtin_mul_overflow(count, item_size, &size))
        return NULL;
    void *memory = calloc(MAX(size, 1), 1);
    prefer_huge_pages(memory, size);
    return memory;
}

void *allocate_unzeroed(size_t size) {
    VEC(char) bytes = {0};
    return VEC_RESERVE(&bytes, size) ? bytes.items : NULL;
}

void *copy_array(const void *items, size_t count, size_t item_size) {
    void *copy = allocate_array(count, item_size);
    return copy && count ? memcpy(copy, items, count * item_size) : copy;
}

void clear_memory(void *memory, size_t size) {
    memset(memory, 0, size);
}

bool vec_grow(void *items, size_t *capacity, size_t count, size_t more, size_t size) {
    size_t wanted = 0;
    size_t bytes = 0;
    if (__builtin_add_overflow(count, more, &wanted))
        return false;
    wanted = MAX(wanted, MAX(*capacity * 2, 4));
    if (__builtin_mul_overflow(wanted, size, &bytes) || bytes > PTRDIFF_MAX)
        return false;
    bytes = in_whole_huge_pages(bytes);
    void *memory = NULL;
    memcpy(&memory, items, sizeof memory);
    memory = realloc(memory, bytes);
    if (!memory)
        return false;
    prefer_huge_pages(memory, bytes);
    memcpy(items, &memory, sizeof memory);
    *capacity = wanted;
    return true;
}

void *arena_allocate(Arena *arena, size_t count, size_t item_size) {
    size_t size = 0;
    if (__builtin_mul_overflow(count, item_size, &size) || size > PTRDIFF_MAX / 2)
        return NULL;
    size += -size % alignof(max_align_t);
    if (!arena->newest || size > arena->size - arena->used) {
        size_t block_size = MAX(size, ARENA_BLOCK_SIZE);
        struct ArenaBlock *block = allocate_array(1, sizeof *block + block_size);
        if (!block)
            return NULL;
        block->older = arena->newest;
        *arena = (Arena){.newest = block, .size = block_size};
    }
    arena->used += size;
    return arena->newest->bytes + arena->used - size;
}

void *arena_copy(Arena *arena, const void *items, size_t count, size_t item_size) {
    void *copy = arena_allocate(arena, count, item_size);
    return copy && count ? memcpy(copy, items, count * item_size) : copy;
}

char *arena_string(Arena *arena, const char *text, size_t length) {
    char *copy = ARENA_NEW(arena, char, length + 1);
    if (copy && length)
        memcpy(copy, text, length);
    return copy;
}

void arena_adopt(Arena *arena, Arena *from) {
    struct ArenaBlock **oldest = &arena->newest;
    while (*oldest)
        oldest = &(*oldest)->older;
    *oldest = from->newest;
    *from = (Arena){0};
}

void arena_free(Arena *arena) {
    while (arena->newest) {
        struct ArenaBlock *older = arena->newest->older;
        free(arena->newest);
        arena->newest = older;
    }
    *arena = (Arena){0};
}
