/* Earliest arrival from a set of roots, in one pass through time that holds only open contacts.
 *
 * Among equally early ways in, a node takes that with the fewest crossings at the last moment, and
 * then the parent whose name comes first. So the tree does not depend on the order of the input. */
#ifndef CGC_ANALYSIS_PATHS_FOREMOST_H
#define CGC_ANALYSIS_PATHS_FOREMOST_H

#include "analysis/paths/paths.h"

typedef struct {
    int64_t arrival; /* NEVER if it is not reached */
    Node parent;     /* NO_NODE for a root */
    Contact via;
} Arrival;

/* `roots` and `tree` have an entry for each node. */
MUST_CHECK bool find_foremost(const Network *network, const bool *roots, PathOptions options,
                              Arrival *tree);

typedef struct {
    Node node;
    Arrival way;
} Step;

typedef VEC(Step) Steps;

/* The nodes reached, by arrival and then name; with a `target`, those on its path, from the root.
 */
MUST_CHECK bool list_foremost(const Network *network, const bool *roots, PathOptions options,
                              Node target, Steps *steps);
/* Puts them in that order. A path comes from its end. */
MUST_CHECK bool order_steps(const Network *network, bool is_path, Steps *steps);

#endif
