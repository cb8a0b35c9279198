#include "network/node_name.h"

#include <inttypes.h>
#include <uninorm.h>

/* Takes `e+05` off the end. False if a plus sign is there for another reason. */
static bool take_exponent(Slice *text, int64_t *exponent) {
    enum { MOST_DIGITS = 18 };
    const char *plus = text->length ? memchr(text->bytes, '+', text->length) : NULL;
    if (!plus)
        return true;
    size_t at = (size_t)(plus - text->bytes);
    if (at == 0 || ascii_lower(plus[-1]) != 'e' ||
        !parse_whole_number(slice_from(*text, at + 1), exponent))
        return false;
    text->length = at - 1;
    return *exponent <= MOST_DIGITS;
}

bool read_id(Slice text, uint64_t *id) {
    Slice digits = {0};
    int64_t exponent = 0;
    int64_t number = 0;
    if (!take_exponent(&text, &exponent) || !split_off(&text, '.', &digits) ||
        !parse_whole_number(digits, &number) || (digits.bytes[0] == '0' && digits.length > 1))
        return false;
    Slice fraction = text.bytes ? text : slice_of("");
    for (size_t i = 0; i < MAX(fraction.length, (size_t)exponent); i++) {
        int digit = i < fraction.length ? fraction.bytes[i] - '0' : 0;
        if (i >= (size_t)exponent
                ? digit != 0
                : digit < 0 || digit > 9 || __builtin_mul_overflow(number, 10, &number) ||
                      __builtin_add_overflow(number, digit, &number))
            return false;
    }
    *id = (uint64_t)number;
    return true;
}

Slice canonical_name(Slice name, Text *buffer) {
    bool is_negative = slice_starts_with(name, "-");
    uint64_t id = 0;
    text_clear(buffer);
    if (read_id(slice_from(name, is_negative), &id)) {
        text_add(buffer, phrase("%s%" PRIu64, is_negative ? "-" : "", id).text);
    } else if (is_ascii(name)) {
        return name;
    } else {
        size_t length = 0;
        uint8_t *composed =
            u8_normalize(UNINORM_NFC, (const uint8_t *)name.bytes, name.length, NULL, &length);
        buffer->failed |= !composed;
        if (composed)
            text_append(buffer, (Slice){(char *)composed, length});
        free(composed);
    }
    return buffer->failed ? name : text_slice(buffer);
}
