/* What the path searches share: the two models, and their options. */
#ifndef CGC_ANALYSIS_PATHS_PATHS_H
#define CGC_ANALYSIS_PATHS_PATHS_H

#include "base/progress.h"
#include "network/network.h"
#include "options/types.h"

typedef enum {
    MODEL_CONTACT, /* crossed in no time, at any moment while it is open */
    MODEL_TRANSIT, /* boarded at its start and left at its end */
} PathModel;

/* From the nodes in question, or to them. */
typedef enum { OUTWARD, INWARD } Heading;

/* Bounds on the time between arriving at a node and leaving it. */
typedef struct {
    OptionalCount least, most;
} Wait;

static inline bool is_limited(Wait wait) {
    return wait.least.value || wait.most.given;
}

typedef struct {
    PathModel model;
    int64_t from, to; /* -TIME_BOUND and TIME_BOUND when open */
    Progress *progress;
    Heading heading;
    Wait wait;
} PathOptions;

extern const OptionTable model_options; /* OptionalChoice */
extern const OptionTable root_options;  /* Words */
extern const OptionTable wait_options;  /* Wait */

bool check_roots(const Words *roots, Refusal *refusal);
bool check_wait(Wait wait, Refusal *refusal);

static inline PathModel model_for(const Network *network, OptionalChoice choice) {
    return choice.given            ? (PathModel)choice.value
           : network->is_timetable ? MODEL_TRANSIT
                                   : MODEL_CONTACT;
}

static inline PathOptions paths_in(Window window, PathModel model, Progress *progress) {
    return (PathOptions){model, window.from, window.to, .progress = progress};
}

/* When the roots are there. `first_start` is that of the contacts, or NEVER. */
static inline int64_t start_of_paths(PathOptions options, int64_t first_start) {
    return options.from > -TIME_BOUND ? options.from
           : first_start != NEVER     ? first_start
           : options.to < TIME_BOUND  ? options.to
                                      : 0;
}

#endif
