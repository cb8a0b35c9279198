/* Real numbers as text, with a decimal point whatever the locale. */
#ifndef CGC_BASE_REAL_H
#define CGC_BASE_REAL_H

#include "base/text.h"

/* Reads a finite decimal number such as 3, -0.5, .5 or 1e-3, and nothing else. */
bool parse_real(Slice text, double *value);

/* The shortest text that reads back as the same finite value. It is valid JSON. */
Phrase format_real(double value);

/* Whether a double holds this and every smaller whole number exactly. */
static inline bool is_whole(double value) {
    return value > -0x1p53 && value < 0x1p53 && value == (double)(int64_t)value;
}

#endif
