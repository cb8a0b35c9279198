/* Help about a table's columns. An option is offered only if it fits the first rows. */
#ifndef CGC_FORMATS_TABLE_ADVICE_H
#define CGC_FORMATS_TABLE_ADVICE_H

#include "formats/table/headings.h"

/* `--columns role=heading` after what `list` already gives, quoted for a shell if need be. */
Phrase columns_option(const char *list, const char *role, Slice heading);

/* Names the columns that have no role, and offers one for the likeliest. `row` is scratch. */
void note_unread_columns(Reader *reader, const TableRow *header, TableRow *row, const char *list,
                         const Columns *columns);

/* These report an error at the first row, which is in hand and split. */
void refuse_bare_columns(Reader *reader, TableRow *row);
void refuse_missing_heading(Reader *reader, const TableRow *row, Slice heading);

#endif
