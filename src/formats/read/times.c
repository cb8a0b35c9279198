/* Turns cells into times and values. Nothing is rounded or guessed in silence. */
#include "base/real.h"
#include "formats/read/reader.h"
#include "formats/read/spelling.h"

typedef enum { EXACT, FRACTIONAL, OUT_OF_RANGE } Fit;

static Fit convert(Decimal number, TimeUnit unit, int64_t *seconds) {
    /* A spreadsheet cuts 08:00 to 0.333333333333333 days, which must not round down to 07:59:59. */
    const int64_t many_digits = 10000000000000;
    int exponent = number.exponent - unit.decimals;
    bool is_cut =
        unit.seconds > 1 && exponent < -9 && number.digits >= many_digits && number.digits % 10;
    bool inexact = number.has_more || is_cut;
    number.digits += is_cut;
    /* Trailing digits make way for the multiplication. */
    while (__builtin_mul_overflow(number.digits, MAX(unit.seconds, 1), seconds)) {
        inexact |= number.digits % 10 != 0;
        number.digits = floor_divide(number.digits, 10) + (is_cut && number.digits % 10 != 0);
        if (++exponent > 0)
            return OUT_OF_RANGE;
    }
    for (; exponent < 0; exponent++) {
        inexact |= *seconds % 10 != 0;
        *seconds = floor_divide(*seconds, 10);
    }
    for (; exponent > 0; exponent--)
        if (__builtin_mul_overflow(*seconds, 10, seconds))
            return OUT_OF_RANGE;
    return *seconds <= -TIME_BOUND || *seconds >= TIME_BOUND ? OUT_OF_RANGE
           : inexact                                         ? FRACTIONAL
                                                             : EXACT;
}

/* Offers only what would read this number. */
static void offer_unit(Diagnostic *diagnostic, Decimal number) {
    enum { EXCEL_1970 = 25569, EXCEL_2100 = 73051 };
    int64_t seconds = 0;
    if (convert(number, (TimeUnit){1, 0}, &seconds) == FRACTIONAL && seconds >= EXCEL_1970 &&
        seconds < EXCEL_2100)
        add_help(diagnostic, "if these are Excel's day numbers, give `--time-unit d --origin "
                             "1899-12-30 --round-times`");
    else if (convert(number, (TimeUnit){HOUR, 0}, &seconds) == EXACT && seconds >= FIRST_TIME &&
             seconds <= LAST_TIME)
        add_help(diagnostic,
                 "if the numbers are not seconds, give their unit, as in `--time-unit h`");
}

static bool refuse_fraction(Reader *reader, Slice cell, const Decimal *number) {
    Diagnostic *diagnostic =
        ROW_ERROR(reader, CODE_FRACTIONAL_TIME, cell,
                  "`%s` has a fraction of a second, which would be lost", excerpt(cell).text);
    if (number && !reader->options.unit.seconds)
        offer_unit(diagnostic, *number);
    add_help(diagnostic, "to round down to whole seconds, give `--round-times`");
    return false;
}

static bool refuse_range(Reader *reader, Slice cell) {
    static const char *const units[] = {"ms", "us", "ns"};
    Diagnostic *diagnostic =
        ROW_ERROR(reader, CODE_TIME_OUT_OF_RANGE, cell, "this time is out of range");
    int64_t number = 0;
    bool is_number = parse_whole_number(cell, &number) && number > LAST_TIME;
    for (size_t i = 0; is_number && i < COUNT_OF(units); i++) {
        if ((number /= 1000) <= UINT32_MAX) {
            add_help(diagnostic, "if it counts from 1970, give `--time-unit %s --round-times`",
                     units[i]);
            return false;
        }
    }
    add_help(diagnostic, "check the number, and the unit that `--time-unit` gives it");
    return false;
}

static bool to_seconds(Reader *reader, Slice cell, Decimal number, TimeUnit unit,
                       int64_t *seconds) {
    Fit fit = convert(number, unit, seconds);
    return fit == OUT_OF_RANGE ? refuse_range(reader, cell)
                               : fit == EXACT || reader->options.round_times ||
                                     refuse_fraction(reader, cell, &number);
}

static bool check_one_kind(Reader *reader, Slice cell, bool is_date) {
    if (!(is_date ? reader->has_numbers : reader->has_dates)) {
        *(is_date ? &reader->has_dates : &reader->has_numbers) = true;
        return true;
    }
    add_help(ROW_ERROR(reader, CODE_INVALID_TIME, cell, "this is a %s, but earlier times are %ss",
                       is_date ? "date" : "plain number", is_date ? "plain number" : "date"),
             "if the numbers are Unix seconds, say so with `--time-unit s`");
    return false;
}

static bool check_dated(Reader *reader, Slice cell, int64_t time) {
    return (time >= FIRST_TIME && time <= LAST_TIME) || refuse_range(reader, cell);
}

static bool place_number(Reader *reader, Slice cell, Decimal number, int64_t *time) {
    if (!to_seconds(reader, cell, number, reader->options.unit, time))
        return false;
    if (!reader->options.unit.seconds && !reader->options.origin.text)
        return check_one_kind(reader, cell, false);
    *time += reader->origin;
    reader->has_dates = true;
    return check_dated(reader, cell, *time);
}

bool scale_time(Reader *reader, Slice place, int64_t number, int64_t *time) {
    return place_number(reader, place, (Decimal){.digits = number}, time);
}

static Spelling read_plain(Reader *reader, Slice cell, Phrase *plain) {
    bool decimal_comma = reader->separator == ';' ||
                         (reader->separator != ',' && memchr(cell.bytes, ',', cell.length));
    Spelling spelling = plain_number(cell, decimal_comma, plain);
    if (spelling == SPELT_AMBIGUOUSLY)
        add_help(ROW_ERROR(reader, CODE_AMBIGUOUS_NUMBER, cell,
                           "`%s` could be thousands or a fraction", excerpt(cell).text),
                 "write thousands without a separator, or add a 0 to the fraction");
    return spelling;
}

static Spelling read_decimal(Reader *reader, Slice cell, Decimal *number) {
    *number = (Decimal){0};
    if (parse_integer(cell, &number->digits))
        return SPELT_WELL;
    Phrase plain;
    Spelling spelling = read_plain(reader, cell, &plain);
    return spelling == SPELT_WELL && !parse_decimal(slice_of(plain.text), number) ? SPELT_OTHERWISE
                                                                                  : spelling;
}

static void warn_of_clock_change(Reader *reader, Slice cell, ClockReading reading) {
    if (reading == CLOCK_ONCE || reader->warned_of_clocks)
        return;
    reader->warned_of_clocks = true;
    add_help(report(reader->diagnostics, CODE_AMBIGUOUS_LOCAL_TIME,
                    span_of(reader, CODE_AMBIGUOUS_LOCAL_TIME, cell),
                    reading == CLOCK_SKIPPED
                        ? "the clocks skip this time, so it and its like move forward"
                        : "the clocks repeat this time, so it and its like mean the first"),
             "check `--timezone`, or write the times with an offset");
}

static bool place_date(Reader *reader, Slice cell, const LooseDate *date, int64_t *time) {
    if (date->has_fraction && !reader->options.round_times)
        return refuse_fraction(reader, cell, NULL);
    ClockReading reading = CLOCK_ONCE;
    *time = date->value.has_offset
                ? date->value.clock - date->value.offset
                : instant_of_clock(reader->collector.network.zone, date->value.clock, &reading);
    warn_of_clock_change(reader, cell, reading);
    return check_dated(reader, cell, *time) && check_one_kind(reader, cell, true);
}

static bool refuse_cell(Reader *reader, Code code, Slice cell, const char *what, const char *help) {
    Diagnostic *diagnostic =
        cell.length ? ROW_ERROR(reader, code, cell, "`%s` is not %s", excerpt(cell).text, what)
                    : ROW_ERROR(reader, code, cell, "%s is missing here", what);
    add_help(diagnostic, "%s", help);
    return false;
}

static bool parse_clock(Slice cell, LooseDate *date) {
    return memchr(cell.bytes, ':', MIN(cell.length, 3)) &&
           parse_loose_date(slice_of(phrase("1970-01-01 %s", excerpt(cell).text).text),
                            DATES_UNKNOWN, date) == SPELT_WELL;
}

static bool place_clock(Reader *reader, Slice cell, LooseDate date, int64_t *time) {
    DateTime origin = reader->options.origin.value;
    if (!reader->options.origin.text) {
        add_help(FILE_ERROR(reader, CODE_INVALID_TIME, cell, "`%s` is a time of day without a date",
                            excerpt(cell).text),
                 "give the day, as in `--origin 2024-03-05`");
        return false;
    }
    date.value.clock += floor_divide(origin.clock, DAY) * DAY;
    if (!date.value.has_offset) {
        date.value.has_offset = origin.has_offset && !reader->options.origin.is_number;
        date.value.offset = origin.offset;
    }
    return place_date(reader, cell, &date, time);
}

bool read_time(Reader *reader, Slice cell, int64_t *time) {
    Decimal number = {0};
    if (parse_integer(cell, &number.digits))
        return place_number(reader, cell, number, time);
    LooseDate date;
    Spelling spelling = parse_loose_date(cell, reader->options.date_order, &date);
    if (spelling == SPELT_WELL)
        return place_date(reader, cell, &date, time);
    if (spelling == SPELT_AMBIGUOUSLY) {
        add_help(FILE_ERROR(reader, CODE_AMBIGUOUS_DATE, cell,
                            "`%s` could have the day or the month first", excerpt(cell).text),
                 "no date in the file settles it; give `--date-order dmy` or `--date-order mdy`");
        return false;
    }
    if (spelling == SPELT_WRONGLY)
        return refuse_cell(reader, CODE_INVALID_TIME, cell, "a valid time", date.why.text);
    if (parse_clock(cell, &date))
        return place_clock(reader, cell, date, time);
    spelling = read_decimal(reader, cell, &number);
    if (spelling == SPELT_OTHERWISE)
        return refuse_cell(reader, CODE_INVALID_TIME, cell, "a time",
                           "write a number, or a date such as 2018-02-25 03:44:34");
    return spelling == SPELT_WELL && place_number(reader, cell, number, time);
}

bool read_time_after(Reader *reader, Slice cell, int64_t *time) {
    int64_t whole = 0;
    double real = 0;
    LooseDate date;
    if (parse_integer(cell, &whole) && whole < INT64_MAX)
        return scale_time(reader, cell, whole + 1, time);
    if (parse_real(cell, &real) && is_whole(real))
        return scale_time(reader, cell, (int64_t)real + 1, time);
    Spelling spelling = parse_loose_date(cell, reader->options.date_order, &date);
    if (spelling == SPELT_WELL && !date.value.has_time_of_day) {
        date.value.clock += DAY;
        return place_date(reader, cell, &date, time);
    }
    bool valid = spelling == SPELT_WELL ? place_date(reader, cell, &date, time)
                                        : read_time(reader, cell, time);
    *time += valid;
    return valid;
}

bool read_length(Reader *reader, Slice cell, TimeUnit unit, int64_t *seconds) {
    Decimal number;
    Spelling spelling = read_decimal(reader, cell, &number);
    if (spelling != SPELT_OTHERWISE)
        return spelling == SPELT_WELL && to_seconds(reader, cell, number, unit, seconds);
    bool in_days = false;
    DateTime clock;
    Phrase why;
    if (parse_duration(cell, seconds, &in_days))
        return *seconds < TIME_BOUND || refuse_range(reader, cell);
    /* Only with its seconds: 1:30 could be hours or minutes. */
    if (cell.length >= strlen("0:00:00") && is_digit(cell.bytes[cell.length - 1]) &&
        parse_date_time(slice_of(phrase("1970-01-01T%sZ", excerpt(cell).text).text), &clock,
                        &why)) {
        *seconds = clock.clock;
        return true;
    }
    return refuse_cell(reader, CODE_INVALID_TIME, cell, "a duration",
                       "write a number, 1h30m or 01:30:00");
}

bool read_value(Reader *reader, Slice cell, double *value) {
    int64_t whole = 0;
    if (parse_integer(cell, &whole)) {
        *value = (double)whole;
        return true;
    }
    Phrase plain;
    Spelling spelling = read_plain(reader, cell, &plain);
    if (spelling == SPELT_AMBIGUOUSLY)
        return false;
    if (spelling == SPELT_WELL && parse_real(slice_of(plain.text), value) && *value > -MAX_VALUE &&
        *value < MAX_VALUE)
        return true;
    return refuse_cell(reader, CODE_INVALID_VALUE, cell, "a value",
                       "write a number below 1e200, such as 1 or 0.5");
}

bool check_order(Reader *reader, Slice place, int64_t start, int64_t end) {
    if (end < start)
        add_help(
            ROW_ERROR(reader, CODE_BACKWARDS_RANGE, place, "this contact ends before it starts"),
            "correct it, or check which columns are the start and the end");
    else if (end != OPEN_END && (end >= TIME_BOUND || (reader->has_dates && end > LAST_TIME)))
        return refuse_range(reader, place);
    return end >= start;
}
