#include "base/suggest.h"

enum { LONGEST_WORD = 63 };

/* Insertions, deletions, changes and swaps of neighbours, ignoring case. */
static size_t edit_distance(Slice a, Slice b) {
    size_t rows[3][LONGEST_WORD + 1] = {{0}};
    for (size_t j = 0; j <= b.length; j++)
        rows[0][j] = j;
    for (size_t i = 1; i <= a.length; i++) {
        size_t *row = rows[i % 3];
        const size_t *above = rows[(i + 2) % 3];
        const size_t *two_above = rows[(i + 1) % 3];
        row[0] = i;
        for (size_t j = 1; j <= b.length; j++) {
            char x = ascii_lower(a.bytes[i - 1]);
            char y = ascii_lower(b.bytes[j - 1]);
            row[j] = MIN(MIN(above[j], row[j - 1]) + 1, above[j - 1] + (x != y));
            if (i > 1 && j > 1 && x == ascii_lower(b.bytes[j - 2]) &&
                y == ascii_lower(a.bytes[i - 2]))
                row[j] = MIN(row[j], two_above[j - 2] + 1);
        }
    }
    return rows[a.length % 3][b.length];
}

void suggest(Suggestion *suggestion, const char *candidate) {
    Slice word = slice_of(candidate);
    Slice typed = suggestion->typed;
    size_t longer = MAX(typed.length, word.length);
    size_t allowed =
        MIN(suggestion->is_generous ? (longer + 2) / 3 : MAX(longer, 3) / 3, longer / 2);
    if (longer > LONGEST_WORD || longer - MIN(typed.length, word.length) > allowed)
        return;
    size_t distance = edit_distance(typed, word);
    if (distance <= allowed && (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = candidate;
        suggestion->distance = distance;
    }
}

const char *nearest_word(Slice typed, const char *const *words, size_t count) {
    Suggestion suggestion = {.typed = typed};
    for (size_t i = 0; i < count; i++)
        suggest(&suggestion, words[i]);
    return suggestion.best;
}

bool resembles(Slice typed, const char *const *words, size_t count) {
    Suggestion suggestion = {.typed = typed, .is_generous = true};
    for (size_t i = 0; i < count; i++)
        suggest(&suggestion, words[i]);
    return suggestion.best;
}
