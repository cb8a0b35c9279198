/* calendar.txt and calendar_dates.txt: on which days each service runs. */
#include "base/sort.h"
#include "formats/gtfs/files.h"

enum { SERVICE, START_DATE, END_DATE, MONDAY, WEEKDAY_COUNT = 7 };
enum { DATE = 1, EXCEPTION_TYPE };

#define FIRST_DAY (FIRST_TIME / DAY)
#define LAST_DAY (LAST_TIME / DAY)

static uint64_t key_of(uint32_t service, int64_t day) {
    return (uint64_t)service << 32 | (uint64_t)(day - FIRST_DAY);
}

int64_t day_of_key(uint64_t key) {
    return (int64_t)(key & UINT32_MAX) + FIRST_DAY;
}

void find_running_days(const Feed *feed, uint32_t service, size_t *first, size_t *end) {
    const Keys *days = &feed->running;
    *first = seek_key(days->items, days->count, days->count, key_of(service, FIRST_DAY));
    *end = seek_key(days->items, days->count, *first, key_of(service + 1, FIRST_DAY));
}

static bool read_day(FeedRow *row, size_t column, int64_t *day) {
    int64_t digits = 0;
    bool ok = parse_whole_cell(row, column, &digits) && digits >= 10000000 && digits <= 99999999;
    Date date = {(int)(digits / 10000 % 10000), (int)(digits / 100 % 100), (int)(digits % 100)};
    if (!ok || date.year < 1 || date.month < 1 || date.month > 12 || date.day < 1 ||
        date.day > days_in_month(date.year, date.month))
        return refuse_cell(row, column, "a date such as 20170725");
    *day = day_of_date(date);
    return true;
}

static void take_timespan(Feed *feed, FeedRow *row) {
    Timespan span = {.service = add_id(row, SERVICE, &feed->service_ids)};
    if (!span.service || !read_day(row, START_DATE, &span.first) ||
        !read_day(row, END_DATE, &span.last))
        return;
    if (span.last < span.first) {
        (void)refuse_cell(row, END_DATE, "a date from start_date on");
        return;
    }
    for (size_t weekday = 0; weekday < WEEKDAY_COUNT; weekday++) {
        Slice cell = trim(feed_cell(row, MONDAY + weekday));
        if (!is_among(cell, "0 1")) {
            (void)refuse_cell(row, MONDAY + weekday,
                              "1 if the service runs on that weekday, or else 0");
            return;
        }
        span.weekdays |= (unsigned)slice_is(cell, "1") << weekday;
    }
    require(&row->reader, !span.weekdays || VEC_PUSH(&feed->timespans, span));
}

static void take_exception(Feed *feed, FeedRow *row) {
    uint32_t service = add_id(row, SERVICE, &feed->service_ids);
    Slice type = trim(feed_cell(row, EXCEPTION_TYPE));
    Keys *days = slice_is(type, "1") ? &feed->added : &feed->removed;
    int64_t day = 0;
    if (!service || !read_day(row, DATE, &day) ||
        (!is_among(type, "1 2") &&
         !refuse_cell(row, EXCEPTION_TYPE, "1 to add the date, or 2 to remove it")))
        return;
    ChosenDays chosen = feed->reader->options.days;
    uint64_t own[] = {key_of(service, day), days == &feed->added};
    uint64_t opposite[] = {own[0], !own[1]};
    if (names_find(&feed->exceptions, (Slice){(char *)opposite, sizeof opposite}) != NO_NAME)
        add_help(ROW_ERROR(&row->reader, CODE_DUPLICATE_KEY, feed_cell(row, DATE),
                           "an earlier row says the opposite of this service and date"),
                 "remove one of the two");
    else
        require(&row->reader,
                VEC_PUSH(days, own[0]) &&
                    (day < chosen.first || day > chosen.last ||
                     names_add(&feed->exceptions, (Slice){(char *)own, sizeof own}) != NO_NAME));
}

static bool runs_on(const Feed *feed, const Timespan *span, int64_t day) {
    const Keys *removed = &feed->removed;
    if (!(span->weekdays >> weekday_of(day) & 1))
        return false;
    uint64_t key = key_of(span->service, day);
    size_t at = seek_key(removed->items, removed->count, removed->count, key);
    return at == removed->count || removed->items[at] != key;
}

static bool list_running_days(Feed *feed, ChosenDays days, Keys *scratch) {
    bool ok = true;
    for (size_t i = 0; i < feed->timespans.count; i++) {
        const Timespan *span = &feed->timespans.items[i];
        for (int64_t day = MAX(span->first, days.first); ok && day <= MIN(span->last, days.last);
             day++)
            ok = !runs_on(feed, span, day) || VEC_PUSH(&feed->running, key_of(span->service, day));
    }
    for (size_t i = 0; ok && i < feed->added.count; i++) {
        int64_t day = day_of_key(feed->added.items[i]);
        ok = day < days.first || day > days.last || VEC_PUSH(&feed->running, feed->added.items[i]);
    }
    return ok && sort_unique(&feed->running, scratch);
}

bool read_services(Feed *feed) {
    static const FeedFile calendar = {"calendar.txt",
                                      OPTIONAL,
                                      take_timespan,
                                      MONDAY + WEEKDAY_COUNT,
                                      {"service_id", "start_date", "end_date", "monday", "tuesday",
                                       "wednesday", "thursday", "friday", "saturday", "sunday"}};
    static const FeedFile dates = {"calendar_dates.txt",
                                   OPTIONAL,
                                   take_exception,
                                   3,
                                   {"service_id", "date", "exception_type"}};
    ChosenDays days = feed->reader->options.days;
    if (!read_feed_file(feed, &calendar) || !read_feed_file(feed, &dates))
        return false;
    Keys scratch = {0};
    bool ok = sort_unique(&feed->removed, &scratch) &&
              (!days.given || list_running_days(feed, days, &scratch));
    VEC_FREE(&scratch);
    while (ok && feed->has_trips.count < names_count(&feed->service_ids))
        ok = VEC_PUSH(&feed->has_trips, false);
    return require(feed->reader, ok);
}

/* The first day with a trip from `from` on, going by `step`, which is 1 or -1. */
static bool seek_service(const Feed *feed, int64_t from, int64_t step, int64_t *found) {
    int64_t nearest = INT64_MAX;
    for (size_t i = 0; i < feed->timespans.count; i++) {
        const Timespan *span = &feed->timespans.items[i];
        int64_t day = step > 0 ? MAX(from, span->first) : MIN(from, span->last);
        while (day >= span->first && day <= span->last && !runs_on(feed, span, day))
            day += step;
        if (day >= span->first && day <= span->last && feed->has_trips.items[span->service])
            nearest = MIN(nearest, (day - from) * step);
    }
    for (size_t i = 0; i < feed->added.count; i++) {
        int64_t ahead = (day_of_key(feed->added.items[i]) - from) * step;
        if (ahead >= 0 && feed->has_trips.items[feed->added.items[i] >> 32])
            nearest = MIN(nearest, ahead);
    }
    if (nearest < INT64_MAX)
        *found = from + nearest * step;
    return nearest < INT64_MAX;
}

static Phrase day_text(int64_t day) {
    return phrase("%.10s", iso_time(day * DAY).text);
}

bool check_some_trip_runs(Feed *feed) {
    for (size_t i = 0; i < feed->trips.count; i++)
        if (feed->trips.items[i].runs)
            return true;
    Reader *reader = feed->reader;
    ChosenDays days = reader->options.days;
    int64_t first = 0;
    int64_t last = 0;
    if (!seek_service(feed, FIRST_DAY, 1, &first) || !seek_service(feed, LAST_DAY, -1, &last)) {
        add_help(
            FILE_ERROR(reader, CODE_NO_SERVICE, (Slice){0}, "no trip of this feed runs on any day"),
            "check that trips.txt and the calendar have rows, with the same service_id");
        return false;
    }
    Phrase cause = !days.given ? phrase("say which days to read")
                   : days.first == days.last
                       ? phrase("no trip runs on %s", day_text(days.first).text)
                       : phrase("no trip runs from %s to %s", day_text(days.first).text,
                                day_text(days.last).text);
    int64_t offered = last;
    (void)seek_service(feed, days.given ? days.last + 1 : first, 1, &offered);
    add_help(FILE_ERROR(reader, CODE_NO_SERVICE, (Slice){0}, "%s; this feed covers %s to %s",
                        cause.text, day_text(first).text, day_text(last).text),
             "give a day with service, such as `--date %s`", day_text(offered).text);
    return false;
}
