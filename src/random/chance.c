#include "random/chance.h"

static inline uint64_t multiply_high(uint64_t a, uint64_t b) {
#ifdef __SIZEOF_INT128__
    return (uint64_t)((unsigned __int128)a * b >> 64);
#else
    uint64_t low = (a >> 32) * (uint32_t)b + ((uint64_t)(uint32_t)a * (uint32_t)b >> 32);
    uint64_t middle = (b >> 32) * (uint32_t)a + (uint32_t)low;
    return (a >> 32) * (b >> 32) + (low >> 32) + (middle >> 32);
#endif
}

uint64_t random_below(uint64_t *state, uint64_t bound) {
    return multiply_high(next_random(state), bound);
}

Chance chance_of(double probability) {
    Chance chance = {.probability = probability};
    uint64_t hit = (uint64_t)(probability * 0x1p64); /* scaling by a power of two is exact */
    for (uint64_t miss = -MAX(hit, 1); miss && chance.useful < COUNT_OF(chance.miss);
         miss = multiply_high(miss, miss))
        chance.miss[chance.useful++] = miss;
    return chance;
}

/* The number of misses before the next hit is geometric: the greatest n with miss^n > uniform. Its
 * bits are found from the top, which needs no logarithm. */
typedef struct {
    uint64_t uniform, so_far, misses;
} Gap;

static inline Gap begin_gap(uint64_t *state) {
    return (Gap){next_random(state), UINT64_MAX, 0};
}

static inline void find_bit(Gap *gap, uint64_t miss) {
    uint64_t further = multiply_high(gap->so_far, miss);
    /* A branch here would be mispredicted half of the time. */
    gap->so_far = __builtin_expect_with_probability(further > gap->uniform, true, 0.5)
                      ? further
                      : gap->so_far;
    gap->misses = 2 * gap->misses + (further > gap->uniform);
}

/* There must be room. */
static inline void take_hit(Candidates row, uint64_t at, Numbers *drawn) {
    uint32_t place = (uint32_t)MIN(at, row.count - 1);
    uint32_t partner = drawn->items[drawn->count] =
        row.is_consecutive ? row.partners[0] + place : row.partners[place];
    if (__builtin_expect_with_probability(partner != NOT_SELECTED, true, 0.9999))
        drawn->count += at < row.count;
}

/* Each bit of a gap waits for the one before, so three gaps are drawn side by side. */
bool draw_partners(const Chance *chance, uint64_t state, Candidates row, Numbers *drawn) {
    uint32_t count = row.count;
    unsigned bits = MIN(bit_length(count), chance->useful);
    drawn->count = 0;
    for (uint64_t at = 0; at < count; at++) {
        if (!VEC_RESERVE(drawn, 3))
            return false;
        Gap first = begin_gap(&state);
        Gap second = begin_gap(&state);
        Gap third = begin_gap(&state);
        for (unsigned bit = bits; bit--;) {
            find_bit(&first, chance->miss[bit]);
            find_bit(&second, chance->miss[bit]);
            find_bit(&third, chance->miss[bit]);
        }
        take_hit(row, at += first.misses, drawn);
        take_hit(row, at += 1 + second.misses, drawn);
        take_hit(row, at += 1 + third.misses, drawn);
    }
    return true;
}
