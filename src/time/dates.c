#include "time/dates.h"

enum { DAYS_IN_400_YEARS = 146097 };

static bool is_leap_year(int year) {
    return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
}

const char *month_name(int month) {
    static const char *const names[] = {"January",   "February", "March",    "April",
                                        "May",       "June",     "July",     "August",
                                        "September", "October",  "November", "December"};
    return names[month - 1];
}

int days_in_month(int year, int month) {
    static const int lengths[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    return lengths[month - 1] + (month == 2 && is_leap_year(year));
}

static int64_t leap_years_before(int64_t year) {
    return floor_divide(year - 1, 4) - floor_divide(year - 1, 100) + floor_divide(year - 1, 400);
}

static int64_t first_day_of_year(int64_t year) {
    return 365 * (year - 1970) + leap_years_before(year) - leap_years_before(1970);
}

static int days_before_month(int year, int month) {
    static const int days[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334};
    return days[month - 1] + (month > 2 && is_leap_year(year));
}

int64_t day_of_date(Date date) {
    return first_day_of_year(date.year) + days_before_month(date.year, date.month) + date.day - 1;
}

Date date_of_day(int64_t day) {
    /* The mean length of a year gives a guess that is off by one at most. */
    int year = (int)(1971 + floor_divide(day * 400, DAYS_IN_400_YEARS));
    while (first_day_of_year(year) > day)
        year--;
    int day_of_year = (int)(day - first_day_of_year(year));
    int month = MIN(day_of_year / 29 + 1, 12);
    month -= days_before_month(year, month) > day_of_year;
    return (Date){year, month, day_of_year - days_before_month(year, month) + 1};
}

static bool take(Slice *rest, char expected) {
    if (rest->length == 0 || ascii_lower(rest->bytes[0]) != expected)
        return false;
    *rest = (Slice){rest->bytes + 1, rest->length - 1};
    return true;
}

static bool take_number(Slice *rest, size_t fewest, size_t most, int *number) {
    size_t length = 0;
    for (*number = 0; length < MIN(most, rest->length) && is_digit(rest->bytes[length]); length++)
        *number = *number * 10 + rest->bytes[length] - '0';
    *rest = (Slice){rest->bytes + length, rest->length - length};
    return length >= fewest;
}

static bool refuse(Phrase *why, Phrase reason) {
    *why = reason;
    return false;
}

static bool take_date(Slice *rest, DateTime *result, Phrase *why) {
    Date date = {0};
    if (!take_number(rest, 4, 4, &date.year) || !take(rest, '-') ||
        !take_number(rest, 1, 2, &date.month) || !take(rest, '-') ||
        !take_number(rest, 1, 2, &date.day))
        return refuse(why, phrase("a date is written YYYY-MM-DD"));
    if (date.month < 1 || date.month > 12)
        return refuse(why, phrase("there is no month %d", date.month));
    int length = days_in_month(date.year, date.month);
    if (date.day < 1 || date.day > length)
        return refuse(why,
                      phrase("%s %d has days 1 to %d", month_name(date.month), date.year, length));
    result->clock = day_of_date(date) * DAY;
    return true;
}

static bool take_time_of_day(Slice *rest, DateTime *result, Phrase *why) {
    int hour = 0;
    int minute = 0;
    int second = 0;
    if (!take_number(rest, 1, 2, &hour) || !take(rest, ':') || !take_number(rest, 1, 2, &minute) ||
        (take(rest, ':') && !take_number(rest, 1, 2, &second)))
        return refuse(why, phrase("a time of day is written hh:mm or hh:mm:ss"));
    if (hour > 23 || minute > 59 || second > 59)
        return refuse(why, phrase("a time of day runs from 00:00:00 to 23:59:59"));
    if (take(rest, '.'))
        return refuse(why, phrase("times are in whole seconds"));
    result->clock += hour * HOUR + minute * MINUTE + second;
    result->has_time_of_day = true;
    return true;
}

static bool take_offset(Slice *rest, DateTime *result, Phrase *why) {
    bool behind = take(rest, '-');
    if (!behind && !take(rest, '+')) {
        result->has_offset = take(rest, 'z');
        return true;
    }
    int hours = 0;
    int minutes = 0;
    if (!take_number(rest, 2, 2, &hours) ||
        ((take(rest, ':') || rest->length) && !take_number(rest, 2, 2, &minutes)) || hours > 23 ||
        minutes > 59)
        return refuse(why, phrase("an offset is written Z, +hh:mm or -hh:mm, up to 23:59"));
    result->offset = (hours * HOUR + minutes * MINUTE) * (behind ? -1 : 1);
    result->has_offset = true;
    return true;
}

bool parse_date_time(Slice text, DateTime *result, Phrase *why) {
    *result = (DateTime){0};
    if (!take_date(&text, result, why))
        return false;
    if (take(&text, 't') &&
        !(take_time_of_day(&text, result, why) && take_offset(&text, result, why)))
        return false;
    return text.length == 0 || refuse(why, phrase("`%s` is left over", excerpt(text).text));
}

static const char letters[] = "wdhms";
static const int64_t lengths[] = {WEEK, DAY, HOUR, MINUTE, 1};

bool parse_duration(Slice text, int64_t *seconds, bool *in_days) {
    *in_days = false;
    if (text.length == 0 || parse_whole_number(text, seconds))
        return text.length > 0;
    *seconds = 0;
    for (const char *unit = letters; text.length; unit++) {
        size_t digits = 0;
        while (digits < text.length && is_digit(text.bytes[digits]))
            digits++;
        /* Units descend. A capital M could be months, so it is no unit. */
        if (digits == text.length || text.bytes[digits] == 'M' ||
            !is_one_of(ascii_lower(text.bytes[digits]), unit))
            return false;
        unit = strchr(unit, ascii_lower(text.bytes[digits]));
        int64_t part = 0;
        if (!parse_whole_number((Slice){text.bytes, digits}, &part) ||
            __builtin_mul_overflow(part, lengths[unit - letters], &part) ||
            __builtin_add_overflow(*seconds, part, seconds))
            return false;
        *in_days = lengths[unit - letters] >= DAY;
        text = slice_from(text, digits + 1);
    }
    return true;
}

bool parse_length(Slice text, int64_t *seconds) {
    bool in_days = false;
    return parse_duration(text, seconds, &in_days) && *seconds > 0 && *seconds < TIME_BOUND;
}

Phrase iso_time(int64_t time) {
    int64_t day = floor_divide(time, DAY);
    int second = (int)(time - day * DAY);
    Date date = date_of_day(day);
    return phrase("%04d-%02d-%02dT%02d:%02d:%02dZ", date.year, date.month, date.day, second / HOUR,
                  second / MINUTE % 60, second % MINUTE);
}

Phrase time_text(int64_t time, bool as_date) {
    return as_date && time >= FIRST_TIME && time <= LAST_TIME ? iso_time(time)
                                                              : phrase("%lld", (long long)time);
}

Phrase iso_offset(int32_t offset) {
    int minutes = abs(offset) / MINUTE;
    return offset ? phrase("%c%02d:%02d", offset < 0 ? '-' : '+', minutes / 60, minutes % 60)
                  : phrase("Z");
}

Phrase duration_text(int64_t seconds) {
    Phrase text = phrase("%s", seconds ? "" : "0s");
    for (size_t unit = 0; unit < COUNT_OF(lengths); seconds %= lengths[unit++])
        if (seconds >= lengths[unit])
            text =
                phrase("%s%lld%c", text.text, (long long)(seconds / lengths[unit]), letters[unit]);
    return text;
}
