/* Works out a table's separator, header and columns. */
#ifndef CGC_READ_COLUMNS_H
#define CGC_READ_COLUMNS_H

#include "read/headings.h"

/* Moves the reader past any title and header. `list` is as for --columns, and may be NULL. False
 * after an error, or if there is no row at all. */
bool find_columns(Reader *reader, TableRow *row, const char *list, Columns *columns);

#endif
