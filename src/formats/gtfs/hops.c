/* From the calls of trips to contacts. */
#include "formats/gtfs/feed.h"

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
