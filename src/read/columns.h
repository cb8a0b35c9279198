/* Works out a table's separator, header and columns. */
#ifndef CGC_READ_COLUMNS_H
#define CGC_READ_COLUMNS_H

#include "read/cells.h"

typedef enum {
    COLUMN_U,
    COLUMN_V,
    COLUMN_START,
    COLUMN_END,
    COLUMN_DURATION,
    COLUMN_VALUE,
    COLUMN_LAYER,
    COLUMN_DIRECTED,
    ROLE_COUNT,
} Role;

#define NO_COLUMN SIZE_MAX

typedef struct {
    size_t of[ROLE_COUNT];
    size_t listed;           /* how many were given in order, or 0 */
    bool lengths_in_seconds; /* says the heading, whatever the times count */
    Text header;             /* its line, if there is one */
} Columns;

/* Whether `--columns` is well formed. If not, `why` says what is wrong. */
bool check_column_list(const char *list, Phrase *why);

/* Moves the reader past any title and header. `list` is as for --columns, and may be NULL. False
 * after an error, or if there is no row at all. */
bool find_columns(Reader *reader, TableRow *row, const char *list, Columns *columns);

/* Whether a cell is a number or a date. */
bool looks_like_time(Slice cell);

#endif
