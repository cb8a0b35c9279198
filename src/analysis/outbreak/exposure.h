/* Whom each node can infect, and along which timeline. It is made once, in one pass over the pairs,
 * and all runs read it. */
#ifndef CGC_ANALYSIS_OUTBREAK_EXPOSURE_H
#define CGC_ANALYSIS_OUTBREAK_EXPOSURE_H

#include "analysis/outbreak/timelines.h"
#include "base/progress.h"

typedef struct {
    Law law; /* its weights are needed only while the index is made */
    Timelines timelines;
    uint64_t
        *neighbours; /* node after node: a timeline << 32 | a partner, the latest to end first */
    size_t *firsts;  /* by node, and one more */
    uint64_t contacts, instants;
    int64_t end; /* of the last contact, where an instant lasts a second */
    bool has_negative_values;
    uint64_t bytes;    /* so far; after a failure, this and the next tell what would fit */
    double share_done; /* of the contacts */
} Exposure;

enum { BYTES_PER_SEGMENT = 32, BYTES_PER_PAIR = 28, BYTES_PER_TIMELINE = 80 };

/* Free it whatever this returns. Memory runs out at `budget` bytes. */
MUST_CHECK bool index_exposure(const Network *network, Law law, uint64_t budget, Progress *progress,
                               Exposure *exposure);
void exposure_free(Exposure *exposure);

/* footprint.c: about how many bytes the contacts that start before `to` take, from the rules alone.
 */
double expect_exposure_bytes(const Network *network, int64_t to);

#endif
