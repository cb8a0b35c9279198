/* Puts the calls of each trip in order, checks them, and fills in their times. */
#include "formats/gtfs/feed.h"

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
    size_t without_hops = 0;
    for (size_t i = 0; i < feed->trips.count; i++)
        without_hops += feed->trips.items[i].runs;
    Calls calls;
    for (size_t at = 0; ok && next_trip(feed, &at, &calls);) {
        CallFault fault = {0};
        if (!feed->trips.items[trip_of(calls.items)].runs || calls.count < 2)
            continue;
        without_hops--;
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
    if (without_hops)
        note_unread(
            feed->reader,
            phrase("%s with fewer than two stop times", counted(without_hops, "trip").text).text);
    return require(feed->reader, ok);
}
