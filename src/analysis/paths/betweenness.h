/* Each node's share of the fewest-hop paths between others, in the transit model.
 *
 * For each source, a pass through the trips counts paths and logs those that are shortest so far,
 * and a pass back through the log hands out the shares. It is Brandes's accumulation, over time as
 * in Brunelli, Crescenzi and Viennot (arXiv:2501.12708), and costs a step for each trip and source.
 */
#ifndef CGC_ANALYSIS_PATHS_BETWEENNESS_H
#define CGC_ANALYSIS_PATHS_BETWEENNESS_H

#include "analysis/paths/paths.h"

/* Instants get `instant_length`, and are refused if that is 0. */
bool find_betweenness(const Network *network, PathOptions options, int64_t instant_length,
                      double *betweenness, Refusal *refusal);

#endif
