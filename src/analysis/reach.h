/* How many nodes each node reaches, itself included. Sources are taken in blocks, on all cores. */
#ifndef CGC_ANALYSIS_REACH_H
#define CGC_ANALYSIS_REACH_H

#include "analysis/paths.h"

/* What a thread may use for its bit sets, and again for the trips under way. */
enum { REACH_BUDGET = 64 << 20 };

/* `reach` has an entry for each node. */
MUST_CHECK bool count_reach(const Network *network, PathOptions options, size_t budget,
                            uint32_t *reach);

#endif
