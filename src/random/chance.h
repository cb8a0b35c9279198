/* Random draws. They use integers only, so they are the same on every machine, and stored scenarios
 * rest on them: nothing here may ever change its results.
 *
 * Each row at each occurrence has its own sequence, keyed by the rule, the node's ID and the start.
 * So either stream, and any window, can repeat a draw without making those before it. */
#ifndef CGC_RANDOM_CHANCE_H
#define CGC_RANDOM_CHANCE_H

#include "base/hash.h"

/* SplitMix64. */
static inline uint64_t next_random(uint64_t *state) {
    return scramble(*state += GOLDEN_GAMMA);
}

/* Strictly between 0 and 1. */
static inline double unit_of(uint64_t bits) {
    return ((double)(int64_t)(bits >> 12) + 0.5) * 0x1p-52;
}

static inline double draw_unit(uint64_t *state) {
    return unit_of(next_random(state));
}

/* From 0 to bound - 1, with a bias below bound / 2^64. */
uint64_t random_below(uint64_t *state, uint64_t bound);

typedef struct {
    double probability; /* strictly between 0 and 1 */
    uint64_t miss[32];  /* the chance of 2^i misses running, in units of 2^-64 */
    unsigned useful;    /* how many of those are not 0 */
} Chance;

Chance chance_of(double probability);

#define NOT_SELECTED UINT32_MAX

typedef struct {
    const uint32_t *partners;
    uint32_t count;
    bool is_consecutive; /* as a whole town is, which spares a look far away in memory */
} Candidates;

/* Replaces `drawn` with a random choice of the partners, in time that follows the number chosen.
 * One that is NOT_SELECTED takes part in the draw, and is then left out. */
MUST_CHECK bool draw_partners(const Chance *chance, uint64_t state, Candidates row, Numbers *drawn);

#endif
