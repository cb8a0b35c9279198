/* Finds what a misspelt word meant: offer each candidate, then read `best`. */
#ifndef CGC_BASE_SUGGEST_H
#define CGC_BASE_SUGGEST_H

#include "base/text.h"

typedef struct {
    Slice typed;
    const char *best; /* NULL while nothing offered is close */
    size_t distance;
    bool is_generous; /* for guesses that are not shown as advice */
} Suggestion;

void suggest(Suggestion *suggestion, const char *candidate);
const char *nearest_word(Slice typed, const char *const *words, size_t count);

/* Whether it could be one of the words, even badly misspelt. */
bool resembles(Slice typed, const char *const *words, size_t count);

#endif
