/* From the calls of trips to contacts. */
#include "formats/gtfs/feed.h"

typedef struct {
    StopCall *items;
    size_t count;
} Calls;

/* Takes the calls of the trip that begins at `*at`. */
static bool next_trip(const Feed *feed, size_t *at, Calls *calls) {
    if (*at == feed->calls.count)
        return false;
    *calls = (Calls){feed->calls.items + *at, 0};
    for (; *at < feed->calls.count && trip_of(&feed->calls.items[*at]) == trip_of(calls->items);
         ++*at)
        calls->count++;
    return true;
}

static int compare_calls(const void *left, const void *right) {
    const StopCall *a = left;
    const StopCall *b = right;
    return a->order != b->order ? COMPARE(a->order, b->order) : COMPARE(a->line, b->line);
}

/* Most feeds keep a trip's rows together and in order, though the trips come in any order. */
static bool sort_calls(Feed *feed) {
    bool *is_seen = NEW_ARRAY(bool, feed->trips.count);
    bool is_sorted = is_seen;
    const StopCall *calls = feed->calls.items;
    for (size_t i = 0; is_sorted && i < feed->calls.count; i++) {
        uint32_t trip = trip_of(&calls[i]);
        is_sorted = i && trip_of(&calls[i - 1]) == trip ? calls[i - 1].order <= calls[i].order
                                                        : !is_seen[trip];
        is_seen[trip] = true;
    }
    if (is_seen && !is_sorted)
        qsort(feed->calls.items, feed->calls.count, sizeof *calls, compare_calls);
    bool ok = is_seen;
    free(is_seen);
    return ok;
}

/* By distance along the route if all the calls have a sound one, or else evenly. */
static void interpolate(StopCall *before, StopCall *after) {
    bool by_distance = before->distance < after->distance;
    for (const StopCall *call = before; call < after; call++)
        by_distance &= call[0].distance <= call[1].distance;
    for (StopCall *call = before + 1; call < after; call++) {
        double done =
            by_distance ? (double)call->distance - before->distance : (double)(call - before);
        double all =
            by_distance ? (double)after->distance - before->distance : (double)(after - before);
        call->arrival = call->departure =
            before->departure + (int32_t)((after->arrival - before->departure) * done / all + 0.5);
    }
}

static bool settle_trip(Calls calls, CallFault *fault) {
    StopCall *timed = calls.items;
    for (StopCall *call = calls.items; call < calls.items + calls.count; call++) {
        bool is_first = call == calls.items;
        if (!is_first && call->order == call[-1].order)
            *fault = (CallFault){REPEATED_SEQUENCE, call->line, call[-1].line, 0};
        else if (call->arrival == NO_TIME && (is_first || call == calls.items + calls.count - 1))
            *fault = (CallFault){.kind = UNTIMED_END, .line = call->line};
        else if (!is_first && call->arrival != NO_TIME && call->arrival < timed->departure)
            *fault = (CallFault){BACKWARDS, call->line, timed->line, timed->departure};
        if (fault->line)
            return false;
        if (call->arrival != NO_TIME) {
            interpolate(timed, call);
            timed = call;
        }
    }
    return true;
}

bool settle_calls(Feed *feed) {
    bool ok = sort_calls(feed);
    size_t kept = 0;
    Calls calls;
    for (size_t at = 0; ok && next_trip(feed, &at, &calls);) {
        CallFault fault = {0};
        if (!feed->trips.items[trip_of(calls.items)].runs || calls.count < 2)
            continue;
        if (!settle_trip(calls, &fault)) {
            ok = VEC_PUSH(&feed->faults, fault);
            continue;
        }
        bool is_barred = false;
        for (size_t i = 0; i < calls.count; i++) {
            StopCall call = feed->calls.items[kept++] = calls.items[i];
            feed->stops.items[call.stop].is_served = true;
            is_barred |=
                (call.bars_boarding && i + 1 < calls.count) || (call.bars_alighting && i > 0);
        }
        if (is_barred)
            note_unread(feed->reader, "bans on boarding or alighting");
    }
    feed->calls.count = kept;
    return require(feed->reader, ok);
}

/* The departures of a trip in a day. One that frequencies.txt does not list has its own alone. */
static const Frequency *find_frequencies(const Feed *feed, Calls calls, Frequency *own,
                                         size_t *count) {
    const Frequency *all = feed->frequencies.items;
    uint32_t trip = trip_of(calls.items);
    size_t first = 0;
    for (size_t end = feed->frequencies.count; first < end;) {
        size_t middle = first + (end - first) / 2;
        if (all[middle].trip < trip)
            first = middle + 1;
        else
            end = middle;
    }
    for (*count = 0; first + *count < feed->frequencies.count && all[first + *count].trip == trip;)
        ++*count;
    if (*count)
        return all + first;
    *own = (Frequency){trip, calls.items->departure, calls.items->departure + 1, 1};
    *count = 1;
    return own;
}

static uint64_t count_hops(const Feed *feed, Calls calls) {
    Frequency own;
    size_t count = 0;
    size_t first = 0;
    size_t end = 0;
    const Frequency *frequencies = find_frequencies(feed, calls, &own, &count);
    uint64_t departures = 0;
    for (size_t i = 0; i < count; i++)
        departures +=
            (uint64_t)((frequencies[i].end - frequencies[i].start - 1) / frequencies[i].headway +
                       1);
    find_running_days(feed, feed->trips.items[trip_of(calls.items)].service, &first, &end);
    return saturating_multiply(departures * (end - first), calls.count - 1);
}

/* There must be room. The times of the calls count from `zero`. */
static void add_hops(Feed *feed, Calls calls, uint32_t layer, int64_t zero) {
    Contacts *contacts = &feed->reader->collector.network.contacts;
    const Stop *stops = feed->stops.items;
    for (const StopCall *call = calls.items; call + 1 < calls.items + calls.count; call++)
        contacts->items[contacts->count++] =
            (Contact){.start = zero + call[0].departure,
                      .end = zero + call[1].arrival,
                      .value = 1,
                      .u = stops[station_of(feed, call[0].stop)].node,
                      .v = stops[station_of(feed, call[1].stop)].node,
                      .layer = layer,
                      .direction = U_TO_V};
}

static bool add_trip(Feed *feed, Calls calls) {
    const Trip *trip = &feed->trips.items[trip_of(calls.items)];
    uint32_t layer = names_add(&feed->reader->collector.network.layers,
                               names_at(&feed->route_names, trip->route_name));
    Frequency own;
    size_t count = 0;
    size_t day = 0;
    size_t end = 0;
    const Frequency *frequencies = find_frequencies(feed, calls, &own, &count);
    for (find_running_days(feed, trip->service, &day, &end); layer != NO_NAME && day < end; day++) {
        /* On a day when the clocks change, noon less 12 hours is not midnight. */
        int64_t noon = instant_of_clock(feed->zone,
                                        day_of_key(feed->running.items[day]) * DAY + DAY / 2, NULL);
        for (const Frequency *each = frequencies; each < frequencies + count; each++)
            for (int32_t time = each->start; time < each->end; time += each->headway)
                add_hops(feed, calls, layer, noon - DAY / 2 + time - calls.items->departure);
    }
    return layer != NO_NAME;
}

bool collect_hops(Feed *feed) {
    Reader *reader = feed->reader;
    uint64_t count = 0;
    Calls calls;
    for (size_t at = 0; next_trip(feed, &at, &calls);)
        count = saturating_add(count, count_hops(feed, calls));
    if (!check_derived_count(reader, count, "give `--date` fewer days"))
        return false;
    if (count == 0 && !reader->skipped) {
        add_help(FILE_ERROR(reader, CODE_NO_SERVICE, (Slice){0},
                            "no trip that runs then has times at two stops"),
                 "check that stop_times.txt is whole; cgc does not read service on demand");
        return false;
    }
    bool ok = VEC_RESERVE(&reader->collector.network.contacts, count);
    for (size_t at = 0; ok && next_trip(feed, &at, &calls);)
        ok = add_trip(feed, calls);
    return require(reader, ok);
}
