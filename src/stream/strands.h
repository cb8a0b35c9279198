/* Lists, for one node at a time, whom it meets and through what. Each such source is a strand.
 *
 * A regular or steady rule is one strand, and each draw of another rule is one. So that those do
 * not grow with the horizon, a node with many is gathered for a range of partners at a time, and a
 * rule with too many even for one partner stays a single strand, which is drawn again as it is
 * read. */
#ifndef CGC_STREAM_STRANDS_H
#define CGC_STREAM_STRANDS_H

#include "base/progress.h"
#include "stream/row_merge.h"

typedef struct {
    bool by_direction, by_layer;
    bool skip_arcs, skip_edges;
    /* Only one of so many shares of the links, which go by their lesser node. 0 shares are all. */
    uint32_t share, share_count;
    Progress *progress;
} LinkOptions;

/* Such a strand is redrawn, and is due at the start of an occurrence that has a contact somewhen.
 */
enum { TIMES_TO_DRAW = -1 };

typedef struct {
    uint64_t group;           /* which of the pair's links it belongs to */
    Occurrence next;          /* with the offset added to its start */
    int64_t offset;           /* of the contact in its occurrence */
    int64_t duration;         /* or TIMES_TO_DRAW */
    uint64_t kind;            /* direction and layer in full */
    const Schedule *schedule; /* NULL for a single contact */
    const RuleRow *redrawn;   /* unless NULL, only some of its occurrences have the contact */
    double value;
} Strand;

typedef VEC(Strand) Strands;

static inline uint64_t contact_kind(Direction direction, uint32_t layer) {
    return (uint64_t)direction << 32 | layer;
}

static inline Direction direction_of_kind(uint64_t kind) {
    return (Direction)(kind >> 32);
}

static inline uint32_t layer_of_kind(uint64_t kind) {
    return (uint32_t)kind;
}

typedef struct {
    const Network *network;
    LinkOptions options;
    uint64_t bound;      /* on the contacts of all nodes */
    bool leaves_windows; /* some strands have contacts that those do not take */
    RowMerge rows;
    size_t rows_found; /* of this node, or of a later one */
    Keys one_offs;     /* node << 32 | index, ascending */
    size_t one_offs_used;
    Drawn drawn;
    Interval times_redrawn; /* last, by a scattered rule */
    Keys scratch;

    Node node;
    Node low, high; /* the range of its partners, without `high` */
    Strands sources;
    Keys partners; /* partner << 32 | source, ascending */
} Gathering;

MUST_CHECK bool gathering_init(Gathering *gathering, const Network *network, LinkOptions options);
/* Moves to the next range of partners, which may be empty. At the end `node` is NO_NODE. */
MUST_CHECK bool gather_next(Gathering *gathering);
void gathering_free(Gathering *gathering);

/* Moves a redrawn strand on to its first contact with the partner from its next occurrence on.
 * False if there is none. */
bool redraw(Gathering *gathering, Strand *strand, Node partner, bool *out_of_memory);

#endif
