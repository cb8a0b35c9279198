/* Works out, line by line, whether REPLAY will drop contacts.
 *
 * In each step of an hour REPLAY takes at most `nlists` of the contacts that touch it, but at least
 * one (gpu_cpu_temporal_sim.cu at 5bcd0fb). Its build_nested_list sorts the lines by start, the
 * longest first, and makes `nlists` the sum of
 *   - the lines that lie inside no other, less one, where equal times do not count as inside, and
 *   - the lines that hold the next one inside them.
 *
 * That needs only the different times and their counts. The cap never falls, so counting stops once
 * it is above all that an hour of this network can hold. */
#ifndef CGC_FORMATS_REPLAY_CAP_H
#define CGC_FORMATS_REPLAY_CAP_H

#include "base/hash.h"
#include "network/network.h"

enum { REPLAY_STEP = HOUR };

/* Lines with the same times. */
typedef struct {
    int64_t start, end;
    uint64_t count;
} Bunch;

/* How many lines touch a step. */
typedef struct {
    VEC(Bunch) open; /* a heap by end */
    Bunch *shared;   /* once that is long: by end, the counts of those in it that have none */
    uint64_t count, peak;
    int64_t peak_step; /* its start */
} StepLoad;

typedef struct {
    bool is_counting;
    uint64_t greatest_load; /* that the network can have */
    /* The lines of the latest start: by a hash of their end, and those that another end displaced.
     */
    int64_t start;
    Bunch recent[64];
    uint64_t recent_used; /* a bit for each */
    Keys starting, scratch;
    uint64_t outermost, holders;
    int64_t latest_end, previous_end;
    StepLoad on_the_hour; /* of lines that last, in steps that begin on the hour */
    StepLoad at_worst;    /* of all lines, wherever steps begin */
    bool out_of_memory;
} CapCount;

typedef enum { DROPS_NONE, MAY_DROP, WILL_DROP } CapVerdict;

void cap_count_begin(CapCount *count, const Network *network, bool is_cut);
/* Also frees the count, but leaves its figures. */
CapVerdict cap_count_end(CapCount *count);

static inline uint64_t cap_of(const CapCount *count) {
    return MAX(count->outermost + count->holders, 2) - 1;
}

void begin_bunch(CapCount *count, size_t place, const Contact *line);

/* Lines come by start. The hash keeps the branch predictable when a few ends take turns. */
static inline void count_line(CapCount *count, const Contact *line) {
    size_t place = (uint64_t)line->end * GOLDEN_GAMMA >> 58;
    Bunch *bunch = &count->recent[place];
    if (bunch->start != line->start || bunch->end != line->end)
        begin_bunch(count, place, line);
    bunch->count++;
}

#endif
