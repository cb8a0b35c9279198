/* Expands the scattered rules, whose contacts have times of their own, in order of time.
 *
 * Whole occurrences are drawn and sorted. A contact is handed out once no occurrence that is still
 * to come can start before it, so memory follows the occurrences that overlap. */
#ifndef CGC_STREAM_SCATTER_H
#define CGC_STREAM_SCATTER_H

#include "base/progress.h"
#include "network/network.h"

typedef struct {
    Occurrence next;
    const Rule *rule;
} Upcoming;

typedef struct {
    const Network *network;
    const Progress *progress; /* as in an expansion */
    VEC(Upcoming) upcoming;   /* a heap by start */
    Drawn drawn;
    Contacts held; /* sorted */
    SortingRoom room;
    size_t used; /* of those held */
    uint64_t expanded;
} Scatter;

MUST_CHECK bool scatter_init(Scatter *scatter, const Network *network);
/* An empty batch is the end. */
MUST_CHECK bool scatter_read(Scatter *scatter, Batch *batch);
void scatter_free(Scatter *scatter);

#endif
