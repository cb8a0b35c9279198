/* The times of nodes, the names of times, and the open ends of links. */
#ifndef CGC_FORMATS_READ_LIFETIMES_H
#define CGC_FORMATS_READ_LIFETIMES_H

#include "formats/read/reader.h"
#include "formats/read/time_sets.h"

/* Instants last a second. The ends may be open. */
void collect_lifetime(Reader *reader, Node node, TimePiece piece);
void collect_time_name(Reader *reader, int64_t time, Slice name);
/* Reads `3 "March"`, as TEN has it. False, without an error, for anything else. */
bool read_time_name(Reader *reader, Slice text);

/* Makes the span cover those times. An open end lies at least a second from the other. */
void widen_span(Times *span, int64_t start, int64_t end);
void note_open_ends(Reader *reader, Times span);

#define NO_BOUNDS ((Times){OPEN_START, OPEN_END})

/* Closes the open ends at the edges of the network, which reach to any `bounds` that the file
 * states. A link without times exists while both its nodes do. */
void settle_times(Reader *reader, Times bounds);

#endif
