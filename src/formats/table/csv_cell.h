/* A cell of CSV that stays text, for RFC 4180 and for spreadsheets. */
#ifndef CGC_FORMATS_TABLE_CSV_CELL_H
#define CGC_FORMATS_TABLE_CSV_CELL_H

#include "base/text.h"

#define FIRST_HEADING "node1"

bool is_comment(Slice line);

/* Whether the text needs a leading apostrophe to keep a spreadsheet from running it. Text that
 * looks as if it had got one needs one too, so that a reader can always take exactly one off. */
bool looks_like_formula(Slice text);

void text_add_csv_cell(Text *out, Slice text);

#endif
