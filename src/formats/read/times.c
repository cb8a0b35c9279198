/* Turns cells into times and values. Nothing is rounded or guessed in silence. */
#include "base/real.h"
#include "formats/read/reader.h"
#include "formats/read/spelling.h"

static bool refuse_fraction(Reader *reader, Slice cell) {
    add_help(ROW_ERROR(reader, CODE_FRACTIONAL_TIME, cell,
                       "`%s` has a fraction of a second, which would be lost", excerpt(cell).text),
             "give `--round-times` to round down, or the unit with `--time-unit`, as in "
             "`--time-unit h`");
    return false;
}

static bool refuse_range(Reader *reader, Slice cell) {
    add_help(ROW_ERROR(reader, CODE_TIME_OUT_OF_RANGE, cell, "this time is out of range"),
             "check the unit of the numbers, and give it as in `--time-unit ms`");
    return false;
}

static bool to_seconds(Reader *reader, Slice cell, Decimal number, TimeUnit unit,
                       int64_t *seconds) {
    int exponent = number.exponent - unit.decimals;
    bool inexact = number.has_more;
    /* Trailing digits make way for the multiplication. */
    while (__builtin_mul_overflow(number.digits, MAX(unit.seconds, 1), seconds)) {
        inexact |= number.digits % 10 != 0;
        number.digits = floor_divide(number.digits, 10);
        if (++exponent > 0)
            return refuse_range(reader, cell);
    }
    for (; exponent < 0; exponent++) {
        inexact |= *seconds % 10 != 0;
        *seconds = floor_divide(*seconds, 10);
    }
    for (; exponent > 0; exponent--)
        if (__builtin_mul_overflow(*seconds, 10, seconds))
            return refuse_range(reader, cell);
    if (*seconds <= -TIME_BOUND || *seconds >= TIME_BOUND)
        return refuse_range(reader, cell);
    return !inexact || reader->options.round_times || refuse_fraction(reader, cell);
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
        return refuse_fraction(reader, cell);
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
    spelling = read_decimal(reader, cell, &number);
    if (spelling == SPELT_OTHERWISE)
        return refuse_cell(reader, CODE_INVALID_TIME, cell, "a time",
                           "write a number, or a date such as 2018-02-25 03:44:34");
    return spelling == SPELT_WELL && place_number(reader, cell, number, time);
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
    else if (end >= TIME_BOUND || (reader->has_dates && end > LAST_TIME))
        return refuse_range(reader, place);
    return end >= start;
}
