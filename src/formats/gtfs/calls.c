/* stop_times.txt. Its rows may come in any order, so some faults show only once all are known. The
 * file is then read once more, to show their lines. */
#include "base/real.h"
#include "formats/gtfs/files.h"

#include <inttypes.h>
#include <math.h>

enum { TRIP, SEQUENCE, STOP, ARRIVAL, DEPARTURE, DISTANCE, PICKUP, DROP_OFF, WINDOW };

#define COLUMNS                                                                                    \
    {                                                                                              \
        "trip_id", "stop_sequence", "stop_id", "arrival_time", "departure_time",                   \
            "shape_dist_traveled", "pickup_type", "drop_off_type", "start_pickup_drop_off_window"  \
    }

/* An unknown trip is reported once. */
static uint32_t find_trip(Feed *feed, FeedRow *row) {
    if (feed->latest_trip &&
        slice_equals(feed_text(row, TRIP), names_at(&feed->trip_ids, feed->latest_trip)))
        return feed->latest_trip;
    feed->latest_trip = find_id(row, TRIP, &feed->trip_ids, "trips.txt");
    if (!feed->latest_trip && feed_cell(row, TRIP).length && add_id(row, TRIP, &feed->trip_ids))
        require(&row->reader, VEC_PUSH(&feed->trips, (Trip){0}));
    return feed->latest_trip;
}

static void refuse_backwards(FeedRow *row, size_t column, int32_t earlier, const char *what) {
    Diagnostic *diagnostic =
        ROW_ERROR(&row->reader, CODE_INVALID_FEED, feed_cell(row, column),
                  "the times of trip `%s` run backwards", excerpt(feed_cell(row, TRIP)).text);
    add_note(diagnostic, "it %s at %s", what, clock_text(earlier).text);
    add_help(diagnostic,
             "correct one of the two; after midnight the hours count on, as in 24:10:00");
}

static bool read_call(Feed *feed, FeedRow *row, StopCall *call) {
    int64_t sequence = 0;
    double distance = NAN;
    uint32_t stop = find_id(row, STOP, &feed->stop_ids, "stops.txt");
    if (!stop || !read_clock(row, ARRIVAL, &call->arrival) ||
        !read_clock(row, DEPARTURE, &call->departure))
        return false;
    if (!parse_whole_cell(row, SEQUENCE, &sequence) || sequence > UINT32_MAX)
        return refuse_cell(row, SEQUENCE, "a whole number that grows along the trip");
    if (call->departure == NO_TIME)
        call->departure = call->arrival;
    if (call->arrival == NO_TIME)
        call->arrival = call->departure;
    if (call->departure < call->arrival) {
        refuse_backwards(row, DEPARTURE, call->arrival, "arrives");
        return false;
    }
    call->order |= (uint64_t)sequence;
    call->stop = stop & ((1U << STOP_BITS) - 1);
    call->distance = parse_real(feed_cell(row, DISTANCE), &distance) && fabs(distance) < 1e30
                         ? (float)distance
                         : NAN;
    call->bars_boarding = slice_equals(feed_cell(row, PICKUP), slice_of("1"));
    call->bars_alighting = slice_equals(feed_cell(row, DROP_OFF), slice_of("1"));
    return true;
}

static void take_call(Feed *feed, FeedRow *row) {
    uint32_t trip = find_trip(feed, row);
    StopCall call = {.order = (uint64_t)trip << 32, .line = row->reader.lines_before + 1};
    if (!feed->trips.items[trip].runs)
        return;
    if (feed_cell(row, WINDOW).length)
        note_unread(feed->reader, "service on demand");
    else if (read_call(feed, row, &call))
        require(&row->reader, VEC_PUSH(&feed->calls, call));
    else
        feed->trips.items[trip].runs = false;
}

bool read_calls(Feed *feed) {
    static const FeedFile file = {"stop_times.txt", REQUIRED, take_call, 2, COLUMNS};
    return read_feed_file(feed, &file);
}

static void show_fault(Feed *feed, FeedRow *row) {
    const CallFault *fault = &feed->faults.items[feed->faults_shown];
    if (feed->faults_shown == feed->faults.count || fault->line != row->reader.lines_before + 1)
        return;
    feed->faults_shown++;
    Phrase trip = excerpt(feed_cell(row, TRIP));
    if (fault->kind == BACKWARDS)
        refuse_backwards(
            row, feed_cell(row, ARRIVAL).length ? ARRIVAL : DEPARTURE, fault->other_time,
            phrase("leaves an earlier stop, on line %" PRIu64 ",", fault->other_line).text);
    else if (fault->kind == UNTIMED_END)
        add_help(ROW_ERROR(&row->reader, CODE_INVALID_FEED, feed_cell(row, ARRIVAL),
                           "trip `%s` has no time at its first or last stop", trip.text),
                 "give one; only the times between may be blank");
    else
        add_help(ROW_ERROR(&row->reader, CODE_DUPLICATE_KEY, feed_cell(row, SEQUENCE),
                           "trip `%s` has this stop_sequence on line %" PRIu64 " too", trip.text,
                           fault->other_line),
                 "remove one of the rows, or give it a number of its own");
}

static int compare_faults(const void *a, const void *b) {
    return COMPARE(((const CallFault *)a)->line, ((const CallFault *)b)->line);
}

bool report_call_faults(Feed *feed) {
    static const FeedFile file = {"stop_times.txt", READ_AGAIN, show_fault, 2, COLUMNS};
    if (feed->faults.count == 0)
        return true;
    qsort(feed->faults.items, feed->faults.count, sizeof(CallFault), compare_faults);
    return read_feed_file(feed, &file);
}
