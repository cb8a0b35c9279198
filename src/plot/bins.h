/* Contact-seconds in equal stretches of time, for several rows, in constant time a contact.
 *
 * The stretches follow the local clock. Otherwise a daily meeting would fall across two of them
 * after a clock change, and seem to shrink. */
#ifndef CGC_PLOT_BINS_H
#define CGC_PLOT_BINS_H

#include "plot/plot.h"

typedef struct {
    const Zone *zone;
    const Period *period;   /* of the last contact */
    int64_t origin, length; /* the origin is on the local clock */
    size_t count, rows;
    double *seconds;
    double *covering; /* how many more contacts cover this whole bin than the one before */
} Bins;

MUST_CHECK bool bins_init(Bins *bins, const Plot *plot, size_t rows, int64_t most);
void bins_free(Bins *bins);

/* Contacts come in order of time. An instant counts as a second. What lies outside is left out. */
static inline void bins_add(Bins *bins, size_t row, const Contact *contact) {
    while (contact->start >= bins->period->end)
        bins->period++;
    int64_t origin = bins->origin - bins->period->offset;
    int64_t start = MAX(contact->start - origin, 0);
    int64_t end =
        MIN(MAX(contact->end, contact->start + 1) - origin, (int64_t)bins->count * bins->length);
    if (start >= end)
        return;
    int64_t first = start / bins->length;
    int64_t last = end / bins->length;
    size_t base = row * (bins->count + 1);
    bins->seconds[base + (size_t)first] -= (double)(start - first * bins->length);
    bins->seconds[base + (size_t)last] += (double)(end - last * bins->length);
    bins->covering[base + (size_t)first]++;
    bins->covering[base + (size_t)last]--;
}

/* Call once, after the last contact. */
void bins_finish(Bins *bins);

static inline double bins_at(const Bins *bins, size_t row, size_t bin) {
    return bins->seconds[row * (bins->count + 1) + bin];
}

static inline int64_t bin_start(const Bins *bins, size_t bin) {
    return instant_of_clock(bins->zone, bins->origin + (int64_t)bin * bins->length, NULL);
}

#endif
