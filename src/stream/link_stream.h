/* The pair-ordered stream: a network's links by ascending u and v, and each link's contacts by
 * start and end, without repeats but for equal pieces after cuts.
 *
 * The strands of a link are merged by a heap, so occurrences take no memory. */
#ifndef CGC_STREAM_LINK_STREAM_H
#define CGC_STREAM_LINK_STREAM_H

#include "stream/cutter.h"
#include "stream/strands.h"

/* Two nodes, and as much of direction and layer as is kept apart. The rest is zero. */
typedef struct {
    Node u, v;
    uint32_t layer;
    Direction direction;
} Link;

typedef struct {
    Gathering gathered;
    size_t partners_used;
    Node partner;
    Strands strands; /* of this pair, sorted */
    size_t link_begin, link_end;
    Strands heap;      /* what is left of this link */
    bool needs_cutter; /* for this link */
    Cutter cutter;
    uint64_t kind_read; /* of the contact last read, as in a strand */
    uint64_t done;
    bool out_of_memory;
} LinkStream;

/* If opening fails, the stream is empty and closing says so. */
void link_stream_open(LinkStream *stream, const Network *network, LinkOptions options);
/* Moves to the next link, which has at least one contact. False at the end. */
bool link_stream_next(LinkStream *stream, Link *link);
/* The link's next contact. False after its last. */
bool link_stream_read(LinkStream *stream, Interval *contact);
/* Goes back to the link's first contact. */
void link_stream_rewind(LinkStream *stream);
/* From the link's first start to its last end, where an instant lasts a second. It may rewind. */
Interval link_stream_extent(LinkStream *stream);
/* False if the stream ended early for lack of memory. */
MUST_CHECK bool link_stream_close(LinkStream *stream);

static inline Node link_source(Link link) {
    return link.direction == V_TO_U ? link.v : link.u;
}

static inline Node link_target(Link link) {
    return link.direction == V_TO_U ? link.u : link.v;
}

#endif
