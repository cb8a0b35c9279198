/* Sets of sources as rows of bits. Equal sets often carry the same stamp, which spares most of the
 * work in a group whose members already know all the same. */
#ifndef CGC_ANALYSIS_PATHS_SOURCE_SETS_H
#define CGC_ANALYSIS_PATHS_SOURCE_SETS_H

#include "network/contact.h"

enum { EMPTY_SET, FULL_SET };

/* A set is its stamp and then `words` words. They are odd in number, so that all but the last go
 * two by two. The bits past the last source are always set. */
typedef struct {
    size_t words;
    uint64_t stamps;
} SetShape;

static inline bool could_add(const uint64_t *to, const uint64_t *from) {
    return *from != EMPTY_SET && *to != FULL_SET && *to != *from;
}

/* Adds `from` to `to`, and says whether that changed it. */
static inline bool absorb(SetShape *shape, uint64_t *restrict to, const uint64_t *restrict from) {
    if (!could_add(to, from))
        return false;
    typedef uint64_t Lanes __attribute__((vector_size(16), aligned(8), may_alias));
    Lanes gained = {0};
    Lanes extra = {0};
    Lanes missing = {0};
    for (size_t i = 1; i < shape->words; i += 2) {
        Lanes have = *(Lanes *)&to[i];
        Lanes more = *(const Lanes *)&from[i];
        gained |= more & ~have;
        extra |= have & ~more;
        missing |= ~(have | more);
        *(Lanes *)&to[i] = have | more;
    }
    uint64_t have = to[shape->words];
    uint64_t more = from[shape->words];
    to[shape->words] = have | more;
    bool changed = gained[0] | gained[1] | (more & ~have);
    if (!(missing[0] | missing[1]) && (have | more) == UINT64_MAX)
        *to = FULL_SET;
    else if (!(extra[0] | extra[1] | (have & ~more)))
        *to = *from;
    else if (changed)
        *to = ++shape->stamps;
    return changed;
}

#endif
