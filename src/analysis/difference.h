/* What only one of two networks has.
 *
 * Both pair streams are merged by ID, and the temporal quantities of each link are swept side by
 * side. So time follows the contacts, and memory the nodes of each layer. */
#ifndef CGC_ANALYSIS_DIFFERENCE_H
#define CGC_ANALYSIS_DIFFERENCE_H

#include "base/progress.h"
#include "network/network.h"

typedef struct {
    uint64_t nodes[2], pairs[2];
    double seconds[2];
    int64_t first; /* NEVER if no contact differs */
} Difference;

typedef struct {
    Difference whole;
    Names layers;         /* of both; compared apart only if both have some */
    Difference *by_layer; /* NULL otherwise */
} Differences;

/* Free the result whatever it returns. */
MUST_CHECK bool find_differences(const Network *a, const Network *b, Progress *progress,
                                 Differences *result);
void differences_free(Differences *differences);

#endif
