/* A timeline says how much one node exposes another, and when: its contacts as segments that do not
 * overlap, each with the sum so far. Pairs with equal timelines share one, so a class or a town's
 * homes take the room of one pair. */
#ifndef CGC_ANALYSIS_OUTBREAK_TIMELINES_H
#define CGC_ANALYSIS_OUTBREAK_TIMELINES_H

#include "base/exact_sum.h"
#include "network/network.h"

/* How contacts turn into exposure. */
typedef struct {
    bool per_contact;
    double hazard;         /* of a second or of a contact with value 1; INFINITY if certain */
    const double *weights; /* by layer */
    Times window;
    int64_t origin; /* from which all times count */
    double phase_length;
    bool keeps_layers;
} Law;

/* The time from the origin to the network's end is cut into so many equal phases. */
enum { PHASE_COUNT = 16 };

static inline size_t phase_at(const Law *law, double time) {
    return (size_t)MAX(MIN(time / law->phase_length, PHASE_COUNT - 1), 0);
}

/* With a chance for each contact, it ends just after its start, and the rate is its whole amount.
 */
typedef struct {
    double start, end, rate;
    double after; /* the exposure up to its end */
} Segment;

typedef struct {
    size_t first;
    uint32_t count;
    float last; /* no less than its end */
    /* A bound on the chance of an infection from each phase on, in 256ths and rounded down. */
    uint8_t chances[PHASE_COUNT];
} Timeline;

typedef struct {
    uint64_t layer;
    double rate;
} LayerShare;

#define NO_TIMELINE UINT32_MAX

/* So many can be read from any segment on, once the timelines are ranked. */
enum { SEGMENTS_AT_ONCE = 8 };

typedef struct {
    VEC(Segment) segments;
    VEC(Timeline) all;
    Numbers blends;    /* by segment, if layers are kept: the number of one of the next */
    Names blend_names; /* each is an array of LayerShare */

    /* While they are made. */
    Keys slots; /* 32 bits of a hash, and then a timeline plus 1 */
    Contacts open;
    VEC(LayerShare) shares;
    ExactSum sum;
} Timelines;

/* The contacts are by start, with values above 0 that have been weighted. None gives NO_TIMELINE.
 */
MUST_CHECK bool add_timeline(Timelines *timelines, const Law *law, const Contacts *contacts,
                             uint32_t *number);
/* Puts those that end last first. Returns the new number of each, to be freed. */
MUST_CHECK uint32_t *rank_timelines(Timelines *timelines);
void timelines_free(Timelines *timelines);

/* One of the segment's layers, by its share of the rate. */
uint32_t layer_in(const Timelines *timelines, size_t segment, double unit);

#endif
