/* A walk through the network, moment by moment.
 *
 * Within a moment, crossings take no time and may chain in any order, so they are gathered into a
 * graph of open contacts first. Trips, which take time, are boarded after that. */
#ifndef CGC_ANALYSIS_PATHS_MOMENTS_H
#define CGC_ANALYSIS_PATHS_MOMENTS_H

#include "analysis/paths/paths.h"
#include "stream/time_stream.h"

/* Millions may be open at once, so each is small. It is in a list at each end that it leads from.
 */
typedef struct {
    Node ends[2];
    uint32_t next[2]; /* as a `way`, or 0 */
    uint32_t terms;
} OpenContact;

/* An open contact, seen from one of its ends. */
typedef struct {
    Node source, target;
    uint32_t way; /* 1 + twice the contact's place + that of its source among the ends */
} Opening;

typedef struct {
    PathOptions options;
    TimeStream stream;
    Batch batch;
    int64_t now;
    VEC(OpenContact) open;
    Contacts terms;   /* all of a contact but its ends; neighbours share them if they can */
    size_t first_new; /* those from here on opened at this moment */
    size_t tidy_at;
    uint32_t *lists; /* for each node, as `next` */
    Contacts trips;  /* that leave now and arrive in time */
    bool out_of_memory;
} Moments;

void moments_open(Moments *moments, const Network *network, PathOptions options);
/* Moves to the next moment at which something opens or leaves. False at the end. */
bool moments_next(Moments *moments);
/* False if the walk ended early for lack of memory. */
MUST_CHECK bool moments_close(Moments *moments);

static inline bool is_open(const Moments *moments, const Contact *contact) {
    return moments->now < contact->end || moments->now == contact->start;
}

static inline const Contact *terms_of(const Moments *moments, Opening opening) {
    return &moments->terms.items[moments->open.items[(opening.way - 1) / 2].terms];
}

static inline Opening opening_at(const Moments *moments, uint32_t way) {
    const Node *ends = moments->open.items[(way - 1) / 2].ends;
    return (Opening){ends[(way - 1) % 2], ends[way % 2], way};
}

static inline uint32_t *link_after(Moments *moments, uint32_t way) {
    return &moments->open.items[(way - 1) / 2].next[(way - 1) % 2];
}

/* These two begin with a zeroed opening, and return false when there are no more. */

/* All that are open from the node. */
static inline bool next_opening(Moments *moments, Node node, Opening *opening) {
    uint32_t *link = opening->way ? link_after(moments, opening->way) : &moments->lists[node];
    while (*link && !is_open(moments, terms_of(moments, (Opening){.way = *link})))
        *link = *link_after(moments, *link);
    if (*link)
        *opening = opening_at(moments, *link);
    return *link;
}

/* All that opened at this moment. */
static inline bool next_new_opening(const Moments *moments, Opening *opening) {
    for (uint32_t way = MAX(opening->way, 2 * (uint32_t)moments->first_new) + 1;
         way <= 2 * moments->open.count; way++) {
        *opening = opening_at(moments, way);
        if (terms_of(moments, *opening)->direction != (way % 2 ? V_TO_U : U_TO_V))
            return true;
    }
    return false;
}

#endif
