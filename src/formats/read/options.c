#include "formats/formats.h"
#include "formats/table/headings.h"

#include <errno.h>

typedef bool Setter(ReadOptions *options, const char *value, Phrase *why);

static bool wanting(bool valid, Phrase *why, const char *wanted, const char *value) {
    *why = phrase("it takes %s, not `%s`", wanted, excerpt(slice_of(value)).text);
    return valid;
}

static bool set_format(ReadOptions *options, const char *value, Phrase *why) {
    Phrase names = {{0}};
    options->format = NULL;
    for (size_t i = 0; format_at(i); i++) {
        names = phrase("%s%s%s", names.text, i ? ", " : "one of ", format_at(i)->name);
        if (slice_is(slice_of(value), format_at(i)->name))
            options->format = format_at(i);
    }
    return wanting(options->format, why, names.text, value);
}

static bool set_columns(ReadOptions *options, const char *value, Phrase *why) {
    options->columns = value;
    return check_column_list(value, why);
}

static bool set_directed(ReadOptions *options, const char *value, Phrase *why) {
    options->directed = true;
    return wanting(!*value, why, "no value", value);
}

static bool set_rounding(ReadOptions *options, const char *value, Phrase *why) {
    options->round_times = true;
    return wanting(!*value, why, "no value", value);
}

static bool set_duration(ReadOptions *options, const char *value, Phrase *why) {
    return wanting(parse_length(slice_of(value), &options->duration), why,
                   "a length of time such as 20s", value);
}

static bool set_unit(ReadOptions *options, const char *value, Phrase *why) {
    static const char *const fractions[] = {"ms", "us", "ns"};
    Slice text = slice_of(value);
    TimeUnit *unit = &options->unit;
    *unit = (TimeUnit){1, 0};
    for (size_t i = 0; i < COUNT_OF(fractions); i++)
        if (slice_is(text, fractions[i]))
            unit->decimals = 3 * ((int)i + 1);
    Phrase one = phrase("1%.1s", value);
    return wanting(
        unit->decimals ||
            parse_length(text.length == 1 && !is_digit(*value) ? slice_of(one.text) : text,
                         &unit->seconds),
        why, "ns, us, ms, s, m, h, d, w or a length such as 20s", value);
}

static bool set_origin(ReadOptions *options, const char *value, Phrase *why) {
    DateTime *origin = &options->origin;
    options->has_origin = true;
    *origin = (DateTime){.has_offset = true};
    bool is_number = parse_integer(slice_of(value), &origin->clock) &&
                     origin->clock >= FIRST_TIME && origin->clock <= LAST_TIME;
    return wanting(is_number || parse_date_time(slice_of(value), origin, why), why,
                   "a date such as 2013-06-24", value);
}

static bool set_zone(ReadOptions *options, const char *value, Phrase *why) {
    Zone *zone = NULL;
    bool unknown = zone_load(slice_of(value), &zone) == ENOENT;
    zone_free(zone);
    options->zone = value;
    Phrase nearest = unknown ? nearest_zone(slice_of(value)) : (Phrase){{0}};
    return wanting(
        !unknown, why,
        phrase("a zone such as %.100s", *nearest.text ? nearest.text : "Europe/London").text,
        value);
}

static bool set_date_order(ReadOptions *options, const char *value, Phrase *why) {
    Slice text = slice_of(value);
    options->date_order = slice_is(text, "dmy")   ? DATES_DMY
                          : slice_is(text, "mdy") ? DATES_MDY
                                                  : DATES_UNKNOWN;
    return wanting(options->date_order, why, "dmy or mdy", value);
}

bool set_read_option(ReadOptions *options, const char *name, const char *value, Phrase *why) {
    static const struct {
        const char *name;
        Setter *set;
    } setters[] = {{"input-format", set_format}, {"columns", set_columns},
                   {"directed", set_directed},   {"duration", set_duration},
                   {"time-unit", set_unit},      {"origin", set_origin},
                   {"timezone", set_zone},       {"date-order", set_date_order},
                   {"round-times", set_rounding}};
    for (size_t i = 0; i < COUNT_OF(setters); i++)
        if (strcmp(name, setters[i].name) == 0)
            return setters[i].set(options, value, why);
    *why = phrase("there is no such option");
    return false;
}
