/* When a rule's occurrences start. Everything here is arithmetic; nothing is expanded. */
#ifndef CGC_NETWORK_SCHEDULE_H
#define CGC_NETWORK_SCHEDULE_H

#include "base/common.h"

#define NEVER INT64_MAX

typedef struct {
    int64_t first, last; /* starts of the first and last occurrence, if there are any */
    int64_t delta;       /* positive, and at most LAST_TIME */
    uint64_t count;
} Schedule;

/* The start after `start`, or NEVER. */
static inline int64_t schedule_after(const Schedule *schedule, int64_t start) {
    return start < schedule->last ? start + schedule->delta : NEVER;
}

#endif
