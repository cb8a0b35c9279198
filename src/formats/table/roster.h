/* A table that declares nodes, read into columns. */
#ifndef CGC_FORMATS_TABLE_ROSTER_H
#define CGC_FORMATS_TABLE_ROSTER_H

#include "formats/table/cells.h"

/* Sets these fields of ReadOptions: columns, sheet and encoding. */
extern const OptionTable roster_options;

#define KEYED_BY_LABEL UINT64_MAX

typedef struct {
    uint32_t attribute; /* NO_NAME for the key, and for a column to skip */
    Numbers values;     /* by row */
} RosterColumn;

typedef struct {
    Attributes *attributes; /* set this: it gets the names and the values */
    Keys ids;               /* by row, as are the next two */
    Numbers labels;         /* the values of the keys that are no IDs */
    Spans keys;
    size_t label_count;
    size_t key_column;
    VEC(RosterColumn) columns;
    Slice missing_heading; /* that the option `columns` names; part of that option */
    Phrase nearest_heading;
} Roster;

/* The reader holds its text whole. */
void read_roster(Reader *reader, Roster *roster);
void roster_free(Roster *roster);

/* roster_header.c: takes the lines above the first row, and sets up the columns. False on failure.
 */
bool find_roster_columns(Reader *reader, TableRow *row, Roster *roster);

#endif
