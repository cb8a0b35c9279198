#include "base/histogram.h"

#include "base/hash.h"

static uint32_t *slot_for(const Histogram *histogram, uint64_t value) {
    size_t mask = ((size_t)1 << histogram->slot_bits) - 1;
    size_t at = (size_t)(value * GOLDEN_GAMMA >> (64 - histogram->slot_bits));
    while (histogram->slots[at] &&
           histogram->tallies.items[histogram->slots[at] - 1].value != value)
        at = (at + 1) & mask;
    return &histogram->slots[at];
}

static bool grow(Histogram *histogram) {
    unsigned bits = MAX(histogram->slot_bits + 1, 4);
    uint32_t *slots = bits <= 32 ? NEW_ARRAY(uint32_t, (size_t)1 << bits) : NULL;
    if (!slots)
        return false;
    free(histogram->slots);
    histogram->slots = slots;
    histogram->slot_bits = bits;
    for (size_t i = 0; i < histogram->tallies.count; i++)
        *slot_for(histogram, histogram->tallies.items[i].value) = (uint32_t)i + 1;
    return true;
}

bool tally(Histogram *histogram, uint64_t value, uint64_t count) {
    if ((2 * histogram->tallies.count + 1) >> histogram->slot_bits && !grow(histogram))
        return false;
    uint32_t *slot = slot_for(histogram, value);
    if (!*slot && !VEC_PUSH(&histogram->tallies, (Tally){value, 0}))
        return false;
    *slot = *slot ? *slot : (uint32_t)histogram->tallies.count;
    histogram->tallies.items[*slot - 1].count += count;
    return true;
}

bool add_histogram(Histogram *sum, const Histogram *more) {
    bool ok = true;
    for (size_t i = 0; ok && i < more->tallies.count; i++)
        ok = tally(sum, more->tallies.items[i].value, more->tallies.items[i].count);
    return ok;
}

void histogram_free(Histogram *histogram) {
    VEC_FREE(&histogram->tallies);
    free(histogram->slots);
    *histogram = (Histogram){0};
}

static int compare_tallies(const void *a, const void *b) {
    return COMPARE(((const Tally *)a)->value, ((const Tally *)b)->value);
}

Tallies sort_histogram(Histogram *histogram) {
    Tallies all = {histogram->tallies.items, histogram->tallies.count, 0, 0};
    if (all.count)
        qsort(histogram->tallies.items, all.count, sizeof(Tally), compare_tallies);
    for (size_t i = 0; i < all.count; i++)
        all.total += all.items[i].count;
    return all;
}

static double value_of(Tallies tallies, size_t index) {
    return (double)(int64_t)(tallies.items[index].value - tallies.base);
}

/* Counted from the top, where there are no zeros. */
static double value_at(Tallies tallies, uint64_t rank) {
    uint64_t above = tallies.total - 1 - rank;
    for (size_t i = tallies.count; i-- > 0; above -= tallies.items[i].count)
        if (above < tallies.items[i].count)
            return value_of(tallies, i);
    return 0;
}

double percentile_of(Tallies tallies, unsigned percent) {
    uint64_t last = tallies.total - 1;
    uint64_t rank = last / 100 * percent + last % 100 * percent / 100;
    double beyond = (double)(last % 100 * percent % 100);
    double below = value_at(tallies, rank);
    return beyond > 0 ? ((100 - beyond) * below + beyond * value_at(tallies, rank + 1)) / 100
                      : below;
}

double mean_of(Tallies tallies) {
    double sum = 0;
    for (size_t i = 0; i < tallies.count; i++)
        sum += value_of(tallies, i) * (double)tallies.items[i].count;
    return sum / (double)tallies.total;
}

double sum_of_squares(Tallies tallies) {
    double mean = mean_of(tallies);
    double sum = 0;
    for (size_t i = 0; i < tallies.count; i++)
        sum += (value_of(tallies, i) - mean) * (value_of(tallies, i) - mean) *
               (double)tallies.items[i].count;
    return sum;
}
