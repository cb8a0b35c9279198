/* The results of an analysis, row by row: aligned for a person, as CSV or JSON, or in typed
 * columns. */
#ifndef CGC_ANALYSIS_RESULT_TABLE_H
#define CGC_ANALYSIS_RESULT_TABLE_H

#include "analysis/columns.h"
#include "base/progress.h"
#include "io/sink.h"
#include "network/network.h"

typedef enum { STYLE_ALIGNED, STYLE_CSV, STYLE_JSON, STYLE_COLUMNS } TableStyle;

enum { MAX_TABLE_COLUMNS = MAX_ATTRIBUTES + 24 };

typedef struct {
    Sink *sink;       /* unless the style is that of columns */
    Columns *columns; /* if it is */
    TableStyle style;
    const Network *network;
    bool dates;
    Progress *progress; /* cleared before the first row; may be NULL */
    const char *const *headings;
    size_t column_count, column, row_count;
    Text row;
    Text held; /* aligned rows, until the widths are known; a NUL ends each cell */
    size_t widths[MAX_TABLE_COLUMNS];
    bool is_text[MAX_TABLE_COLUMNS];
} ResultTable;

/* Set the first six fields first. A row ends with its last cell. */
void table_begin(ResultTable *table, const char *const *headings, size_t count);
void table_end(ResultTable *table);

/* Then further rows are of no use. */
static inline bool table_has_failed(const ResultTable *table) {
    return table->columns ? table->columns->failed : table->sink->error != 0;
}

void table_text(ResultTable *table, Slice text);
/* NAN, NO_NODE and NEVER give an empty cell, as does any time of a network that has none. */
void table_number(ResultTable *table, double number);
void table_integer(ResultTable *table, int64_t number);
void table_value(ResultTable *table, Value value);
void table_node(ResultTable *table, Node node);
void table_time(ResultTable *table, int64_t time);

#endif
