/* routes.txt, trips.txt and frequencies.txt. */
#include "formats/gtfs/files.h"

enum { ROUTE, SHORT_NAME, LONG_NAME };
enum { TRIP, TRIP_ROUTE, TRIP_SERVICE };
enum { START = 1, END, HEADWAY };

static void take_route(Feed *feed, FeedRow *row) {
    uint32_t route = add_id(row, ROUTE, &feed->route_ids);
    if (!route || (route < feed->name_of_route.count && !refuse_second_id(row, ROUTE)))
        return;
    size_t column = trim(feed_cell(row, SHORT_NAME)).length  ? SHORT_NAME
                    : trim(feed_cell(row, LONG_NAME)).length ? LONG_NAME
                                                             : ROUTE;
    uint32_t name = names_add(&feed->route_names, trim(feed_text(row, column)));
    require(&row->reader, name != NO_NAME && VEC_PUSH(&feed->name_of_route, name));
}

/* A faulty trip is still known, so that its calls give no errors of their own. */
static void take_trip(Feed *feed, FeedRow *row) {
    uint32_t number = add_id(row, TRIP, &feed->trip_ids);
    if (!number || (number < feed->trips.count && !refuse_second_id(row, TRIP)) ||
        !require(&row->reader, VEC_PUSH(&feed->trips, (Trip){0})))
        return;
    uint32_t route = find_id(row, TRIP_ROUTE, &feed->route_ids, "routes.txt");
    uint32_t service = names_find(&feed->service_ids, feed_text(row, TRIP_SERVICE));
    if (route && (service == 0 || service == NO_NAME)) {
        row->reader.line_is_open = true;
        pass_line_over(&row->reader, "the calendar does not list its service_id, so it never runs");
    } else if (route) {
        size_t first = 0;
        size_t end = 0;
        find_running_days(feed, service, &first, &end);
        feed->trips.items[number] = (Trip){feed->name_of_route.items[route], service, first < end};
        feed->has_trips.items[service] = true;
    }
}

static bool read_frequency(FeedRow *row, Frequency *frequency) {
    int64_t headway = 0;
    if (!read_clock(row, START, &frequency->start) || !read_clock(row, END, &frequency->end))
        return false;
    if (frequency->start == NO_TIME)
        return refuse_cell(row, START, "the time of the first departure");
    if (frequency->end < frequency->start)
        return refuse_cell(row, END, "a time after start_time, such as 25:35:00 after midnight");
    if (!parse_whole_cell(row, HEADWAY, &headway) || headway == 0)
        return refuse_cell(row, HEADWAY, "a whole number of seconds above 0");
    frequency->headway = (int32_t)MIN(headway, INT32_MAX / 2);
    /* Some feeds give one departure so. */
    frequency->end += frequency->end == frequency->start;
    return true;
}

static void take_frequency(Feed *feed, FeedRow *row) {
    Frequency frequency = {.trip = find_id(row, TRIP, &feed->trip_ids, "trips.txt")};
    Trip *trip = &feed->trips.items[frequency.trip];
    trip->runs = trip->runs && read_frequency(row, &frequency);
    require(&row->reader, !trip->runs || VEC_PUSH(&feed->frequencies, frequency));
}

static int compare_frequencies(const void *a, const void *b) {
    return COMPARE(((const Frequency *)a)->trip, ((const Frequency *)b)->trip);
}

bool read_trips(Feed *feed) {
    static const FeedFile routes = {
        "routes.txt", REQUIRED, take_route, 1, {"route_id", "route_short_name", "route_long_name"}};
    static const FeedFile trips = {
        "trips.txt", REQUIRED, take_trip, 3, {"trip_id", "route_id", "service_id"}};
    return require(feed->reader,
                   VEC_PUSH(&feed->name_of_route, 0) && VEC_PUSH(&feed->trips, (Trip){0})) &&
           read_feed_file(feed, &routes) && read_feed_file(feed, &trips);
}

bool read_frequencies(Feed *feed) {
    static const FeedFile file = {"frequencies.txt",
                                  OPTIONAL,
                                  take_frequency,
                                  4,
                                  {"trip_id", "start_time", "end_time", "headway_secs"}};
    if (!read_feed_file(feed, &file))
        return false;
    if (feed->frequencies.count)
        qsort(feed->frequencies.items, feed->frequencies.count, sizeof(Frequency),
              compare_frequencies);
    return true;
}
