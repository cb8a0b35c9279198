/* Small things that every stage uses. */
#ifndef CGC_BASE_COMMON_H
#define CGC_BASE_COMMON_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Unless it says otherwise, a MUST_CHECK function returns false or NULL when memory runs out. */
#define MUST_CHECK __attribute__((warn_unused_result))
#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#define VPRINTF_LIKE(format_index) __attribute__((format(printf, format_index, 0)))

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define AS_TEXT(macro) QUOTED(macro)
#define QUOTED(tokens) #tokens
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

typedef struct {
    bool given;
    uint64_t value;
} OptionalCount;

static inline uint64_t saturating_add(uint64_t a, uint64_t b) {
    uint64_t sum = 0;
    return __builtin_add_overflow(a, b, &sum) ? UINT64_MAX : sum;
}

static inline uint64_t saturating_multiply(uint64_t a, uint64_t b) {
    uint64_t product = 0;
    return __builtin_mul_overflow(a, b, &product) ? UINT64_MAX : product;
}

/* Rounds toward minus infinity; the divisor is positive. */
static inline int64_t floor_divide(int64_t dividend, int64_t divisor) {
    return dividend / divisor - (dividend % divisor < 0);
}

static inline unsigned bit_length(uint64_t value) {
    return value ? 64 - (unsigned)__builtin_clzll(value) : 0;
}

static inline unsigned lowest_bit(uint64_t nonzero) {
    return (unsigned)__builtin_ctzll(nonzero);
}

/* gcc takes a function that only prefetches for one without effect, and drops the calls to it. */
static inline void prefetch(const void *address) {
    __builtin_prefetch(address);
    __asm__ volatile("");
}

static inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline const char *plural(uint64_t count) {
    return count == 1 ? "" : "s";
}

#endif
