/* When a rule's occurrences start. Everything here is arithmetic; nothing is expanded. */
#ifndef CGC_NETWORK_SCHEDULE_H
#define CGC_NETWORK_SCHEDULE_H

#include "base/common.h"

typedef struct {
    int64_t first, last; /* starts of the first and last occurrence, if there are any */
    int64_t delta;       /* positive, and at most LAST_TIME */
    uint64_t count;
} Schedule;

/* A place in a schedule. */
typedef struct {
    int64_t start;
} Occurrence;

static inline Occurrence schedule_begin(const Schedule *schedule) {
    return (Occurrence){schedule->first};
}

/* False after the last. */
static inline bool schedule_advance(const Schedule *schedule, Occurrence *occurrence) {
    occurrence->start += schedule->delta;
    return occurrence->start <= schedule->last;
}

/* Keeps the occurrences that start from `earliest` to `latest`, both included. */
void schedule_narrow(Schedule *schedule, int64_t earliest, int64_t latest);

#endif
