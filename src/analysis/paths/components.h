/* The strongly connected components of the contacts that are open now (Tarjan, 1972). */
#ifndef CGC_ANALYSIS_PATHS_COMPONENTS_H
#define CGC_ANALYSIS_PATHS_COMPONENTS_H

#include "analysis/paths/moments.h"

typedef struct {
    Node node;
    uint32_t number; /* in order of discovery, from 1 */
    Opening opening;
} Visit;

typedef struct {
    Nodes members;      /* component after component; each comes after all that it leads to */
    VEC(uint32_t) ends; /* where each ends among the members */
    uint32_t *lowest;   /* for each node: the least number that it leads back to; 0 if unseen */
    uint32_t discovered;
    Nodes undecided;
    VEC(Visit) path;
} Components;

/* Finds those that `starts` lead to. It may be called again, for another moment. */
MUST_CHECK bool find_components(Components *components, Moments *moments, size_t node_count,
                                const Nodes *starts);
void components_free(Components *components);

#endif
