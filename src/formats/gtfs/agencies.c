/* agency.txt, which gives the zone of all times in the feed. */
#include "formats/gtfs/files.h"

#include <errno.h>

enum { ZONE };

static int take_zone(Feed *feed, Slice name) {
    int error = name.length ? zone_load(name, &feed->zone) : ENOENT;
    if (!error)
        text_append(&feed->zone_name, name);
    require(feed->reader, error != ENOMEM && !feed->zone_name.failed);
    return error;
}

static void take_agency(Feed *feed, FeedRow *row) {
    Reader *reader = &row->reader;
    Slice name = trim(feed_cell(row, ZONE));
    if (name.length == 0 || slice_equals(name, text_slice(&feed->zone_name)))
        return;
    if (feed->zone_name.bytes.count) {
        add_help(ROW_ERROR(reader, CODE_INVALID_FEED, name, "an earlier agency has the zone %s",
                           text_string(&feed->zone_name)),
                 "give all agencies one zone, in which all the feed's times count");
        return;
    }
    int error = take_zone(feed, name);
    if (error == ENOENT && !feed->reader->options.zone) {
        Phrase nearest = nearest_zone(name);
        add_help(FILE_ERROR(reader, CODE_UNKNOWN_ZONE, name, "unknown time zone `%s`",
                            excerpt(name).text),
                 "correct it, or give one in its place, as in `--timezone %s`",
                 *nearest.text ? nearest.text : "Europe/London");
    } else if (error && error != ENOENT && error != ENOMEM) {
        add_help(FILE_ERROR(reader, CODE_UNREADABLE_ZONE, name, "%s", zone_fault(error).text),
                 "install the tzdata package");
    }
}

bool read_agencies(Feed *feed) {
    static const FeedFile file = {"agency.txt", REQUIRED, take_agency, 0, {"agency_timezone"}};
    const char *fallback = feed->reader->options.zone;
    if (!read_feed_file(feed, &file))
        return false;
    if (feed->zone_name.bytes.count || take_zone(feed, slice_of(fallback ? fallback : "")) == 0)
        return true;
    add_help(FILE_ERROR(feed->reader, CODE_INVALID_FEED, (Slice){0},
                        "agency.txt gives no agency_timezone"),
             "add it, or give one in its place, as in `--timezone Europe/London`");
    return false;
}
