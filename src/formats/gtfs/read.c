/* Finds the feed among the files, and takes it through the steps. */
#include "formats/gtfs/files.h"
#include "formats/gtfs/gtfs.h"
#include "io/output_file.h"

#define REQUIRED_FILES "agency.txt stops.txt routes.txt trips.txt stop_times.txt"
#define OTHER_FILES_READ "calendar.txt calendar_dates.txt frequencies.txt"

static Slice folder_of(const char *path) {
    return (Slice){path, directory_length(path)};
}

static Slice file_of(const char *path) {
    return slice_of(path + directory_length(path));
}

/* A required file in the outermost folder that has one, or NULL. */
static const char *find_outermost(const Bundle *bundle) {
    const char *found = NULL;
    for (size_t i = 0; i < bundle->paths.count; i++) {
        const char *path = bundle->paths.items[i];
        if (is_among(file_of(path), REQUIRED_FILES) &&
            (!found || directory_length(path) < directory_length(found)))
            found = path;
    }
    return found;
}

bool holds_a_feed(const Bundle *bundle) {
    return find_outermost(bundle);
}

static bool check_files_are_there(Feed *feed) {
    const char *help = "a feed needs agency.txt, stops.txt, routes.txt, trips.txt, stop_times.txt, "
                       "and calendar.txt or calendar_dates.txt";
    Slice required = slice_of(REQUIRED_FILES);
    const char *missing[6];
    Phrase names[COUNT_OF(missing)];
    size_t count = 0;
    for (Slice name; take_blank_separated(&required, &name);) {
        names[count] = excerpt(name);
        missing[count] = names[count].text;
        count += !find_feed_file(feed, names[count].text);
    }
    if (!find_feed_file(feed, "calendar.txt") && !find_feed_file(feed, "calendar_dates.txt"))
        missing[count++] = "calendar.txt";
    if (count)
        add_help(FILE_ERROR(feed->reader, CODE_INVALID_FEED, (Slice){0}, "this feed has no %s",
                            listed(missing, count, "or").text),
                 "%s", help);
    return count == 0;
}

/* Those that bear on paths come first, since the list may be cut short. */
static void note_other_files(const Feed *feed) {
    Reader *reader = feed->reader;
    const Bundle *bundle = reader->bundle;
    if (find_feed_file(feed, "transfers.txt"))
        note_unread(reader, "transfers.txt");
    if (find_feed_file(feed, "pathways.txt"))
        note_unread(reader, "pathways.txt");
    if (find_feed_file(feed, "transfers.txt") || find_feed_file(feed, "pathways.txt"))
        text_add(&reader->unread_help, "travellers change within a station in no time, and never "
                                       "walk to another; see `--min-wait` and `--join-stops`");
    for (size_t i = 0; i < bundle->paths.count; i++) {
        const char *path = bundle->paths.items[i];
        if (!slice_equals(folder_of(path), feed->folder) &&
            slice_is(file_of(path), "stop_times.txt"))
            note_unread(reader, phrase("the feed in %s", excerpt(folder_of(path)).text).text);
    }
    for (size_t i = 0; i < bundle->paths.count; i++) {
        const char *path = bundle->paths.items[i];
        Slice file = file_of(path);
        if (slice_equals(folder_of(path), feed->folder) && !slice_starts_with(file, ".") &&
            (slice_ends_with(file, ".txt") || slice_ends_with(file, ".geojson")) &&
            !is_among(file, REQUIRED_FILES " " OTHER_FILES_READ))
            pass_feed_file_over(feed, path);
    }
}

static void feed_free(Feed *feed) {
    Names *names[] = {&feed->service_ids, &feed->exceptions, &feed->route_ids, &feed->route_names,
                      &feed->trip_ids,    &feed->stop_ids,   &feed->stop_names};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        names_free(names[i]);
    zone_free(feed->zone);
    text_free(&feed->zone_name);
    VEC_FREE(&feed->has_trips);
    VEC_FREE(&feed->timespans);
    VEC_FREE(&feed->added);
    VEC_FREE(&feed->removed);
    VEC_FREE(&feed->running);
    VEC_FREE(&feed->name_of_route);
    VEC_FREE(&feed->trips);
    VEC_FREE(&feed->frequencies);
    VEC_FREE(&feed->stops);
    VEC_FREE(&feed->calls);
    VEC_FREE(&feed->faults);
}

static void read_gtfs(Reader *reader) {
    if (!reader->bundle) {
        add_help(FILE_ERROR(reader, CODE_INVALID_FEED, (Slice){0},
                            "this is no folder, and no whole zip archive"),
                 "give the feed's zip archive, or the folder that holds its files");
        return;
    }
    const char *outermost = find_outermost(reader->bundle);
    Feed feed = {.reader = reader, .folder = folder_of(outermost ? outermost : "")};
    Network *network = &reader->collector.network;
    if (check_files_are_there(&feed) && read_agencies(&feed) && read_services(&feed) &&
        read_trips(&feed) && check_some_trip_runs(&feed) && read_frequencies(&feed) &&
        read_stops(&feed) && read_calls(&feed) && settle_calls(&feed) &&
        report_call_faults(&feed) && collect_stations(&feed) && collect_hops(&feed))
        note_other_files(&feed);
    network->is_timetable = true;
    if (!reader->options.zone) {
        network->zone = feed.zone;
        network->zone_name = feed.zone_name;
        feed.zone = NULL;
        feed.zone_name = (Text){0};
    }
    feed_free(&feed);
}

/* It has no probe, since it is known before any text is read. */
const Format gtfs_format = {.name = "gtfs", .flags = IS_FEED | IS_ALWAYS_DATED, .read = read_gtfs};
