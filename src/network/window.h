/* Windows of time, as bounds on the start and the end of the contacts that they take. */
#ifndef CGC_NETWORK_WINDOW_H
#define CGC_NETWORK_WINDOW_H

#include "network/rule.h"

typedef enum { WINDOW_OVERLAP, WINDOW_START, WINDOW_INSIDE } WindowMode;

typedef struct {
    int64_t from, to; /* -TIME_BOUND and TIME_BOUND when open */
    WindowMode mode;
} Window;

#define ALL_TIME ((Window){-TIME_BOUND, TIME_BOUND, WINDOW_OVERLAP})

/* All bounds are included. For the earliest end, an instant lasts a second. */
typedef struct {
    int64_t earliest_start, latest_start, earliest_end, latest_end;
} TimeFilter;

TimeFilter filter_of(Window window);
/* Takes what both take. */
TimeFilter join_filters(TimeFilter a, TimeFilter b);
/* Takes each contact that may have a piece which this one takes. */
TimeFilter filter_for_pieces(TimeFilter filter);

static inline bool filter_takes(const TimeFilter *filter, int64_t start, int64_t end) {
    return filter->earliest_start <= start && start <= filter->latest_start &&
           filter->earliest_end <= MAX(end, start + 1) && end <= filter->latest_end;
}

/* Keeps the occurrences that can have a contact which the filter takes. */
void narrow_rule(Rule *rule, const TimeFilter *filter);

#endif
