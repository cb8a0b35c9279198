/* How often each whole number has come up. It is exact, and as large as the different numbers. */
#ifndef CGC_BASE_HISTOGRAM_H
#define CGC_BASE_HISTOGRAM_H

#include "base/memory.h"

typedef struct {
    uint64_t value, count;
} Tally;

typedef struct {
    VEC(Tally) tallies;
    uint32_t *slots; /* the place of a tally plus 1, or 0 */
    unsigned slot_bits;
} Histogram;

MUST_CHECK bool tally(Histogram *histogram, uint64_t value, uint64_t count);
MUST_CHECK bool add_histogram(Histogram *sum, const Histogram *more);
void histogram_free(Histogram *histogram);

/* Ascending. What the total has beyond their counts are zeros. */
typedef struct {
    const Tally *items;
    size_t count;
    uint64_t total;
    uint64_t base; /* is taken off each value */
} Tallies;

/* Nothing can be added afterwards. */
Tallies sort_histogram(Histogram *histogram);

/* These need a total above 0. A percentile lies between its two neighbours, as R's does. */
double percentile_of(Tallies tallies, unsigned percent);
double mean_of(Tallies tallies);
/* About the mean, where there are no zeros beyond the counts. */
double sum_of_squares(Tallies tallies);

#endif
