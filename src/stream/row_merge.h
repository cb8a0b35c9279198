/* Walks the rows of several rules together, node by node in ascending order. */
#ifndef CGC_STREAM_ROW_MERGE_H
#define CGC_STREAM_ROW_MERGE_H

#include "network/network.h"
#include "stream/wheel.h"

typedef struct {
    const Row *row;
    uint32_t rule;
} RuleRow;

typedef struct {
    const Row *next, *end;
} RowCursor;

typedef struct {
    const Network *network;
    Wheel *wheel; /* rules, by the node of their next row */
    RowCursor *cursors;
    RuleRow *found;     /* the result of row_merge_next */
    uint32_t only_rule; /* most of the time there is one, and it needs no wheel */
    size_t rule_count;
} RowMerge;

MUST_CHECK bool row_merge_init(RowMerge *merge, const Network *network);
void row_merge_free(RowMerge *merge);

/* Add rules before the walk begins, or after it has ended. */
static inline void row_merge_add(RowMerge *merge, uint32_t rule) {
    const Pairs *pairs = &merge->network->rules.items[rule].pairs;
    const Row *rows = merge->network->rows.items + pairs->first;
    merge->cursors[rule] = (RowCursor){rows, rows + pairs->count};
    if (merge->rule_count++ == 0) {
        merge->only_rule = rule;
        return;
    }
    if (merge->only_rule != NO_ITEM) {
        merge->wheel->now = 0;
        wheel_push(merge->wheel, merge->only_rule, merge->cursors[merge->only_rule].next->node);
        merge->only_rule = NO_ITEM;
    }
    wheel_push(merge->wheel, rule, rows->node);
}

/* Puts all rows of the next node in `found` and returns their number: 0 at the end. */
static inline size_t row_merge_next(RowMerge *merge) {
    if (merge->rule_count == 0)
        return 0;
    if (merge->only_rule != NO_ITEM) {
        RowCursor *cursor = &merge->cursors[merge->only_rule];
        merge->found[0] = (RuleRow){cursor->next++, merge->only_rule};
        merge->rule_count -= cursor->next == cursor->end;
        return 1;
    }
    size_t count = 0;
    for (uint32_t rule = wheel_pop(merge->wheel), next = 0; rule != NO_ITEM; rule = next) {
        next = merge->wheel->items[rule].next;
        RowCursor *cursor = &merge->cursors[rule];
        merge->found[count++] = (RuleRow){cursor->next++, rule};
        if (cursor->next < cursor->end)
            wheel_push(merge->wheel, rule, cursor->next->node);
        else
            merge->rule_count--;
    }
    return count;
}

#endif
