/* Helps to read the words of a scenario that stand for numbers and times. */
#ifndef CGC_FRONT_SYNTAX_LITERALS_H
#define CGC_FRONT_SYNTAX_LITERALS_H

#include "base/text.h"
#include "time/dates.h"

/* Respells the decimal digits of any script, which contactgraphgen accepts, as 0 to 9. */
Slice fold_digits(Slice word, Text *buffer);

/* Returns the end of the digits. The value is right for up to 18 of them. */
static inline const char *read_digits(const char *digits, int64_t *value) {
    uint64_t number = 0;
    for (; is_digit(*digits); digits++)
        number = number * 10 + (uint64_t)(*digits - '0');
    *value = (int64_t)number;
    return digits;
}

bool is_all_digits(Slice word);

/* A letter of any script or `_`, then letters, digits, `_` and `-`. */
bool is_name(Slice word);

typedef enum {
    LITERAL_WORD = 1 << 0, /* none of the others */
    LITERAL_WHOLE = 1 << 1,
    LITERAL_REAL = 1 << 2,
    LITERAL_PERCENT = 1 << 3,
    LITERAL_ELAPSED = 1 << 4,
    LITERAL_DAYS = 1 << 5,
    LITERAL_DATE = 1 << 6,
    LITERAL_STRING = 1 << 7,
    LITERAL_NUMBER = LITERAL_WHOLE | LITERAL_REAL,
    LITERAL_LENGTH = LITERAL_ELAPSED | LITERAL_DAYS,
} LiteralKind;

typedef struct {
    LiteralKind kind;
    int64_t whole; /* or seconds */
    double real;   /* for all numbers and lengths, and a percentage */
    DateTime date;
} Literal;

/* For a word whose digits have been folded, or a string with its quotes. */
Literal read_literal(Slice word);

static inline bool is_parameter(Slice written) {
    return written.length && written.bytes[0] == '$';
}

#endif
