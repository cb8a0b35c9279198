#include "formats/read/options.h"

#include "formats/formats.h"
#include "formats/table/headings.h"
#include "io/decode.h"

#include <errno.h>

static const char *format_name(size_t index) {
    return input_format_at(index) ? input_format_at(index)->name : NULL;
}

static bool set_format(void *field, const Option *option, const char *value, Refusal *refusal) {
    (void)option;
    size_t chosen = 0;
    bool found = choose_name(value, format_name, &chosen, refusal);
    *(const Format **)field = input_format_at(chosen);
    return found;
}

static bool set_columns(void *field, const Option *option, const char *value, Refusal *refusal) {
    (void)option;
    Phrase why;
    *(const char **)field = value;
    return check_column_list(value, &why) || refuse_misuse(refusal, "is not valid: %s", why.text);
}

static bool set_unit(void *field, const Option *option, const char *value, Refusal *refusal) {
    static const char *const fractions[] = {"ms", "us", "ns"};
    (void)option;
    Slice text = slice_of(value);
    TimeUnit *unit = field;
    *unit = (TimeUnit){1, 0};
    for (size_t i = 0; i < COUNT_OF(fractions); i++)
        if (slice_is(text, fractions[i]))
            unit->decimals = 3 * ((int)i + 1);
    Phrase one = phrase("1%.1s", value);
    return unit->decimals ||
           parse_length(text.length == 1 && !is_digit(*value) ? slice_of(one.text) : text,
                        &unit->seconds) ||
           refuse_value(refusal, "ns, us, ms, s, m, h, d, w or a length such as 20s", value);
}

static bool set_origin(void *field, const Option *option, const char *value, Refusal *refusal) {
    const TimeOption *origin = field;
    return (time_type.set(field, option, value, refusal) &&
            (!origin->is_number ||
             (origin->value.clock >= FIRST_TIME && origin->value.clock <= LAST_TIME))) ||
           refuse_value(refusal, "a date such as 2013-06-24", value);
}

static bool set_zone(void *field, const Option *option, const char *value, Refusal *refusal) {
    (void)option;
    Zone *zone = NULL;
    int error = zone_load(slice_of(value), &zone);
    zone_free(zone);
    *(const char **)field = value;
    if (error != ENOENT)
        return !error || (error != ENOMEM && refuse(refusal, "%s; install the tzdata package",
                                                    zone_fault(error).text));
    Phrase nearest = nearest_zone(slice_of(value));
    return refuse_value(
        refusal,
        phrase("a zone such as %.100s", *nearest.text ? nearest.text : "Europe/London").text,
        value);
}

/* The enum begins with the order that is not known. */
static bool set_date_order(void *field, const Option *option, const char *value, Refusal *refusal) {
    bool valid = choice_type.set(field, option, value, refusal);
    ++*(DateOrder *)field;
    return valid;
}

static bool set_encoding(void *field, const Option *option, const char *value, Refusal *refusal) {
    (void)option;
    *(const char **)field = value;
    return is_known_encoding(value) ||
           refuse_value(refusal, "a name from `iconv -l`, such as windows-1251, gbk or cp932",
                        value);
}

static bool parse_day(Slice text, int64_t *day) {
    DateTime time = {0};
    bool ok = parse_date_time(text, &time, &(Phrase){{0}}) && !time.has_time_of_day;
    *day = floor_divide(time.clock, DAY);
    return ok;
}

static bool set_days(void *field, const Option *option, const char *value, Refusal *refusal) {
    enum { MOST_DAYS = 3660 };
    (void)option;
    ChosenDays *days = field;
    const char *dots = strstr(value, "..");
    if (days->given)
        return refuse_misuse(refusal, "is given twice; for several days, write FIRST..LAST");
    days->given = true;
    if (!parse_day(dots ? (Slice){value, (size_t)(dots - value)} : slice_of(value), &days->first) ||
        !parse_day(slice_of(dots ? dots + 2 : value), &days->last))
        return refuse_value(refusal, "a date, or a range such as 2017-07-24..2017-07-28", value);
    return (days->first <= days->last && days->last - days->first < MOST_DAYS) ||
           refuse_value(refusal, "a range that runs forward, for ten years at most", value);
}

static bool set_metres(void *field, const Option *option, const char *value, Refusal *refusal) {
    enum { FARTHEST = 5000 };
    return (optional_count_type.set(field, option, value, refusal) &&
            ((OptionalCount *)field)->value <= FARTHEST) ||
           refuse_value(refusal, "a whole number of metres up to 5000", value);
}

const OptionType encoding_type = {.set = set_encoding};

#define FIELD(name) .field = offsetof(ReadOptions, name)

static const Option rows[] = {
    {"input-format", "FORMAT", SET_BY(set_format), FIELD(format),
     "a format or preset such as snap; else by content"},
    {"encoding", "NAME", &encoding_type, FIELD(encoding), "such as windows-1251; else by content"},
    {"sheet", "NAME", &word_type, FIELD(sheet), "which sheet of a workbook to read"},
    {"network", "NAME", &word_type, FIELD(network),
     "which network of a Pajek project, or its number"},
    {"date", "DATE[..DATE]", SET_BY(set_days), FIELD(days), "which days of a GTFS feed to read"},
    {"join-stops", "METRES", SET_BY(set_metres), FIELD(joining_metres),
     "make one node of a feed's stops so close"},
    {"columns", "LIST", SET_BY(set_columns), FIELD(columns),
     "a table's columns, as u,v,start,_,end or place=Bay"},
    {"directed", NULL, &flag_type, FIELD(directed), "a table's rows go from u to v"},
    {"duration", "LENGTH", &length_type, FIELD(duration), "how long a row without an end lasts"},
    {"time-unit", "UNIT", SET_BY(set_unit), FIELD(unit),
     "what plain numbers count, such as ms or m"},
    {"origin", "DATE", SET_BY(set_origin), FIELD(origin),
     "where plain number 0 lies on the calendar"},
    {"timezone", "ZONE", SET_BY(set_zone), FIELD(zone),
     "the zone of a data file's dates; else UTC"},
    {"date-order", "dmy|mdy", SET_BY(set_date_order), FIELD(date_order), "how to read 03/04/2020"},
    {"round-times", NULL, &flag_type, FIELD(round_times), "round fractions of a second down"},
};
const OptionTable read_options = OPTION_TABLE(TOPIC_READING, ReadOptions, rows);
