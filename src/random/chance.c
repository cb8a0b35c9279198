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
static inline uint64_t count_misses(const Chance *chance, unsigned bits, uint64_t uniform) {
    uint64_t misses = 0;
    for (uint64_t so_far = UINT64_MAX; bits--;) {
        uint64_t further = multiply_high(so_far, chance->miss[bits]);
        /* A branch here would be mispredicted half of the time. */
        uint64_t taken = -(uint64_t)(further > uniform);
        so_far ^= (so_far ^ further) & taken;
        misses = 2 * misses - taken;
    }
    return misses;
}

bool draw_partners(const Chance *chance, uint64_t state, const uint32_t *partners, uint32_t count,
                   Numbers *drawn) {
    unsigned bits = MIN(bit_length(count), chance->useful);
    drawn->count = 0;
    for (uint64_t at = 0; at < count; at++) {
        at += count_misses(chance, bits, next_random(&state));
        if (at < count && partners[at] != NOT_SELECTED && !VEC_PUSH(drawn, partners[at]))
            return false;
    }
    return true;
}
