/* Occurrences that follow a local calendar: steps of whole days, weekdays and excepted dates.
 *
 * Between two clock changes or exceptions, starts are evenly spaced. Everything here goes from one
 * such run to the next and counts within it by arithmetic. */
#ifndef CGC_TIME_CALENDAR_H
#define CGC_TIME_CALENDAR_H

#include "time/zone.h"

#define NEVER INT64_MAX
enum { EVERY_WEEKDAY = 0x7F };

typedef struct {
    int64_t first, last; /* local days since 1970, both included */
} Days;

typedef struct {
    const Zone *zone;
    int64_t anchor;       /* the first start, before any is dropped */
    int64_t local_anchor; /* the same on the local clock, as written */
    int64_t delta;        /* positive, and far from overflow */
    bool by_days;         /* the delta is on the local clock */
    unsigned weekdays;    /* Monday is bit 0 */
    const Days *excepted; /* ascending and disjoint */
    size_t excepted_count;
} Calendar;

/* A start. Those after it follow at even steps for as long as they lie before `even_until`. */
typedef struct {
    int64_t start, even_until;
} Occurrence;

/* The first occurrence from `earliest` to `latest`. Its start is NEVER if there is none. */
Occurrence calendar_seek(const Calendar *calendar, int64_t earliest, int64_t latest);

/* Counts the occurrences from `earliest` to `latest`, up to `most`. If there are any, `*last` is
 * the start of the last one counted. */
uint64_t calendar_count(const Calendar *calendar, int64_t earliest, int64_t latest, uint64_t most,
                        int64_t *last);

#endif
