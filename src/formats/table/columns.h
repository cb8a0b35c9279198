/* Works out a table's separator, header and columns. */
#ifndef CGC_FORMATS_TABLE_COLUMNS_H
#define CGC_FORMATS_TABLE_COLUMNS_H

#include "formats/table/headings.h"

/* Moves the reader past any title and header. `list` is as for --columns, and may be NULL. False
 * after an error, or if there is no row at all. */
bool find_columns(Reader *reader, TableRow *row, const char *list, Columns *columns);

#endif
