/* Helps to read the words of a scenario that stand for numbers and times. */
#ifndef CGC_FRONT_SYNTAX_LITERALS_H
#define CGC_FRONT_SYNTAX_LITERALS_H

#include "base/text.h"

/* Respells the decimal digits of any script, which contactgraphgen accepts, as 0 to 9. */
Slice fold_digits(Slice word, Text *buffer);

/* For digits that the lexer has found to fit. Returns their end. */
static inline const char *read_digits(const char *digits, int64_t *value) {
    int64_t number = 0;
    for (; is_digit(*digits); digits++)
        number = number * 10 + (*digits - '0');
    *value = number;
    return digits;
}

bool is_all_digits(Slice word);

/* A letter of any script or `_`, then letters, digits, `_` and `-`. */
bool is_name(Slice word);

#endif
