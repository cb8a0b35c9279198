/* The contacts held in memory by the node that they leave, for searches that cannot follow the
 * stream. Inward, all legs are turned round and all times negated, so the same search runs back. */
#ifndef CGC_ANALYSIS_PATHS_LEGS_H
#define CGC_ANALYSIS_PATHS_LEGS_H

#include "analysis/paths/paths.h"

/* One way across a contact, within the window. It can be left at any second from `first` to `last`,
 * or in the transit model it leaves at the one and arrives at the other. */
typedef struct {
    int64_t first, last;
    Node source, target;
    uint32_t contact; /* its place in the stream */
    uint32_t outer;   /* the nearest earlier leg of the source that can be left later, or NO_LEG */
} Leg;

#define NO_LEG UINT32_MAX

typedef struct {
    PathOptions options;
    size_t node_count;
    Leg *items;       /* by source, and then by `first` */
    uint32_t *starts; /* of each node's, and their end */
    int64_t start;    /* of paths */
} Legs;

/* Refuses a network whose contacts would not fit, at so many bytes for each way across. */
bool check_room_for_legs(const Network *network, size_t bytes, Refusal *refusal);

bool legs_init(Legs *legs, const Network *network, PathOptions options, Refusal *refusal);
void legs_free(Legs *legs);

static inline int64_t last_departure(const Legs *legs, const Leg *leg) {
    return legs->options.model == MODEL_TRANSIT ? leg->first : leg->last;
}

/* The node's first leg that opens then or later, or the end of its legs. */
uint32_t first_leg_from(const Legs *legs, Node node, int64_t time);

#endif
