/* stops.txt, and the station that each stop belongs to. */
#include "base/real.h"
#include "formats/gtfs/files.h"
#include "network/node_name.h"
#include "network/node_set.h"

#include <math.h>

enum { STOP, NAME, LATITUDE, LONGITUDE, PARENT };

static uint32_t add_stop(Feed *feed, FeedRow *row, size_t column) {
    uint32_t number = add_id(row, column, &feed->stop_ids);
    Stop stop = {.latitude = NAN, .longitude = NAN, .station = number};
    return number < feed->stops.count ||
                   require(&row->reader, number < MAX_NODES && VEC_PUSH(&feed->stops, stop))
               ? number
               : 0;
}

static double read_degrees(FeedRow *row, size_t column, double most) {
    Slice cell = trim(feed_cell(row, column));
    double degrees = NAN;
    if (cell.length == 0 || (parse_real(cell, &degrees) && fabs(degrees) <= most))
        return degrees;
    (void)refuse_cell(row, column,
                      phrase("degrees from -%.0f to %.0f, with a decimal point", most, most).text);
    return NAN;
}

static void take_stop(Feed *feed, FeedRow *row) {
    uint32_t number = add_stop(feed, row, STOP);
    if (!number || (feed->stops.items[number].is_listed && !refuse_second_id(row, STOP)))
        return;
    uint32_t parent = feed_cell(row, PARENT).length ? add_stop(feed, row, PARENT) : 0;
    Text *spelling = &feed->reader->collector.spelling;
    Slice name = trim(feed_text(row, feed_cell(row, NAME).length ? NAME : STOP));
    Stop *stop = &feed->stops.items[number];
    stop->name =
        names_add(&feed->stop_names, is_ascii(name) ? name : canonical_name(name, spelling));
    stop->latitude = read_degrees(row, LATITUDE, 90);
    stop->longitude = read_degrees(row, LONGITUDE, 180);
    /* Feeds write 0,0 for a place that they do not know. */
    if (isnan(stop->latitude + stop->longitude) || (stop->latitude == 0 && stop->longitude == 0))
        stop->latitude = stop->longitude = NAN;
    stop->is_listed = require(&row->reader, stop->name != NO_NAME);
    if (!parent)
        return;
    Stop *whole = &feed->stops.items[parent];
    /* A parent without a row of its own is named and placed like its first part. */
    if (!whole->is_listed && !whole->has_parts)
        *whole = (Stop){stop->latitude, stop->longitude, stop->name, .station = whole->station};
    whole->has_parts = true;
    stop->station = station_of(feed, parent);
}

bool read_stops(Feed *feed) {
    static const FeedFile file = {
        "stops.txt",
        REQUIRED,
        take_stop,
        1,
        {"stop_id", "stop_name", "stop_lat", "stop_lon", "parent_station"}};
    return require(feed->reader, VEC_PUSH(&feed->stops, (Stop){0})) && read_feed_file(feed, &file);
}
