/* Figures about a network, from one pass over its pairs on several cores. */
#ifndef CGC_ANALYSIS_STATS_H
#define CGC_ANALYSIS_STATS_H

#include "stream/link_stream.h"

typedef struct {
    double min, median, mean, max;
} Spread;

typedef struct {
    uint64_t nodes, isolated_nodes;
    uint64_t pairs; /* ordered ones for arcs */
    uint64_t contacts, instants;
    double total_value;
    int64_t start, end; /* if there are contacts */
    double contact_seconds;
    double overlap_seconds; /* what REPLAY would count more than once */
    Spread degree;          /* different partners, over the nodes */
    Spread duration;
} Stats;

#define ALL_LAYERS UINT32_MAX

typedef struct {
    uint32_t layer;
    Stats stats;
} LayerStats;

typedef VEC(LayerStats) StatsList;

/* Lists ALL_LAYERS, and then each layer that has contacts, if any has a name. The nodes of a layer
 * are those that have a contact in it. */
MUST_CHECK bool measure_network(const Network *network, Progress *progress, StatsList *list);

#endif
