/* Sets of sources, as rows of bits. Whoever has the same set can hold the same row, which spares
 * both the memory and the work in a group whose members know all the same. */
#ifndef CGC_ANALYSIS_PATHS_SOURCE_SETS_H
#define CGC_ANALYSIS_PATHS_SOURCE_SETS_H

#include "network/contact.h"

/* These two and the sets of one source have no row. */
typedef uint32_t SourceSet;
enum { EMPTY_SET, FULL_SET, FIRST_SINGLE };

typedef struct {
    size_t words;        /* of a row; even, and the bits past the last source are always set */
    SourceSet first_row; /* follows the singles */
    size_t budget;       /* in bytes */
    uint64_t *singles;   /* two rows, in which a single is set while it is needed */
    Keys rows;
    Numbers holders; /* by row */
    Numbers spare;   /* there is always room for every row */
    bool failed, is_over_budget;
} SourceSets;

MUST_CHECK bool source_sets_init(SourceSets *sets, uint32_t source_count, size_t budget);
void source_sets_free(SourceSets *sets);

static inline SourceSet hold_set(SourceSets *sets, SourceSet set) {
    if (set >= sets->first_row)
        sets->holders.items[set - sets->first_row]++;
    return set;
}

static inline void drop_set(SourceSets *sets, SourceSet set) {
    if (set >= sets->first_row && --sets->holders.items[set - sets->first_row] == 0)
        sets->spare.items[sets->spare.count++] = set;
}

void replace_set(SourceSets *sets, SourceSet *held, SourceSet by);

static inline bool could_add(SourceSet to, SourceSet from) {
    return from != EMPTY_SET && to != FULL_SET && to != from;
}

/* Adds `from` to a set that the caller holds, and says whether it gained. After a failure the sets
 * are wrong, but can still be used. */
bool absorb(SourceSets *sets, SourceSet *to, SourceSet from);

/* Of a set that has a row. */
static inline uint64_t *row_of(const SourceSets *sets, SourceSet set) {
    return sets->rows.items + (size_t)(set - sets->first_row) * sets->words;
}

/* How many sources each of the sets has, added to `sizes` atomically. */
void add_sizes(const SourceSets *sets, const SourceSet *each, size_t count, uint32_t *sizes);
/* In how many of the sets each source is. */
void count_memberships(const SourceSets *sets, const SourceSet *each, size_t count,
                       uint32_t *counts);

#endif
