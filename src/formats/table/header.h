/* Finds a table's header, and checks what it says against the first rows. */
#ifndef CGC_FORMATS_TABLE_HEADER_H
#define CGC_FORMATS_TABLE_HEADER_H

#include "formats/table/headings.h"

enum { SAMPLE_ROWS = 1000 };

/* Whether the line names the columns of contacts or visits, with any separator. */
bool is_known_header(Slice line);

/* Takes the lines up to a header that fits `list`, and leaves it in hand and split. If there is
 * none it takes nothing, and returns false. */
bool seek_header(Reader *reader, TableRow *row, const char *list, Columns *columns);
/* False after an error. */
bool adopt_header(Reader *reader, TableRow *row, const char *list, Columns *columns);

void note_unit_of_lengths(const TableRow *header, Columns *columns);

#endif
