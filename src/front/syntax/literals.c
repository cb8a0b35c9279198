#include "front/syntax/literals.h"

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
