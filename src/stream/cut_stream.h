/* The time stream, with contacts cut at the multiples of a length.
 *
 * Overlapping contacts of a pair may give equal pieces, and all of them are kept, so no second of
 * contact is lost. It holds the contacts that reach past the next cut. */
#ifndef CGC_STREAM_CUT_STREAM_H
#define CGC_STREAM_CUT_STREAM_H

#include "stream/time_stream.h"

typedef struct {
    int64_t length;   /* 0 cuts nothing */
    bool joins_kinds; /* of contacts that coincide, only one is cut and handed on */
    Progress *progress;
} CutOptions;

typedef struct {
    CutOptions options;
    TimeStream whole;
    Batch unread;
    Contact previous;
    Contacts due, later; /* what is left of contacts, from the last cut and from the next */
    size_t due_used;
    Contacts pieces;
    bool out_of_memory;
} CutStream;

/* These are as for the time stream. */
void cut_stream_open(CutStream *stream, const Network *network, CutOptions options);
bool cut_stream_read(CutStream *stream, Batch *batch);
MUST_CHECK bool cut_stream_close(CutStream *stream);

/* About how many pieces there are, from the rules alone. */
uint64_t expected_pieces(const Network *network, int64_t length);

#endif
