/* A set of strings, numbered in the order in which they were added. */
#ifndef CGC_BASE_NAMES_H
#define CGC_BASE_NAMES_H

#include "base/text.h"

/* The hash spares a look at other strings, which lie far apart. */
typedef struct {
    uint32_t number, hash; /* the number is 0 in a free slot */
} NameIndex;

/* Number 0 is the empty string, which every set holds. */
typedef struct {
    VEC(Slice) strings; /* from number 1 on; each is NUL-terminated */
    NameIndex *slots;
    size_t slot_count;
    size_t unlisted; /* how many strings have no slot */
    Arena arena;
} Names;

#define NO_NAME UINT32_MAX

/* The string's number, or NO_NAME. */
uint32_t names_find(const Names *names, Slice string);
/* The string's number; NO_NAME when memory runs out. */
MUST_CHECK uint32_t names_add(Names *names, Slice string);
/* For a caller with a quicker index of its own: the string gets a number, but is never found, and
 * the set cannot be sorted. */
MUST_CHECK uint32_t names_add_unlisted(Names *names, Slice string);
/* The name that a misspelt one most likely meant, or NULL. */
const char *names_nearest(const Names *names, Slice typed);
/* Renumbers the strings in natural order. Returns the new number of each old one, to be freed. */
MUST_CHECK uint32_t *names_sort(Names *names);
void names_free(Names *names);

/* One more than the greatest number. */
static inline uint32_t names_count(const Names *names) {
    return (uint32_t)names->strings.count + 1;
}

static inline Slice names_at(const Names *names, uint32_t number) {
    return number ? names->strings.items[number - 1] : (Slice){"", 0};
}

#endif
