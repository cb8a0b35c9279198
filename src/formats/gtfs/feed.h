/* What is known of a feed while it is read, and the steps of the reading in their order.
 *
 * Stops, services, routes and trips are numbered by their IDs from 1, and each vector has a dummy
 * at 0. The calendar comes first, so that only the calls of trips that run are ever held. */
#ifndef CGC_FORMATS_GTFS_FEED_H
#define CGC_FORMATS_GTFS_FEED_H

#include "formats/read/reader.h"

typedef struct {
    double latitude, longitude; /* NAN if not given */
    uint32_t name;              /* in `stop_names` */
    uint32_t station;           /* a step towards the stop that stands for it */
    Node node;                  /* of a station that is served */
    bool is_listed;             /* and not only named as a parent */
    bool has_parts;             /* as a parent */
    bool is_joined;             /* to a neighbour that stands for it */
    bool is_served;
} Stop;

/* A row of calendar.txt. */
typedef struct {
    uint32_t service;
    unsigned weekdays; /* Monday is bit 0 */
    int64_t first, last;
} Timespan;

typedef struct {
    uint32_t route_name, service;
    bool runs; /* on one of the chosen days, and has no fault */
} Trip;

/* A row of frequencies.txt. */
typedef struct {
    uint32_t trip;
    int32_t start, end, headway;
} Frequency;

enum { NO_TIME = -1, STOP_BITS = 30 };

/* A row of stop_times.txt. */
typedef struct {
    uint64_t order; /* its trip above its stop_sequence */
    uint64_t line;
    int32_t arrival, departure;
    float distance; /* NAN if not given */
    uint32_t stop : STOP_BITS;
    bool bars_boarding : 1, bars_alighting : 1;
} StopCall;

static inline uint32_t trip_of(const StopCall *call) {
    return (uint32_t)(call->order >> 32);
}

/* A call that is wrong in view of the one before it. */
typedef struct {
    enum { REPEATED_SEQUENCE, UNTIMED_END, BACKWARDS } kind;
    uint64_t line, other_line;
    int32_t other_time;
} CallFault;

typedef struct {
    Reader *reader; /* of the feed as a whole */
    Slice folder;   /* within the archive, with its slash */
    Zone *zone;
    Text zone_name;

    Names service_ids;
    VEC(bool) has_trips; /* by service */
    VEC(Timespan) timespans;
    Names exceptions; /* those on the chosen days, as bytes */
    Keys added, removed,
        running; /* days of services; the last has the chosen ones on which they run */

    Names route_ids, route_names, trip_ids;
    Numbers name_of_route; /* in `route_names` */
    VEC(Trip) trips;
    VEC(Frequency) frequencies; /* by trip */

    Names stop_ids, stop_names;
    VEC(Stop) stops;

    VEC(StopCall) calls;
    uint32_t latest_trip; /* the one that the last row named */
    VEC(CallFault) faults;
    size_t faults_shown;
} Feed;

typedef struct {
    StopCall *items;
    size_t count;
} Calls;

/* Takes the calls of the trip that begins at `*at`. */
static inline bool next_trip(const Feed *feed, size_t *at, Calls *calls) {
    if (*at == feed->calls.count)
        return false;
    *calls = (Calls){feed->calls.items + *at, 0};
    for (; *at < feed->calls.count && trip_of(&feed->calls.items[*at]) == trip_of(calls->items);
         ++*at)
        calls->count++;
    return true;
}

/* Follows `station` to its end, and shortens the way. */
static inline uint32_t station_of(Feed *feed, uint32_t stop) {
    Stop *stops = feed->stops.items;
    while (stops[stop].station != stop)
        stop = stops[stop].station = stops[stops[stop].station].station;
    return stop;
}

/* Each returns false if the reading cannot go on. */
bool read_agencies(Feed *feed);
bool read_services(Feed *feed);
bool read_trips(Feed *feed);
/* Reports the dates that the feed covers, unless a trip runs. */
bool check_some_trip_runs(Feed *feed);
bool read_frequencies(Feed *feed);
bool read_stops(Feed *feed);
bool read_calls(Feed *feed);
/* Keeps the calls of sound trips, in order and with all their times, and lists the faults. */
bool settle_calls(Feed *feed);
bool report_call_faults(Feed *feed);
bool collect_stations(Feed *feed);
bool collect_hops(Feed *feed);

/* The chosen days on which a service runs lie in `running` from `*first` up to `*end`. */
void find_running_days(const Feed *feed, uint32_t service, size_t *first, size_t *end);
int64_t day_of_key(uint64_t key);

#endif
