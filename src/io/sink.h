/* Buffered output to a descriptor. Full chunks are written by a second thread, so that the
 * kernel's copying overlaps with formatting.
 *
 * After a failure everything is discarded and `error` says why, so a writer need only look at it
 * now and then to stop early. */
#ifndef CGC_IO_SINK_H
#define CGC_IO_SINK_H

#include "base/text.h"

enum { SINK_MAX_RESERVE = 1024 };

typedef struct {
    char *at;                /* where the next byte goes */
    char *limit;             /* SINK_MAX_RESERVE bytes may be written from anywhere before here */
    int error;               /* 0 or an errno value */
    struct SinkQueue *queue; /* NULL for a piece */
    VEC(char) memory;        /* of a piece */
} Sink;

MUST_CHECK bool sink_open(Sink *sink, int descriptor, bool compressed);
/* Writes what is left and frees the sink, but leaves the descriptor open. Returns `error`. */
MUST_CHECK int sink_close(Sink *sink);

/* Frees the sink without writing what is left. */
void sink_abandon(Sink *sink);

/* A piece collects text in memory, up to `at`. Free its `memory` whatever this returns. */
MUST_CHECK bool sink_open_piece(Sink *piece);
void sink_restart_piece(Sink *piece);
/* Writes many bytes from where they lie, on this thread. If the sink is packed, they must be too.
 */
void sink_pass(Sink *sink, Slice bytes);
bool sink_is_packed(const Sink *sink);

void sink_hand_over(Sink *sink);

/* Returns room for SINK_MAX_RESERVE bytes. Set `at` to the end of what was put there. */
static inline char *sink_reserve(Sink *sink) {
    if (sink->at >= sink->limit)
        sink_hand_over(sink);
    return sink->at;
}

void sink_write(Sink *sink, Slice bytes);
void sink_add(Sink *sink, const char *string);
void sink_add_character(Sink *sink, uint32_t character);
/* For less than SINK_MAX_RESERVE bytes. */
PRINTF_LIKE(2) void sink_printf(Sink *sink, const char *format, ...);
void sink_fail(Sink *sink, int error);

#endif
