/* All contacts of a network in the order of compare_by_time, in batches. Each comes once, but for
 * equal pieces after cuts. Its memory depends on the network and not on the number of contacts. */
#ifndef CGC_STREAM_TIME_STREAM_H
#define CGC_STREAM_TIME_STREAM_H

#include "base/progress.h"
#include "stream/cutter.h"
#include "stream/expansion.h"
#include "stream/scatter.h"

typedef struct {
    const Network *network;
    Network fused;
    Expansion expansion; /* of `fused`, so an open stream must not move */
    Scatter scatter;
    /* Read, but not handed out yet. The last is the two before it, interleaved. */
    Batch recurring, scattered, one_off, separate;
    Contacts merged, merged_separate;
    Batch uncut;
    Cutter cutter;
    Contacts pieces;
    Progress *progress;
    uint64_t bound;
    bool out_of_memory;
} TimeStream;

/* Reads the network in place. If opening fails, the stream is empty and closing says so. */
void time_stream_open(TimeStream *stream, const Network *network, Progress *progress);
/* False at the end. */
bool time_stream_read(TimeStream *stream, Batch *batch);
/* False if the stream ended early for lack of memory. */
MUST_CHECK bool time_stream_close(TimeStream *stream);

#endif
