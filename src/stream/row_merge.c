#include "stream/row_merge.h"

bool row_merge_init(RowMerge *merge, const Network *network) {
    size_t rule_count = network->rules.count;
    *merge = (RowMerge){.network = network,
                        .wheel = rule_count > 1 ? wheel_new(rule_count) : NULL,
                        .cursors = NEW_ARRAY(RowCursor, rule_count),
                        .found = NEW_ARRAY(RuleRow, rule_count)};
    return (merge->wheel || rule_count < 2) && merge->cursors && merge->found;
}

void row_merge_free(RowMerge *merge) {
    free(merge->wheel);
    free(merge->cursors);
    free(merge->found);
}
