/* Turns stays into contacts: one for each two people while they are in one place. */
#ifndef CGC_FORMATS_TABLE_VISITS_H
#define CGC_FORMATS_TABLE_VISITS_H

#include "formats/read/reader.h"

typedef struct {
    int64_t start, end; /* they may be open */
    size_t line;
    Node person;
    uint32_t place, layer;
} Stay;

typedef struct {
    VEC(Stay) stays;
    Names places; /* in their usual spelling */
} Visits;

/* Gives the collector the contacts. */
void meet_visitors(Reader *reader, Visits *visits);
void visits_free(Visits *visits);

#endif
