/* A table while its rows are read. */
#ifndef CGC_FORMATS_TABLE_ROWS_H
#define CGC_FORMATS_TABLE_ROWS_H

#include "formats/read/time_sets.h"
#include "formats/table/headings.h"
#include "formats/table/visits.h"

typedef struct {
    Reader *reader;
    TableRow row;
    Text sided_name;
    Columns columns;
    bool directed;
    int64_t before;  /* a row's contact begins this long before its time */
    bool has_groups; /* in the fourth and fifth columns */
    bool two_modes;
    bool has_more_columns; /* than were listed */
    bool warned_of_lengths, has_open_ends;
    TimePieces times; /* of the row */
    Visits visits;
} Table;

static inline Slice cell_of(const Table *table, Role role) {
    Cell cell = cell_at(table->reader, &table->row, table->columns.of[role]);
    return cell.quoted ? trim(cell.text) : cell.text;
}

static inline bool has_column(const Table *table, Role role) {
    return table->columns.of[role] != NO_COLUMN;
}

/* times.c */

/* Looks ahead until some date shows whether the day or the month comes first. */
void settle_date_order(Table *table);
/* Fills `times`. False after an error. */
bool read_row_times(Table *table);

#endif
