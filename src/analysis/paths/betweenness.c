#include "analysis/paths/betweenness.h"

#include "analysis/paths/legs.h"
#include "base/blocks.h"
#include "base/exact_sum.h"
#include "base/heap.h"
#include "base/threads.h"
#include "stream/time_stream.h"

/* Fixed, since the rounding of a block's sum may not depend on the cores. */
enum { SOURCES_IN_A_BLOCK = 16 };

/* Nodes go by the rank of their names, so that no order of rows changes the rounding. */
typedef struct {
    int64_t start, end;
    Node source, target;
} Trip;

typedef struct {
    size_t node_count;
    uint32_t *ranks;
    VEC(Trip) trips;
    uint32_t *first_trips; /* from each node, or NO_LEG */
    pthread_mutex_t lock;
    ExactSum *sums;
} Timetable;

/* Some hundred hops outgrow even a double, so this is `digits` times 2^(512 scale). */
typedef struct {
    double digits;
    uint32_t scale;
} PathCount;

typedef struct {
    int64_t arrival;
    PathCount paths;
    size_t departure; /* in the log */
    uint32_t hops;
    Node node;
} Ride;

/* A departure, or an arrival that makes up a share of the node's shortest paths so far. */
typedef struct {
    Node node;
    uint32_t age; /* how far back the arrival's departure lies; 0 for a departure */
    double share; /* for a departure, on the way back: the dependency on it */
    double rest;  /* the share of the earlier arrivals */
} Entry;

typedef struct {
    const Timetable *timetable;
    uint32_t *hops;
    PathCount *paths;
    VEC(Ride) rides;    /* a heap */
    VEC(Entry) log;     /* with room for two entries a trip */
    double *dependency; /* on each node's shortest paths so far */
    double *sums;
} Search;

static double digits_at(PathCount count, uint32_t scale) {
    return count.scale == scale       ? count.digits
           : count.scale + 1 == scale ? count.digits * 0x1p-512
                                      : 0;
}

static void arrive(Search *search, const Ride *ride) {
    PathCount *paths = &search->paths[ride->node];
    Entry entry = {ride->node, (uint32_t)(search->log.count - ride->departure), 1, 0};
    if (ride->hops < search->hops[ride->node]) {
        search->hops[ride->node] = ride->hops;
        *paths = ride->paths;
    } else {
        uint32_t scale = MAX(paths->scale, ride->paths.scale);
        double rest = digits_at(*paths, scale);
        double share = digits_at(ride->paths, scale);
        double total = share + rest;
        entry.share = share / total;
        entry.rest = rest / total;
        *paths =
            total < 0x1p512 ? (PathCount){total, scale} : (PathCount){total * 0x1p-512, scale + 1};
    }
    search->log.items[search->log.count++] = entry;
}

/* Returns the time of the next arrival. */
static int64_t arrive_until(Search *search, int64_t time) {
    while (search->rides.count && search->rides.items->arrival <= time) {
        if (search->rides.items->hops <= search->hops[search->rides.items->node])
            arrive(search, search->rides.items);
        HEAP_DROP_LEAST(&search->rides, arrival);
    }
    return search->rides.count ? search->rides.items->arrival : NEVER;
}

static bool count_paths(Search *search, Node root) {
    const Timetable *timetable = search->timetable;
    uint32_t *hops = search->hops;
    memset(hops, UINT8_MAX, timetable->node_count * sizeof *hops);
    hops[root] = 0;
    search->paths[root] = (PathCount){1, 0};
    search->log.count = 0;
    int64_t next_arrival = NEVER;
    const Trip *end = timetable->trips.items + timetable->trips.count;
    for (const Trip *trip = timetable->trips.items + timetable->first_trips[root]; trip < end;
         trip++) {
        if (next_arrival <= trip->start)
            next_arrival = arrive_until(search, trip->start);
        if (hops[trip->source] >= hops[trip->target])
            continue;
        Ride ride = {trip->end, search->paths[trip->source], search->log.count,
                     hops[trip->source] + 1, trip->target};
        if (!VEC_RESERVE(&search->rides, 1))
            return false;
        HEAP_PUSH(&search->rides, arrival, ride);
        next_arrival = MIN(next_arrival, trip->end);
        search->log.items[search->log.count++] = (Entry){.node = trip->source};
    }
    (void)arrive_until(search, NEVER);
    return true;
}

/* Each node begins with 1, as the end of its own paths. */
static void share_out(Search *search, Node root) {
    double *dependency = search->dependency;
    double own = search->sums[root];
    for (size_t node = 0; node < search->timetable->node_count; node++)
        dependency[node] = 1;
    for (Entry *entry = search->log.items + search->log.count; entry-- > search->log.items;) {
        if (entry->age) {
            (entry - entry->age)->share = dependency[entry->node] * entry->share;
            dependency[entry->node] *= entry->rest;
        } else {
            dependency[entry->node] += entry->share;
            search->sums[entry->node] += entry->share;
        }
    }
    search->sums[root] = own;
}

static bool search_block(void *context, Node first, Node count, Progress *progress) {
    Timetable *timetable = context;
    size_t node_count = timetable->node_count;
    size_t log_size = 2 * timetable->trips.count + 1;
    Search search = {timetable, NEW_ARRAY(uint32_t, node_count), NEW_ARRAY(PathCount, node_count),
                     .dependency = NEW_ARRAY(double, node_count),
                     .sums = NEW_ARRAY(double, node_count)};
    bool ok = search.hops && search.paths && search.dependency && search.sums &&
              VEC_RESERVE(&search.log, log_size);
    for (Node root = first; ok && root < first + count; root++) {
        if (timetable->first_trips[root] != NO_LEG && (ok = count_paths(&search, root)))
            share_out(&search, root);
        ok &= tell_progress(progress, "working", root + 1 - first, count);
    }
    pthread_mutex_lock(&timetable->lock);
    for (size_t node = 0; ok && node < node_count; node++)
        ok = search.sums[node] == 0 || exact_sum_add(&timetable->sums[node], search.sums[node]);
    pthread_mutex_unlock(&timetable->lock);
    free(search.hops);
    free(search.paths);
    free(search.dependency);
    free(search.sums);
    VEC_FREE(&search.rides);
    VEC_FREE(&search.log);
    return ok;
}

static bool refuse_instant(const Network *network, const Contact *contact, Refusal *refusal) {
    Phrase buffers[2];
    return refuse(refusal,
                  "betweenness follows trips, and that between %s and %s at %s takes no time; give "
                  "it a length, which in a table `--duration 1` does",
                  excerpt(name_of(network, contact->u, &buffers[0])).text,
                  excerpt(name_of(network, contact->v, &buffers[1])).text,
                  time_text(contact->start, network->time_kind == TIME_DATED).text);
}

static bool add_trips(Timetable *timetable, const Contact *contact, Trip trip) {
    return timetable->trips.count < NO_LEG / 2 - 2 &&
           (contact->direction == V_TO_U || VEC_PUSH(&timetable->trips, trip)) &&
           (contact->direction == U_TO_V ||
            VEC_PUSH(&timetable->trips, (Trip){trip.start, trip.end, trip.target, trip.source}));
}

static bool read_trips(Timetable *timetable, const Network *network, PathOptions options,
                       int64_t instant_length, Refusal *refusal) {
    TimeStream stream;
    time_stream_open(&stream, network, options.progress);
    bool ok = true;
    for (Batch batch; ok && time_stream_read(&stream, &batch);) {
        for (const Contact *next = batch.items; ok && next < batch.items + batch.count; next++) {
            Trip trip = {next->start, next->end + (next->start == next->end ? instant_length : 0),
                         timetable->ranks[next->u], timetable->ranks[next->v]};
            if (next->u != next->v && trip.start >= options.from && trip.end <= options.to)
                ok = trip.start < trip.end ? add_trips(timetable, next, trip)
                                           : refuse_instant(network, next, refusal);
        }
    }
    return time_stream_close(&stream) && ok;
}

static int compare_trips(const void *left, const void *right) {
    const Trip *a = left;
    const Trip *b = right;
    return a->source != b->source   ? COMPARE(a->source, b->source)
           : a->target != b->target ? COMPARE(a->target, b->target)
                                    : COMPARE(a->end, b->end);
}

static void order_trips(Timetable *timetable) {
    Trip *trips = timetable->trips.items;
    for (size_t first = 0, end = 0; first < timetable->trips.count; first = end) {
        while (end < timetable->trips.count && trips[end].start == trips[first].start)
            end++;
        qsort(trips + first, end - first, sizeof *trips, compare_trips);
    }
    memset(timetable->first_trips, UINT8_MAX, timetable->node_count * sizeof(uint32_t));
    for (size_t i = timetable->trips.count; i-- > 0;)
        timetable->first_trips[trips[i].source] = (uint32_t)i;
}

bool find_betweenness(const Network *network, PathOptions options, int64_t instant_length,
                      double *betweenness, Refusal *refusal) {
    if (network->time_kind == TIME_NONE)
        return refuse(refusal,
                      "betweenness follows trips through time, and the input has no times");
    size_t node_count = network->node_count;
    Timetable timetable = {
        node_count, rank_nodes_by_name(network), .first_trips = NEW_ARRAY(uint32_t, node_count),
        .lock = PTHREAD_MUTEX_INITIALIZER, .sums = NEW_ARRAY(ExactSum, node_count)};
    bool ok =
        timetable.ranks && timetable.first_trips && timetable.sums &&
        check_room_for_legs(network, 2 * (sizeof(Trip) + core_count() * sizeof(Entry)), refusal) &&
        read_trips(&timetable, network, options, instant_length, refusal);
    if (ok)
        order_trips(&timetable);
    ok = ok &&
         work_in_blocks(node_count, SOURCES_IN_A_BLOCK, options.progress, search_block, &timetable);
    for (Node node = 0; ok && node < node_count; node++)
        betweenness[node] = exact_sum_value(&timetable.sums[timetable.ranks[node]]);
    for (Node node = 0; timetable.sums && node < node_count; node++)
        VEC_FREE(&timetable.sums[node]);
    free(timetable.sums);
    free(timetable.first_trips);
    free(timetable.ranks);
    VEC_FREE(&timetable.trips);
    return ok;
}
