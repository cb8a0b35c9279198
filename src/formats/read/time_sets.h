/* Stretches of time as Gephi writes them, in GEXF and in tables. Bounds are inclusive unless open.
 */
#ifndef CGC_FORMATS_READ_TIME_SETS_H
#define CGC_FORMATS_READ_TIME_SETS_H

#include "formats/read/reader.h"

typedef struct {
    int64_t start, end; /* half-open; they may be OPEN_START and OPEN_END */
    double value;
} TimePiece;

typedef VEC(TimePiece) TimePieces;

static inline Contact timed_as(Contact contact, TimePiece piece) {
    contact.start = piece.start;
    contact.end = piece.end;
    contact.value = piece.value;
    return contact;
}

/* Inf, +Infinity and the like, or with a minus sign if `negative`. */
bool is_infinity(Slice cell, bool negative);

typedef struct {
    Slice text; /* empty for no bound */
    bool is_open;
} Bound;

/* These return false after an error. */
bool read_interval(Reader *reader, Bound start, Bound end, TimePiece *piece);
bool read_instant(Reader *reader, Slice cell, TimePiece *piece);
/* Appends `<[1, 3]; [5, 6)>`, or the instants `<[1, 3, 5]>`. */
bool read_gephi_set(Reader *reader, Slice set, bool of_instants, TimePieces *pieces);

/* Whether a set cannot be one of intervals. */
bool lists_instants(Slice set);

#endif
