/* Fuses small rules that always fire together, such as the households of a town.
 *
 * Their rows are then merged once instead of at every occurrence, and are read in one sweep. */
#ifndef CGC_STREAM_COHORTS_H
#define CGC_STREAM_COHORTS_H

#include "network/network.h"

/* `fused` has the contacts of `network`. It borrows all but the rules and rows that it changes.
 * Release it with fused_free, even after a failure. */
MUST_CHECK bool fuse_cohorts(const Network *network, Network *fused);
void fused_free(Network *fused, const Network *network);

#endif
