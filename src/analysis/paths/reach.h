/* How many nodes each node reaches, or is reached by, itself included. Sources are taken in blocks
 * of bits, on all cores, so it costs a word's operation for each contact, or each member of a
 * meeting, and 64 nodes. */
#ifndef CGC_ANALYSIS_PATHS_REACH_H
#define CGC_ANALYSIS_PATHS_REACH_H

#include "analysis/paths/paths.h"

/* What a thread may use for its bit sets. */
enum { REACH_BUDGET = 160 << 20 };

/* `reach` has an entry for each node. It knows no limits on waiting; see walks.h. */
MUST_CHECK bool count_reach(const Network *network, PathOptions options, size_t budget,
                            uint32_t *reach);

#endif
