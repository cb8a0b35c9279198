/* Expands all but the scattered rules into contacts, in order of time and without repeats.
 *
 * A wheel finds the next instant and the rules that fire at it. Their rows are merged by node, and
 * only a node with several rows needs its partners sorted. */
#ifndef CGC_STREAM_EXPANSION_H
#define CGC_STREAM_EXPANSION_H

#include "base/progress.h"
#include "stream/row_merge.h"

/* What sets apart the contacts of one pair and start. */
typedef struct {
    int64_t duration;
    Direction direction;
    uint32_t layer;
} Variant;

typedef struct {
    const Network *network;
    const Progress *progress; /* may be NULL; rare contacts can keep a read going for long */
    Wheel *upcoming;          /* rules, by the start of their next occurrence */
    Occurrence *occurrences;
    RowMerge rows;
    Variant *variants; /* in the order of the stream */
    uint32_t *variant_of_rule;
    unsigned variant_bits;
    Drawn drawn;
    Keys keys, scratch;
    Contacts batch;
    uint64_t expanded; /* so far, repeats included */
} Expansion;

MUST_CHECK bool expansion_init(Expansion *expansion, const Network *network);
/* An empty batch is the end. */
MUST_CHECK bool expansion_read(Expansion *expansion, Batch *batch);
void expansion_free(Expansion *expansion);

#endif
