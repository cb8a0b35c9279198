/* Finds the meetings among the edges of one moment, so that k people need k unions and not k². It
 * is greedy: a node stays with the first huddle that it meets, and any other edge lies outside. */
#ifndef CGC_ANALYSIS_PATHS_HUDDLES_H
#define CGC_ANALYSIS_PATHS_HUDDLES_H

#include "network/contact.h"

/* Its members are connected by edges that all have its end. */
typedef struct {
    int64_t end;
    uint64_t size, pairs;
    uint32_t set; /* for the caller; 0 at first */
} Huddle;

typedef struct {
    VEC(Huddle) list;
    uint32_t *of_node; /* the place in the list plus 1, or 0 */
    Nodes members;     /* of all */
    Node last[2];      /* the pair that was counted last */
} Huddles;

MUST_CHECK bool huddles_init(Huddles *huddles, size_t node_count);
void huddles_free(Huddles *huddles);
void huddles_clear(Huddles *huddles);

static inline Huddle *huddle_of(const Huddles *huddles, Node member) {
    return &huddles->list.items[huddles->of_node[member] - 1];
}

static inline bool lies_inside(const Huddles *huddles, Node u, Node v, int64_t end) {
    return huddles->of_node[u] && huddles->of_node[u] == huddles->of_node[v] &&
           huddle_of(huddles, u)->end == end;
}

static inline bool is_clique(const Huddle *huddle) {
    return huddle->pairs == huddle->size * (huddle->size - 1) / 2;
}

/* For an edge whose `v` is in no huddle yet. */
MUST_CHECK bool extend_huddles(Huddles *huddles, Node u, Node v, int64_t end);

/* `u` is less than `v`, and the edges of one pair come together. */
MUST_CHECK static inline bool add_to_huddles(Huddles *huddles, Node u, Node v, int64_t end) {
    if (!huddles->of_node[v] && !extend_huddles(huddles, u, v, end))
        return false;
    if (lies_inside(huddles, u, v, end) && (u != huddles->last[0] || v != huddles->last[1])) {
        huddle_of(huddles, u)->pairs++;
        huddles->last[0] = u;
        huddles->last[1] = v;
    }
    return true;
}

#endif
