#include "time/tzif.h"

#include <errno.h>

enum {
    HEADER_SIZE = 44,
    COUNTS_AT = 20,
    TYPE_SIZE = 6,
    LAST_YEAR = 10001,
    WIDEST_OFFSET = 26 * HOUR
};

typedef struct {
    uint64_t ut_flags, standard_flags, leaps, times, types, characters;
} Counts;

static uint64_t big_endian(const char *bytes, size_t size) {
    uint64_t number = 0;
    for (size_t i = 0; i < size; i++)
        number = number << 8 | (uint8_t)bytes[i];
    return number;
}

/* Takes a header and its data block, whose times have `time_size` bytes. */
static bool take_block(Slice *rest, uint64_t time_size, Counts *counts, const char **data) {
    if (rest->length < HEADER_SIZE || memcmp(rest->bytes, "TZif", 4) != 0 || rest->bytes[4] < '2')
        return false;
    const char *at = rest->bytes + COUNTS_AT;
    *counts = (Counts){big_endian(at, 4),      big_endian(at + 4, 4),  big_endian(at + 8, 4),
                       big_endian(at + 12, 4), big_endian(at + 16, 4), big_endian(at + 20, 4)};
    uint64_t size = HEADER_SIZE + counts->times * (time_size + 1) + counts->types * TYPE_SIZE +
                    counts->characters + counts->leaps * (time_size + 4) + counts->standard_flags +
                    counts->ut_flags;
    if (size > rest->length)
        return false;
    *data = rest->bytes + HEADER_SIZE;
    *rest = slice_from(*rest, (size_t)size);
    return true;
}

static int add_change(Zone *zone, int64_t time, int32_t offset) {
    if (offset < -WIDEST_OFFSET || offset > WIDEST_OFFSET)
        return EINVAL;
    if (zone->count > 1 && time <= zone->items[zone->count - 2].end) {
        /* Daylight time all year round is spelt as an end that meets the next start. */
        if (time == zone->items[zone->count - 2].end)
            zone->items[zone->count - 1].offset = offset;
        return 0;
    }
    if (zone->count)
        zone->items[zone->count - 1].end = time;
    return VEC_PUSH(zone, (Period){INT64_MAX, offset}) ? 0 : ENOMEM;
}

/* A day and time of each year, in the notation of the POSIX TZ variable. */
typedef struct {
    char form; /* 'M', 'J', or 0 for a day of the year counted from 0 */
    int month, week, day;
    int32_t time;
} YearlyChange;

static bool take_char(const char **at, char expected) {
    return **at == expected && ++*at;
}

static int take_int(const char **at) {
    int number = 0;
    for (; is_digit(**at) && number < 1000; ++*at)
        number = number * 10 + **at - '0';
    return number;
}

static int32_t take_hours(const char **at) {
    int sign = take_char(at, '-') ? -1 : 1;
    (void)take_char(at, '+');
    int32_t seconds = take_int(at) * HOUR;
    for (int unit = MINUTE; unit && take_char(at, ':'); unit /= 60)
        seconds += take_int(at) * unit;
    return sign * seconds;
}

static bool take_abbreviation(const char **at) {
    const char *start = *at;
    *at += strcspn(*at, **at == '<' ? ">" : "0123456789+-,\n");
    (void)take_char(at, '>');
    return *at > start;
}

static bool take_yearly_change(const char **at, YearlyChange *change) {
    if (!take_char(at, ','))
        return false;
    *change = (YearlyChange){.month = 1};
    if (take_char(at, 'M')) {
        change->form = 'M';
        change->month = take_int(at);
        change->week = take_char(at, '.') ? take_int(at) : 0;
        if (!take_char(at, '.') || change->month < 1 || change->month > 12 || change->week < 1)
            return false;
    } else if (take_char(at, 'J')) {
        change->form = 'J';
    }
    change->day = take_int(at);
    change->time = take_char(at, '/') ? take_hours(at) : 2 * HOUR;
    return true;
}

static int64_t clock_of_change(YearlyChange change, int year) {
    int64_t first = day_of_date((Date){year, change.month, 1});
    int64_t day = change.day;
    if (change.form == 'J') { /* counts from 1, and never counts February 29 */
        day += (change.day >= 60 && days_in_month(year, 2) == 29) - 1;
    } else if (change.form == 'M') { /* day 0 is Sunday, and week 5 is the last */
        day = (change.day + 6 - weekday_of(first)) % 7 + 7 * (change.week - 1);
        day -= day >= days_in_month(year, change.month) ? 7 : 0;
    }
    return (first + day) * DAY + change.time;
}

/* The footer gives the rule for all years after the listed changes. */
static int add_yearly_changes(Zone *zone, const char *at) {
    if (!take_char(&at, '\n') || !take_abbreviation(&at))
        return 0;
    int32_t standard = -take_hours(&at);
    if (!take_abbreviation(&at))
        return 0;
    int32_t daylight = *at == ',' ? standard + HOUR : -take_hours(&at);
    YearlyChange begin;
    YearlyChange end;
    if (!take_yearly_change(&at, &begin) || !take_yearly_change(&at, &end))
        return EINVAL;
    int64_t listed_until = zone->count > 1 ? MAX(zone->items[zone->count - 2].end, 0) : 0;
    enum { CYCLE_YEARS = 400, CYCLE_DAYS = 146097 }; /* after which dates and weekdays repeat */
    int64_t clocks[CYCLE_YEARS][2];
    int first = date_of_day(MIN(listed_until, LAST_TIME) / DAY).year - 1;
    int error = VEC_RESERVE(zone, 2 * (size_t)(LAST_YEAR + 1 - first)) ? 0 : ENOMEM;
    for (int year = first; !error && year <= LAST_YEAR; year++) {
        int64_t *clock = clocks[(year - first) % CYCLE_YEARS];
        bool is_known = year - first >= CYCLE_YEARS;
        clock[0] = is_known ? clock[0] + (int64_t)CYCLE_DAYS * DAY : clock_of_change(begin, year);
        clock[1] = is_known ? clock[1] + (int64_t)CYCLE_DAYS * DAY : clock_of_change(end, year);
        Period changes[] = {{clock[0] - standard, daylight}, {clock[1] - daylight, standard}};
        size_t southern = changes[1].end < changes[0].end;
        for (size_t i = 0; !error && i < 2; i++)
            error = add_change(zone, changes[i ^ southern].end, changes[i ^ southern].offset);
    }
    return error;
}

int parse_tzif(Slice file, Zone *zone) {
    Counts counts;
    const char *times = NULL;
    /* The first block is for old readers. Zones that count leap seconds are not in Unix time. */
    if (!take_block(&file, 4, &counts, &times) || !take_block(&file, 8, &counts, &times) ||
        counts.leaps || !counts.types)
        return EINVAL;
    const char *type_numbers = times + counts.times * 8;
    const char *types = type_numbers + counts.times;
    int error = add_change(zone, 0, (int32_t)big_endian(types, 4));
    for (size_t i = 0; !error && i < counts.times; i++) {
        size_t type = (uint8_t)type_numbers[i];
        error = type < counts.types ? add_change(zone, (int64_t)big_endian(times + 8 * i, 8),
                                                 (int32_t)big_endian(types + TYPE_SIZE * type, 4))
                                    : EINVAL;
    }
    return error ? error : add_yearly_changes(zone, file.bytes);
}
