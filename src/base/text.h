/* Views of text, a string builder, and numbers as people read them. */
#ifndef CGC_BASE_TEXT_H
#define CGC_BASE_TEXT_H

#include "base/memory.h"

#include <stdarg.h>
#include <string.h>

typedef struct {
    const char *bytes;
    size_t length;
} Slice;

static inline Slice slice_of(const char *string) {
    return (Slice){string, strlen(string)};
}

static inline Slice slice_from(Slice slice, size_t skipped) {
    return (Slice){slice.bytes + skipped, slice.length - skipped};
}

static inline bool slice_equals(Slice a, Slice b) {
    return a.length == b.length && (a.length == 0 || memcmp(a.bytes, b.bytes, a.length) == 0);
}

static inline bool is_one_of(char c, const char *set) {
    return c && strchr(set, c);
}

/* Without the white space of any script at its ends. */
Slice trim_slowly(Slice text);
static inline Slice trim(Slice text) {
    while (text.length && text.bytes[0] == ' ')
        text = slice_from(text, 1);
    while (text.length && text.bytes[text.length - 1] == ' ')
        text.length--;
    bool plain = text.length == 0 || ((signed char)text.bytes[0] > ' ' &&
                                      (signed char)text.bytes[text.length - 1] > ' ');
    return plain ? text : trim_slowly(text);
}

/* Takes the next word between spaces or tabs off `rest`. False if there is none. */
bool take_blank_separated(Slice *rest, Slice *word);
/* Takes the part before the next separator off `rest`. False once the last part has been taken. */
bool split_off(Slice *rest, char separator, Slice *part);

/* By bytes, except that whole numbers come first, in order of size. */
int compare_naturally(Slice a, Slice b);

/* These compare ASCII letters without case, whatever the locale. */
bool slice_is(Slice slice, const char *word);
bool is_among(Slice slice, const char *spaced_words);
bool slice_starts_with(Slice slice, const char *start);
bool slice_ends_with(Slice slice, const char *end);

static inline char ascii_lower(char c) {
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline bool is_letter(char c) {
    return ascii_lower(c) >= 'a' && ascii_lower(c) <= 'z';
}

/* The ASCII letters that the text begins with. */
static inline Slice leading_letters(Slice text) {
    size_t length = 0;
    while (length < text.length && is_letter(text.bytes[length]))
        length++;
    return (Slice){text.bytes, length};
}

/* Reads the character at `*at` and steps over it. A byte that is not UTF-8 gives U+FFFD. */
uint32_t next_character(Slice text, size_t *at);
bool is_ascii(Slice text);
size_t count_characters(Slice text);

/* Reads ASCII digits. False if there are none, if anything else is there, or past INT64_MAX. */
bool parse_whole_number(Slice digits, int64_t *value);
/* Likewise, after an optional sign. */
bool parse_integer(Slice text, int64_t *value);
/* Reads `first..last`, or one number as both. */
bool parse_whole_range(Slice text, int64_t *first, int64_t *last);

/* After a failed allocation, appending does nothing and `failed` stays set. */
typedef struct {
    VEC(char) bytes;
    bool failed;
} Text;

void text_append(Text *text, Slice more);
void text_add(Text *text, const char *string);
void text_replace(Text *text, size_t begin, size_t end, Slice with);
void text_add_character(Text *text, uint32_t character);
/* Each character as visible_character gives it. */
void text_add_visibly(Text *text, const char *string);
void text_repeat(Text *text, char byte, size_t count);
PRINTF_LIKE(2) void text_printf(Text *text, const char *format, ...);
VPRINTF_LIKE(2) void text_vprintf(Text *text, const char *format, va_list arguments);
/* Always NUL-terminated. */
const char *text_string(const Text *text);
Slice text_slice(const Text *text);
void text_clear(Text *text);
void text_free(Text *text);

/* Returned by value, so that a call can stand among the arguments of printf. */
typedef struct {
    char text[192];
} Phrase;

PRINTF_LIKE(1) Phrase phrase(const char *format, ...);
/* 1234567 as "1,234,567". */
Phrase with_commas(uint64_t number);
/* 3 and "node" as "3 nodes". */
Phrase counted(uint64_t number, const char *noun);
/* As "a, b and c", with "and" for the conjunction. */
Phrase listed(const char *const *words, size_t count, const char *conjunction);
/* As 1..9, or one number if they are equal. */
Phrase range_text(uint64_t first, uint64_t last);
/* 1500000 as "1.5 MB". */
Phrase byte_size(uint64_t bytes);
/* The user's text for a message: cut short when long, and with control characters made visible. */
Phrase excerpt(Slice text);
/* What to show for a character that would upset a terminal, or else the character itself. */
uint32_t visible_character(uint32_t character);

#endif
