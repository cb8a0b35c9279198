/* The fewest crossings, or the least time from leaving to arriving, over all departures.
 *
 * One pass through time serves a block of sources. Each node has a label for each source, which
 * only grows: minus the crossings so far, or the latest departure that gets there by now. The
 * latter is the least last second along a path, so it may lie ahead while all of the path is open.
 * A pass costs a step for each contact and source, and another for each open contact of a node
 * whose label grows. It holds no contacts but the open ones. */
#ifndef CGC_ANALYSIS_PATHS_DISTANCES_H
#define CGC_ANALYSIS_PATHS_DISTANCES_H

#include "analysis/paths/paths.h"

typedef enum { BY_HOPS, BY_DURATION } DistanceKind;

/* From the nearest root. Both arrays have an entry for each node: NEVER for one not reached. */
MUST_CHECK bool find_distances(const Network *network, const bool *roots, PathOptions options,
                               DistanceKind kind, int64_t *distances);

/* For each node the sum of 1/d over the others that it reaches, where 0 counts as 1. */
MUST_CHECK bool find_closeness(const Network *network, PathOptions options, DistanceKind kind,
                               double *closeness);

#endif
