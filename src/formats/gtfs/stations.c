/* Makes nodes of the stations that are served, after joining those that lie close. */
#include "network/stations.h"
#include "base/real.h"
#include "base/sort.h"
#include "formats/gtfs/feed.h"

#include <math.h>

enum { SUGGESTED_METRES = 100, LONGEST_CHAIN = 5 };

#define METRES_PER_DEGREE 111195.0 /* on a sphere of the Earth's mean radius */

typedef struct {
    double latitude;
    uint32_t stop;
} Placed;

static int compare_placed(const void *left, const void *right) {
    const Placed *a = left;
    const Placed *b = right;
    return a->latitude != b->latitude ? COMPARE(a->latitude, b->latitude)
                                      : COMPARE(a->stop, b->stop);
}

/* Over such distances the ground is flat. */
static double metres_between(const Stop *a, const Stop *b) {
    double across = fabs(a->longitude - b->longitude);
    double shrinking = cos((a->latitude + b->latitude) * M_PI / 360);
    return METRES_PER_DEGREE *
           hypot(a->latitude - b->latitude, fmin(across, 360 - across) * shrinking);
}

/* Returns false to stop. */
typedef bool PairVisitor(Feed *feed, uint32_t a, uint32_t b);

/* A sweep from south to north over the stations. */
static bool visit_close_pairs(Feed *feed, double metres, bool served_only, PairVisitor *visit) {
    const Stop *stops = feed->stops.items;
    Placed *placed = NEW_ARRAY(Placed, feed->stops.count);
    size_t count = 0;
    if (!require(feed->reader, placed))
        return false;
    for (uint32_t stop = 1; stop < feed->stops.count; stop++)
        if (stops[stop].station == stop && !isnan(stops[stop].latitude) &&
            (stops[stop].is_served || !served_only))
            placed[count++] = (Placed){stops[stop].latitude, stop};
    qsort(placed, count, sizeof *placed, compare_placed);
    bool goes_on = true;
    for (size_t i = 0; goes_on && i < count; i++)
        for (size_t j = i + 1;
             goes_on && j < count &&
             (placed[j].latitude - placed[i].latitude) * METRES_PER_DEGREE <= metres;
             j++)
            goes_on = metres_between(&stops[placed[i].stop], &stops[placed[j].stop]) > metres ||
                      visit(feed, placed[i].stop, placed[j].stop);
    free(placed);
    return true;
}

/* A parent stands for the rest, or else the least ID, so the order of rows does not matter. */
static bool join(Feed *feed, uint32_t a, uint32_t b) {
    Stop *stops = feed->stops.items;
    a = station_of(feed, a);
    b = station_of(feed, b);
    bool a_stands =
        stops[a].has_parts != stops[b].has_parts
            ? stops[a].has_parts
            : compare_naturally(names_at(&feed->stop_ids, a), names_at(&feed->stop_ids, b)) < 0;
    Stop *joined = &stops[a_stands ? b : a];
    joined->station = a_stands ? a : b;
    joined->is_joined |= a != b;
    return true;
}

static Phrase describe_stop(const Feed *feed, uint32_t stop) {
    return phrase("`%s` (%s)",
                  excerpt(names_at(&feed->stop_names, feed->stops.items[stop].name)).text,
                  excerpt(names_at(&feed->stop_ids, stop)).text);
}

static bool suggest_joining(Feed *feed, uint32_t a, uint32_t b) {
    const Stop *stops = feed->stops.items;
    if (stops[a].has_parts && stops[b].has_parts)
        return true;
    Diagnostic *warning =
        report(feed->reader->diagnostics, CODE_DOUBTFUL_STATIONS, feed->reader->file,
               "nobody can change between neighbouring stops, since they have no parent station in "
               "common");
    add_note(warning, "for one, %s and %s are %.0f m apart", describe_stop(feed, a).text,
             describe_stop(feed, b).text, metres_between(&stops[a], &stops[b]));
    add_help(warning,
             "`--join-stops %d` makes one node of stops within %d m, and `--join-stops 0` keeps "
             "them apart",
             SUGGESTED_METRES, SUGGESTED_METRES);
    return false;
}

static void warn_of_chain(Feed *feed, double metres) {
    const Stop *stops = feed->stops.items;
    uint32_t farthest = 0;
    double most = LONGEST_CHAIN * fmax(metres, SUGGESTED_METRES);
    for (uint32_t stop = 1; stop < feed->stops.count; stop++) {
        double apart = metres_between(&stops[stop], &stops[station_of(feed, stop)]);
        if (stops[stop].is_joined && stops[station_of(feed, stop)].is_served && apart > most) {
            most = apart;
            farthest = stop;
        }
    }
    if (farthest)
        add_help(report(feed->reader->diagnostics, CODE_DOUBTFUL_STATIONS, feed->reader->file,
                        "a chain of neighbours makes one node of %s and %s, which are %.0f m apart",
                        describe_stop(feed, farthest).text,
                        describe_stop(feed, station_of(feed, farthest)).text, most),
                 "give `--join-stops` fewer metres");
}

static bool collect_station(Feed *feed, uint32_t number, bool shares_name, Text *label) {
    Reader *reader = feed->reader;
    Stop *stop = &feed->stops.items[number];
    Slice id = names_at(&feed->stop_ids, number);
    text_clear(label);
    text_append(label, names_at(&feed->stop_names, stop->name));
    if (shares_name)
        qualify_station_name(label, id);
    Node node = stop->node = collect_node(&reader->collector, id);
    return node != NO_NODE && !label->failed &&
           add_named_fact(reader, node, slice_of(""), (Value){VALUE_TEXT, text_slice(label)}) &&
           add_named_fact(reader, node, slice_of(STOP_ID), (Value){VALUE_TEXT, id}) &&
           (isnan(stop->latitude) ||
            (add_named_fact(reader, node, slice_of("lat"),
                            (Value){VALUE_NUMBER, slice_of(format_real(stop->latitude).text)}) &&
             add_named_fact(reader, node, slice_of("lon"),
                            (Value){VALUE_NUMBER, slice_of(format_real(stop->longitude).text)})));
}

static bool collect_other_names(Feed *feed, Text *names) {
    const Stop *stops = feed->stops.items;
    Keys keys = {0}; /* a station above a name */
    Keys scratch = {0};
    bool ok = true;
    for (uint32_t stop = 1; ok && stop < feed->stops.count; stop++) {
        uint32_t station = station_of(feed, stop);
        if (stops[stop].is_joined && stops[station].is_served &&
            stops[stop].name != stops[station].name)
            ok = VEC_PUSH(&keys, (uint64_t)station << 32 | stops[stop].name);
    }
    ok = ok && sort_unique(&keys, &scratch);
    for (size_t i = 0; ok && i < keys.count;) {
        uint64_t station = keys.items[i] >> 32;
        for (text_clear(names); i < keys.count && keys.items[i] >> 32 == station; i++)
            add_other_name(names, names_at(&feed->stop_names, (uint32_t)keys.items[i]));
        ok = !names->failed &&
             add_named_fact(feed->reader, stops[station].node, slice_of(OTHER_NAMES),
                            (Value){VALUE_TEXT, text_slice(names)});
    }
    VEC_FREE(&keys);
    VEC_FREE(&scratch);
    return ok;
}

/* Stations that are not served count for names and joining, so that all days get the same labels.
 */
bool collect_stations(Feed *feed) {
    OptionalCount metres = feed->reader->options.joining_metres;
    Stop *stops = feed->stops.items;
    if (metres.value && !visit_close_pairs(feed, (double)metres.value, false, join))
        return false;
    uint32_t *bearers = NEW_ARRAY(uint32_t, names_count(&feed->stop_names));
    for (uint32_t stop = 1; bearers && stop < feed->stops.count; stop++) {
        stops[station_of(feed, stop)].is_served |= stops[stop].is_served;
        bearers[stops[stop].name] += stops[stop].station == stop;
    }
    if (metres.value)
        warn_of_chain(feed, (double)metres.value);
    Text label = {0};
    bool ok = bearers &&
              (metres.given || visit_close_pairs(feed, SUGGESTED_METRES, true, suggest_joining));
    for (uint32_t stop = 1; ok && stop < feed->stops.count; stop++)
        ok = stops[stop].station != stop || !stops[stop].is_served ||
             collect_station(feed, stop, bearers[stops[stop].name] > 1, &label);
    ok = ok && collect_other_names(feed, &label);
    free(bearers);
    text_free(&label);
    return require(feed->reader, ok);
}
