/* When a rule's occurrences start. Everything here is arithmetic; nothing is expanded. */
#ifndef CGC_TIME_SCHEDULE_H
#define CGC_TIME_SCHEDULE_H

#include "time/calendar.h"

typedef struct {
    Occurrence first; /* this and `last` hold only if `count` is not 0 */
    int64_t last;
    int64_t delta;
    uint64_t count;
    const Calendar *calendar; /* NULL when all starts are evenly spaced */
} Schedule;

static inline Schedule even_schedule(int64_t first, int64_t delta, uint64_t count) {
    int64_t last = first + ((int64_t)count - 1) * delta;
    return (Schedule){{first, last + 1}, last, delta, count, NULL};
}

/* The calendar's first `most` occurrences from `earliest` to `latest`. */
Schedule calendar_schedule(const Calendar *calendar, int64_t earliest, int64_t latest,
                           uint64_t most);

/* False after the last. */
static inline bool schedule_advance(const Schedule *schedule, Occurrence *occurrence) {
    if (occurrence->start == schedule->last)
        return false;
    if (occurrence->start + schedule->delta < occurrence->even_until)
        occurrence->start += schedule->delta;
    else
        *occurrence = calendar_seek(schedule->calendar, occurrence->start + 1, schedule->last);
    return true;
}

/* The first start from `earliest` on, or NEVER. */
int64_t schedule_seek(const Schedule *schedule, int64_t earliest);

/* Keeps the occurrences that start from `earliest` to `latest`, both included. */
void schedule_narrow(Schedule *schedule, int64_t earliest, int64_t latest);

#endif
