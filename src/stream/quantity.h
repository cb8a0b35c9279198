/* Temporal quantities (Batagelj and Praprotnik, 2016): a value over time, as sorted, disjoint,
 * half-open pieces. Overlapping contacts add their values, touching pieces of equal value join, and
 * an instant lasts one second.
 *
 * This is the one home of that arithmetic. It streams, holding only the contacts that are open. */
#ifndef CGC_STREAM_QUANTITY_H
#define CGC_STREAM_QUANTITY_H

#include "base/exact_sum.h"
#include "stream/link_stream.h"

/* Tick 1 is [origin, origin + step). A step of 0 leaves time in seconds. */
typedef struct {
    int64_t origin, step;
} Ticks;

typedef struct {
    LinkStream *links;
    Ticks ticks;
    Interval coming;    /* the next contact */
    VEC(Interval) open; /* a heap by end */
    int64_t now;
    ExactSum sum;   /* of the open contacts' values */
    Interval uncut; /* seconds not yet turned into ticks */
    Interval ahead; /* the next piece, not yet joined */
    bool has_coming, has_ahead;
} Quantity;

/* Starts on the stream's present link, from its first contact. Failures show in the stream. */
void quantity_begin(Quantity *quantity);
/* With ticks, a piece's value is the contact-seconds in each of its ticks. */
bool quantity_next(Quantity *quantity, Interval *piece);
/* Instead of pieces: the stretches in which the link is active, whatever its value. */
bool quantity_next_spell(Quantity *quantity, Interval *spell);
/* The link's sum of seconds times value. It needs no quantity_begin, and undoes one. */
double quantity_total(Quantity *quantity);
void quantity_free(Quantity *quantity);

/* The ticks that an interval of seconds touches, or the interval itself without a step. */
Interval in_ticks(Ticks ticks, Interval seconds);

#endif
