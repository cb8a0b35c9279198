/* Earliest arrival when the wait at each node is limited, or backwards in time.
 *
 * Each arrival starts the node's clock anew, so a later one may lead further than the first. This
 * is Dijkstra's method on stretches of arrival times, in which each node remembers up to when it
 * has been left. A source costs a heap operation for each leg that it can use, and for a contact
 * longer than the longest wait, one for each such wait. */
#ifndef CGC_ANALYSIS_PATHS_WALKS_H
#define CGC_ANALYSIS_PATHS_WALKS_H

#include "analysis/paths/foremost.h"

/* Lists each node's first arrival as list_foremost does, but with a `target` the steps of one walk,
 * which may pass a node twice. Inward, an arrival is the last departure and a parent the next node.
 */
bool list_walks(const Network *network, const bool *roots, PathOptions options, Node target,
                Steps *steps, Refusal *refusal);

/* As count_reach, on all cores. */
bool count_reach_by_walks(const Network *network, PathOptions options, uint32_t *reach,
                          Refusal *refusal);

#endif
