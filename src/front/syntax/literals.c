#include "front/syntax/literals.h"

#include "base/real.h"

#include <unictype.h>

Slice fold_digits(Slice word, Text *buffer) {
    if (is_ascii(word))
        return word;
    text_clear(buffer);
    for (size_t at = 0; at < word.length;) {
        uint32_t character = next_character(word, &at);
        int digit = uc_decimal_value(character);
        text_add_character(buffer, digit >= 0 ? (uint32_t)('0' + digit) : character);
    }
    return text_slice(buffer);
}

bool is_all_digits(Slice word) {
    for (size_t i = 0; i < word.length; i++)
        if (!is_digit(word.bytes[i]))
            return false;
    return word.length > 0;
}

bool is_name(Slice word) {
    for (size_t at = 0; at < word.length;) {
        bool first = at == 0;
        if (is_letter(word.bytes[at]) || (!first && is_digit(word.bytes[at]))) {
            at++;
            continue;
        }
        uint32_t c = next_character(word, &at);
        /* Persian and Indic scripts need the zero-width joiners inside words. */
        if (first ? !uc_is_property_xid_start(c) && c != '_'
                  : !uc_is_property_xid_continue(c) && c != '-' && !uc_is_property_join_control(c))
            return false;
    }
    return word.length > 0;
}

Literal read_literal(Slice word) {
    Literal literal = {.kind = LITERAL_WORD};
    bool in_days = false;
    Phrase why;
    if (slice_starts_with(word, "\""))
        literal.kind = LITERAL_STRING;
    else if (is_all_digits(word))
        literal.kind = parse_whole_number(word, &literal.whole) ? LITERAL_WHOLE : LITERAL_WORD;
    else if (parse_duration(word, &literal.whole, &in_days))
        literal.kind = in_days ? LITERAL_DAYS : LITERAL_ELAPSED;
    else if (parse_date_time(word, &literal.date, &why))
        literal.kind = LITERAL_DATE;
    else if (parse_real(word, &literal.real))
        literal.kind = LITERAL_REAL;
    else if (slice_ends_with(word, "%") &&
             parse_real((Slice){word.bytes, word.length - 1}, &literal.real))
        literal.kind = LITERAL_PERCENT;
    if (literal.kind & (LITERAL_WHOLE | LITERAL_LENGTH))
        literal.real = (double)literal.whole;
    return literal;
}
