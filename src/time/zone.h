/* Time zones, read from the system's database (TZif, RFC 8536). The C library can only use a zone
 * through the TZ variable, which is global, so it cannot serve here. A NULL zone is UTC. */
#ifndef CGC_TIME_ZONE_H
#define CGC_TIME_ZONE_H

#include "time/dates.h"

#ifndef ZONE_DIRECTORY
#define ZONE_DIRECTORY "/usr/share/zoneinfo"
#endif

/* A stretch of time over which the clocks do not change. */
typedef struct {
    int64_t end; /* INT64_MAX for the last */
    int32_t offset;
} Period;

typedef VEC(Period) Zone;

/* Returns 0, ENOENT for a name that is no zone, or another errno value for a fault of the database.
 * `*zone` is NULL for UTC. */
MUST_CHECK int zone_load_from(const char *database, Slice name, Zone **zone);

MUST_CHECK static inline int zone_load(Slice name, Zone **zone) {
    return zone_load_from(ZONE_DIRECTORY, name, zone);
}

/* What is wrong with the database, after such a fault. */
Phrase zone_fault(int error);
void zone_free(Zone *zone);
/* The zone that a misspelt name or a bare city most likely meant; empty if none is close. */
Phrase nearest_zone(Slice name);

const Period *period_at(const Zone *zone, int64_t instant);

typedef enum { CLOCK_ONCE, CLOCK_SKIPPED, CLOCK_REPEATED } ClockReading;

/* A time that the clocks skip moves forward by the gap, and one that they repeat means the first.
 * `reading` may be NULL. */
int64_t instant_of_clock(const Zone *zone, int64_t clock, ClockReading *reading);

static inline int64_t instant_in(const Zone *zone, DateTime time) {
    return time.has_offset ? time.clock - time.offset : instant_of_clock(zone, time.clock, NULL);
}

#endif
