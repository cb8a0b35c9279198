#include "base/text.h"

#include <inttypes.h>
#include <stdio.h>
#include <unictype.h>
#include <unistr.h>

enum { EXCERPT_CHARACTERS = 40, CONTROL_PICTURES = 0x2400, REPLACEMENT_CHARACTER = 0xFFFD };

bool slice_is(Slice slice, const char *word) {
    for (size_t i = 0; i < slice.length; i++)
        if (!word[i] || ascii_lower(slice.bytes[i]) != ascii_lower(word[i]))
            return false;
    return !word[slice.length];
}

int compare_naturally(Slice a, Slice b) {
    int64_t left = 0;
    int64_t right = 0;
    bool a_is_number = parse_whole_number(a, &left);
    bool b_is_number = parse_whole_number(b, &right);
    if (a_is_number != b_is_number)
        return a_is_number ? -1 : 1;
    int order = a_is_number && left != right ? COMPARE(left, right)
                                             : memcmp(a.bytes, b.bytes, MIN(a.length, b.length));
    return order ? order : COMPARE(a.length, b.length);
}

bool is_among(Slice slice, const char *spaced_words) {
    for (const char *word = spaced_words; *word; word += *word == ' ') {
        size_t at = 0;
        while (at < slice.length && word[at] > ' ' &&
               ascii_lower(word[at]) == ascii_lower(slice.bytes[at]))
            at++;
        if (at == slice.length && word[at] <= ' ')
            return true;
        word += strcspn(word, " ");
    }
    return false;
}

bool slice_starts_with(Slice slice, const char *start) {
    return slice_is((Slice){slice.bytes, MIN(slice.length, strlen(start))}, start);
}

bool slice_ends_with(Slice slice, const char *end) {
    return slice_is(slice_from(slice, slice.length - MIN(slice.length, strlen(end))), end);
}

static bool is_blank(Slice text, size_t *at) {
    char byte = text.bytes[*at];
    if (byte > ' ' && byte <= '~')
        return false;
    uint32_t character = next_character(text, at);
    /* A stray byte-order mark and the end-of-file mark of DOS are as good as blanks. */
    return uc_is_property_white_space(character) || character == 0xFEFF || character == 0x1A;
}

Slice trim_slowly(Slice text) {
    for (size_t at = 0; text.length && is_blank(text, &at); at = 0)
        text = slice_from(text, at);
    while (text.length) {
        size_t last = text.length - 1;
        while (last > 0 && (text.bytes[last] & 0xC0) == 0x80)
            last--;
        size_t at = last;
        if (!is_blank(text, &at))
            break;
        text.length = last;
    }
    return text;
}

bool take_blank_separated(Slice *rest, Slice *word) {
    *rest = trim(*rest);
    if (rest->length == 0)
        return false;
    *word = (Slice){rest->bytes, 0};
    while (word->length < rest->length && rest->bytes[word->length] != ' ' &&
           rest->bytes[word->length] != '\t')
        word->length++;
    *rest = slice_from(*rest, word->length);
    return true;
}

bool split_off(Slice *rest, char separator, Slice *part) {
    if (!rest->bytes)
        return false;
    const char *found = memchr(rest->bytes, separator, rest->length);
    *part = (Slice){rest->bytes, found ? (size_t)(found - rest->bytes) : rest->length};
    *rest = found ? slice_from(*rest, part->length + 1) : (Slice){0};
    return true;
}

uint32_t next_character(Slice text, size_t *at) {
    ucs4_t character = 0;
    *at += (size_t)u8_mbtouc(&character, (const uint8_t *)text.bytes + *at, text.length - *at);
    return character;
}

/* Large inputs are nearly always ASCII, which this checks many bytes at a time. */
bool is_ascii(Slice text) {
    enum { BLOCK = 256 };
    uint8_t all = 0;
    size_t at = 0;
    for (; text.length - at >= BLOCK && all < 0x80; at += BLOCK)
        for (size_t i = 0; i < BLOCK; i++)
            all |= (uint8_t)text.bytes[at + i];
    for (; at < text.length && all < 0x80; at++)
        all |= (uint8_t)text.bytes[at];
    return all < 0x80;
}

size_t count_characters(Slice text) {
    size_t count = 0;
    for (size_t i = 0; i < text.length; i++)
        count += (text.bytes[i] & 0xC0) != 0x80;
    return count;
}

bool parse_whole_number(Slice digits, int64_t *value) {
    int64_t number = 0;
    for (size_t i = 0; i < digits.length; i++)
        if (!is_digit(digits.bytes[i]) || __builtin_mul_overflow(number, 10, &number) ||
            __builtin_add_overflow(number, digits.bytes[i] - '0', &number))
            return false;
    *value = number;
    return digits.length > 0;
}

bool parse_integer(Slice text, int64_t *value) {
    bool has_sign = text.length && is_one_of(text.bytes[0], "+-");
    if (!parse_whole_number(slice_from(text, has_sign), value))
        return false;
    if (text.bytes[0] == '-')
        *value = -*value;
    return true;
}

bool parse_whole_range(Slice text, int64_t *first, int64_t *last) {
    const char *dots = memmem(text.bytes, text.length, "..", 2);
    size_t length = dots ? (size_t)(dots - text.bytes) : text.length;
    return parse_whole_number((Slice){text.bytes, length}, first) &&
           parse_whole_number(dots ? slice_from(text, length + 2) : text, last);
}

/* Lengthens the text and returns where the new bytes go. */
static char *extend(Text *text, size_t length) {
    if (text->failed || length == SIZE_MAX || !VEC_RESERVE(&text->bytes, length + 1)) {
        text->failed = true;
        return NULL;
    }
    char *room = text->bytes.items + text->bytes.count;
    text->bytes.count += length;
    room[length] = '\0';
    return room;
}

void text_append(Text *text, Slice more) {
    char *room = extend(text, more.length);
    if (room && more.length)
        memcpy(room, more.bytes, more.length);
}

void text_add(Text *text, const char *string) {
    text_append(text, slice_of(string));
}

void text_replace(Text *text, size_t begin, size_t end, Slice with) {
    size_t tail = text->bytes.count - end;
    if (!extend(text, with.length))
        return;
    char *place = text->bytes.items + begin;
    if (begin + with.length != end)
        memmove(place + with.length, text->bytes.items + end, tail);
    memcpy(place, with.bytes, with.length);
    text->bytes.count = begin + with.length + tail;
    text->bytes.items[text->bytes.count] = '\0';
}

void text_add_character(Text *text, uint32_t character) {
    uint8_t bytes[4];
    int length = u8_uctomb(bytes, character, sizeof bytes);
    if (length > 0)
        text_append(text, (Slice){(const char *)bytes, (size_t)length});
}

void text_repeat(Text *text, char byte, size_t count) {
    char *room = extend(text, count);
    if (room)
        memset(room, byte, count);
}

void text_vprintf(Text *text, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    char *room = extend(text, length < 0 ? SIZE_MAX : (size_t)length);
    if (room)
        (void)vsnprintf(room, (size_t)length + 1, format, arguments);
}

void text_printf(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(text, format, arguments);
    va_end(arguments);
}

const char *text_string(const Text *text) {
    return text->bytes.count ? text->bytes.items : "";
}

Slice text_slice(const Text *text) {
    return (Slice){text_string(text), text->bytes.count};
}

void text_clear(Text *text) {
    text->bytes.count = 0;
}

void text_free(Text *text) {
    VEC_FREE(&text->bytes);
    text->failed = false;
}

Phrase phrase(const char *format, ...) {
    Phrase result = {{0}};
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(result.text, sizeof result.text, format, arguments);
    va_end(arguments);
    return result;
}

Phrase with_commas(uint64_t number) {
    Phrase digits = phrase("%" PRIu64, number);
    Phrase result = {{0}};
    size_t length = strlen(digits.text);
    char *out = result.text;
    for (size_t i = 0; i < length; i++) {
        if (i > 0 && (length - i) % 3 == 0)
            *out++ = ',';
        *out++ = digits.text[i];
    }
    return result;
}

Phrase counted(uint64_t number, const char *noun) {
    return phrase("%s %s%s", with_commas(number).text, noun, plural(number));
}

Phrase listed(const char *const *words, size_t count, const char *conjunction) {
    Phrase list = phrase("%s", count ? words[0] : "");
    for (size_t i = 1; i < count; i++)
        list = i + 1 < count ? phrase("%s, %s", list.text, words[i])
                             : phrase("%s %s %s", list.text, conjunction, words[i]);
    return list;
}

Phrase range_text(uint64_t first, uint64_t last) {
    return first == last ? phrase("%" PRIu64, first) : phrase("%" PRIu64 "..%" PRIu64, first, last);
}

Phrase byte_size(uint64_t bytes) {
    static const char *const units[] = {"kB", "MB", "GB", "TB", "PB", "EB"};
    if (bytes < 1000)
        return counted(bytes, "byte");
    size_t unit = 0;
    for (; bytes >= 1000000; bytes /= 1000)
        unit++;
    return phrase("%" PRIu64 ".%" PRIu64 " %s", bytes / 1000, bytes % 1000 / 100, units[unit]);
}

uint32_t visible_character(uint32_t character) {
    if (character < ' ')
        return CONTROL_PICTURES + character;
    /* Bidirectional controls would reorder the line, and separators would break it. */
    if (uc_is_cntrl(character) || uc_is_property_bidi_control(character))
        return REPLACEMENT_CHARACTER;
    return character;
}

Phrase excerpt(Slice text) {
    Phrase result = {{0}};
    uint8_t *out = (uint8_t *)result.text;
    size_t at = 0;
    for (int shown = 0; at < text.length && shown < EXCERPT_CHARACTERS; shown++)
        out += u8_uctomb(out, visible_character(next_character(text, &at)), 4);
    if (at < text.length)
        memcpy(out, "...", sizeof "...");
    return result;
}

void text_add_visibly(Text *text, const char *string) {
    Slice slice = slice_of(string);
    for (size_t at = 0; at < slice.length;)
        text_add_character(text, visible_character(next_character(slice, &at)));
}
