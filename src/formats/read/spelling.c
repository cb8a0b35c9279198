#include "formats/read/spelling.h"

#include "base/real.h"

#include <unistr.h>

/* Whether each separator has exactly three digits after it, as in 1,234,567. */
static bool is_grouped(Slice number, char separator) {
    Slice group;
    (void)split_off(&number, separator, &group);
    group = slice_from(group, slice_starts_with(group, "-"));
    bool grouped = number.bytes && group.length >= 1 && group.length <= 3 && group.bytes[0] != '0';
    while (grouped && split_off(&number, separator, &group))
        grouped = group.length == 3 ||
                  (!number.bytes && group.length > 4 && is_one_of(group.bytes[3], ".,"));
    return grouped;
}

/* Without the blanks or apostrophes that group the digits of 1 234 567. */
static Slice ungrouped(Slice cell, Phrase *buffer) {
    size_t length = 0;
    for (size_t at = 0; at < cell.length && cell.length < sizeof buffer->text;) {
        size_t begin = at;
        uint32_t c = next_character(cell, &at);
        size_t digits = 0;
        while (at + digits < cell.length && is_digit(cell.bytes[at + digits]))
            digits++;
        if (digits == 3 && begin && (c == ' ' || c == '\'' || c == 0xA0 || c == 0x202F))
            continue;
        memcpy(buffer->text + length, cell.bytes + begin, at - begin);
        length += at - begin;
    }
    return length ? (Slice){buffer->text, length} : cell;
}

Spelling plain_number(Slice cell, bool decimal_comma, Phrase *plain) {
    Phrase buffer;
    cell = ungrouped(cell, &buffer);
    size_t commas = 0;
    size_t points = 0;
    for (size_t i = 0; i < cell.length; i++) {
        commas += cell.bytes[i] == ',';
        points += cell.bytes[i] == '.';
    }
    bool comma_groups = commas && is_grouped(cell, ',');
    bool point_groups = (decimal_comma || points > 1) && points && is_grouped(cell, '.');
    if (cell.length >= sizeof plain->text)
        return SPELT_OTHERWISE;
    char *out = plain->text;
    for (size_t i = 0; i < cell.length; i++) {
        char c = cell.bytes[i];
        if (!(c == ',' && comma_groups) && !(c == '.' && point_groups))
            *out++ = (char)(c == ',' ? '.' : c ? c : '?');
    }
    *out = '\0';
    double value = 0;
    if (!parse_real(slice_of(plain->text), &value))
        return SPELT_OTHERWISE;
    return decimal_comma && commas + points == 1 && (comma_groups || point_groups)
               ? SPELT_AMBIGUOUSLY
               : SPELT_WELL;
}

bool parse_decimal(Slice plain, Decimal *number) {
    enum { WIDEST_EXPONENT = 400 };
    *number = (Decimal){0};
    bool in_fraction = false;
    size_t at = is_one_of(plain.bytes[0], "+-");
    for (; at < plain.length && !is_one_of(plain.bytes[at], "eE"); at++) {
        int digit = plain.bytes[at] - '0';
        if (plain.bytes[at] == '.') {
            in_fraction = true;
        } else if (number->digits <= (INT64_MAX - 9) / 10) {
            number->digits = number->digits * 10 + digit;
            number->exponent -= in_fraction;
        } else {
            number->has_more |= digit != 0;
            number->exponent += !in_fraction;
        }
    }
    int64_t exponent = 0;
    if (at < plain.length &&
        (!parse_integer(slice_from(plain, at + 1), &exponent) || llabs(exponent) > WIDEST_EXPONENT))
        return false;
    number->exponent += (int)exponent;
    number->digits *= plain.bytes[0] == '-' ? -1 : 1;
    return true;
}

static bool take_any(Slice *rest, const char *set) {
    size_t length = 0;
    while (length < rest->length && is_one_of(rest->bytes[length], set))
        length++;
    *rest = slice_from(*rest, length);
    return length > 0;
}

static bool take_word(Slice *rest, const char *word) {
    *rest = trim(*rest);
    if (!slice_starts_with(*rest, word))
        return false;
    *rest = slice_from(*rest, strlen(word));
    return true;
}

typedef struct {
    int value;
    size_t digits; /* 0 for the name of a month */
} Field;

static bool take_digits(Slice *rest, Field *field) {
    *field = (Field){0};
    for (; field->digits < MIN(rest->length, 5) && is_digit(rest->bytes[field->digits]);
         field->digits++)
        field->value = field->value * 10 + rest->bytes[field->digits] - '0';
    *rest = slice_from(*rest, field->digits);
    return field->digits > 0;
}

static bool take_field(Slice *rest, Field *field) {
    if (take_digits(rest, field))
        return true;
    for (field->value = 1; field->value <= 12; field->value++)
        if (take_word(rest, month_name(field->value)) ||
            take_word(rest, phrase("%.3s", month_name(field->value)).text))
            return true;
    return false;
}

static Spelling take_date(Slice *rest, DateOrder order, Date *date, DateOrder *settles) {
    Field a;
    Field b;
    Field c;
    if (!take_field(rest, &a) || rest->length == 0)
        return SPELT_OTHERWISE;
    char separator = rest->bytes[0];
    if (!take_any(rest, "-/. ") || !take_field(rest, &b) || !take_any(rest, "-/., ") ||
        !take_digits(rest, &c) || (separator == ' ' && a.digits && b.digits))
        return SPELT_OTHERWISE;
    *date = (Date){a.value, b.value, c.value};
    if (a.digits == 4)
        return SPELT_WELL;
    if (a.digits > 2 || b.digits > 2 || (c.digits != 2 && c.digits != 4))
        return SPELT_OTHERWISE;
    int year = c.digits == 4 ? c.value : c.value + (c.value < 69 ? 2000 : 1900); /* as POSIX does */
    if (!a.digits || !b.digits)
        order = a.digits ? DATES_DMY : DATES_MDY;
    else /* nobody puts the month first between dots */
        *settles = a.value > 12 || separator == '.' ? DATES_DMY
                   : b.value > 12                   ? DATES_MDY
                                                    : DATES_UNKNOWN;
    order = order ? order : *settles;
    *date = order == DATES_MDY ? (Date){year, a.value, b.value} : (Date){year, b.value, a.value};
    return order || a.value == b.value ? SPELT_WELL : SPELT_AMBIGUOUSLY;
}

/* Gives the time of day in ISO's spelling, and leaves any offset in `rest`. */
static bool take_time_of_day(Slice *rest, Phrase *iso, bool *has_fraction) {
    Field hour;
    Field minute;
    Field second = {0};
    if (!take_any(rest, "Tt ,_") || !take_digits(rest, &hour) || !take_any(rest, ":") ||
        !take_digits(rest, &minute) || (take_any(rest, ":") && !take_digits(rest, &second)))
        return false;
    if (second.digits && take_any(rest, ".,")) {
        (void)take_any(rest, "0");
        *has_fraction = take_any(rest, "0123456789");
    }
    bool afternoon = take_word(rest, "PM");
    if (afternoon || take_word(rest, "AM")) {
        if (hour.value < 1 || hour.value > 12)
            return false;
        hour.value = hour.value % 12 + 12 * afternoon;
    }
    bool universal = take_word(rest, "UTC") || take_word(rest, "GMT");
    *iso = phrase("T%d:%d:%d%s", hour.value, minute.value, second.value,
                  universal && !rest->length ? "Z" : "");
    return true;
}

Spelling parse_loose_date(Slice cell, DateOrder order, LooseDate *date) {
    date->has_fraction = false;
    date->settles = DATES_UNKNOWN;
    if (parse_date_time(cell, &date->value, &date->why))
        return SPELT_WELL;
    Date day;
    Phrase time_of_day = {{0}};
    Spelling spelling = take_date(&cell, order, &day, &date->settles);
    if (spelling == SPELT_OTHERWISE ||
        (cell.length && !take_time_of_day(&cell, &time_of_day, &date->has_fraction)))
        return SPELT_OTHERWISE;
    Phrase iso = phrase("%04d-%d-%d%s%s", day.year, day.month, day.day, time_of_day.text,
                        excerpt(trim(cell)).text);
    return parse_date_time(slice_of(iso.text), &date->value, &date->why) ? spelling : SPELT_WRONGLY;
}

/* The length of a reference such as &#233; at the start of the text, or 0. */
static size_t read_reference(Slice text, uint32_t *character) {
    const char *end = slice_starts_with(text, "&#")
                          ? memchr(text.bytes, ';', MIN(text.length, sizeof "&#1114111"))
                          : NULL;
    int64_t number = 0;
    uint8_t encoded[4];
    if (!end ||
        !parse_whole_number((Slice){text.bytes + 2, (size_t)(end - text.bytes) - 2}, &number) ||
        u8_uctomb(encoded, (ucs4_t)number, sizeof encoded) < 0)
        return 0;
    *character = (uint32_t)number;
    return (size_t)(end - text.bytes) + 1;
}

Slice unquote_label(Slice word, Text *buffer) {
    if (word.length >= 2 && word.bytes[0] == '"' && slice_ends_with(word, "\""))
        word = (Slice){word.bytes + 1, word.length - 2};
    text_clear(buffer);
    for (size_t at = 0; at < word.length;) {
        uint32_t character = 0;
        size_t length = read_reference(slice_from(word, at), &character);
        at += length;
        text_add_character(buffer, length ? character : next_character(word, &at));
    }
    return text_slice(buffer);
}
