/* A contact matrix: how much each part of the nodes meets each other one. It is one pass by pair,
 * in memory that follows the nodes and the square of the parts. */
#ifndef CGC_ANALYSIS_MIXING_H
#define CGC_ANALYSIS_MIXING_H

#include "analysis/partition.h"
#include "base/progress.h"
#include "options/options.h"

typedef struct {
    uint64_t pairs, contacts;
    double seconds;
    double partner_days; /* over all members and days: the different partners */
} Mix;

typedef struct {
    Partition partition;
    Mix *cells;   /* a row for each part that they are from */
    int64_t days; /* local ones, from the first contact to the last, within the window */
} Mixing;

extern const OptionTable mixing_options; /* const char *: the name of the partition */

bool check_mixing_options(const void *name, Refusal *refusal);
bool measure_mixing(const Network *network, Window window, const char *name, Progress *progress,
                    Mixing *mixing, Refusal *refusal);
void mixing_free(Mixing *mixing);

static inline Mix *mix_of(const Mixing *mixing, size_t from, size_t to) {
    return &mixing->cells[from * mixing->partition.parts.count + to];
}

static inline double partners_per_day(const Mixing *mixing, size_t from, size_t to) {
    return mix_of(mixing, from, to)->partner_days /
           ((double)mixing->partition.parts.items[from].size * (double)MAX(mixing->days, 1));
}

#endif
