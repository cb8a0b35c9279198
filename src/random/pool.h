/* Draws from candidates whose chances differ, each independently, in time that follows the number
 * drawn. Stored scenarios rest on it, so nothing here may ever change its results.
 *
 * Candidates stand in a line, which is cut into lanes. A walk along a lane waits an exponential
 * time for each hit, while each candidate uses up its hazard. With weights, a candidate is as wide
 * as its weight. That hits slightly too often, which a second draw corrects. It would hit too
 * seldom where the chance is high, so those few are drawn one by one, the heaviest first. */
#ifndef CGC_RANDOM_POOL_H
#define CGC_RANDOM_POOL_H

#include "base/memory.h"

typedef struct {
    double chance;      /* may exceed 1, since weights can bring it down */
    double hazard, gap; /* -log(1 - chance), and 1 over that */
} Odds;

Odds odds_of(double chance);

typedef struct {
    const uint32_t *lane_starts; /* and then the end of the last */
    uint32_t lane_count;
    const double *sums;       /* of the weights before each position; NULL without weights */
    const uint32_t *heaviest; /* the positions of each lane, by falling weight */
    const uint32_t *guide;    /* the position at each of many equal steps along the sums */
    double steps_per_weight;
} Pool;

/* Adds weights, one for each position, to a pool that has its lanes. */
MUST_CHECK bool weigh_pool(Pool *pool, const double *weights, Arena *arena);

typedef struct {
    uint64_t state; /* for the waits */
    uint64_t key;   /* for draws about one candidate */
    double wait;
    Keys *hits; /* positions; they ascend unless there are weights */
} Walk;

Walk begin_walk(uint64_t key, Keys *hits);

/* Positions of one lane, from `from` up to `end`. Whether one is hit does not depend on `end`. */
typedef struct {
    uint32_t lane, from, end;
} Stretch;

MUST_CHECK bool walk_evenly(Walk *walk, Stretch stretch, const Odds *odds);
/* Each has the chance `scale` times its weight, up to 1. */
MUST_CHECK bool walk_by_weight(Walk *walk, Stretch stretch, const Pool *pool, double scale);

#endif
