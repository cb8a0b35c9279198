/* What the columns of a table mean, by their headings or by --columns. */
#ifndef CGC_FORMATS_TABLE_HEADINGS_H
#define CGC_FORMATS_TABLE_HEADINGS_H

#include "formats/table/cells.h"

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
    bool are_visits;                       /* then u is the person and v the place */
    size_t listed;                         /* how many were given in order, or 0 */
    bool lengths_in_seconds;               /* says the heading, whatever the times count */
    bool has_time_sets, sets_are_instants; /* of Gephi's kind, in the place of the start */
    Text header;                           /* its line, if there is one */
} Columns;

/* Whether `--columns` is well formed. If not, `why` says what is wrong. */
bool check_column_list(const char *list, Phrase *why);

/* Applies --columns. Returns a heading that it names and the row lacks, or one with no bytes. */
Slice apply_list(const TableRow *row, const char *list, Columns *columns);

/* Finds the columns as if the row were the header. False if that gives neither two nodes nor
 * visits. */
bool match_header(const TableRow *row, const char *list, Columns *columns);

/* Blind to case and punctuation; `heading` has neither. */
bool is_heading(Slice cell, Slice heading);
/* The first such column that has no role yet, or NO_COLUMN. `columns` may be NULL. `loosely` is as
 * is_heading. */
size_t find_heading(const TableRow *row, const Columns *columns, Slice heading, bool loosely);
bool is_taken(const Columns *columns, size_t column);

/* Whether a cell is a number or a date. */
bool looks_like_time(Slice cell);
bool has_no_times(const TableRow *row);

#endif
