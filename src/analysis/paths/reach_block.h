/* One pass through time for a block of sources. Each node holds the set of those that reach it. */
#ifndef CGC_ANALYSIS_PATHS_REACH_BLOCK_H
#define CGC_ANALYSIS_PATHS_REACH_BLOCK_H

#include "analysis/paths/paths.h"

typedef enum { BLOCK_DONE, BLOCK_TOO_LARGE, BLOCK_OUT_OF_MEMORY } BlockResult;

/* Sets `reach` for the sources, or inward adds them to that of all nodes. BLOCK_TOO_LARGE if the
 * sets need over `budget` bytes. */
BlockResult count_block(const Network *network, PathOptions options, Node first, Node count,
                        size_t budget, uint32_t *reach);

#endif
