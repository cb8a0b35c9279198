/* Finds what a misspelt word meant: offer each candidate, then read `best`. */
#ifndef CGC_BASE_SUGGEST_H
#define CGC_BASE_SUGGEST_H

#include "base/text.h"

typedef struct {
    Slice typed;
    const char *best; /* NULL while nothing offered is close */
    size_t distance;
} Suggestion;

void suggest(Suggestion *suggestion, const char *candidate);
const char *nearest_word(Slice typed, const char *const *words, size_t count);

#endif
