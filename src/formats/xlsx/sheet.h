/* Turns a sheet into the text of a table, with a line for each row and tabs between the cells. */
#ifndef CGC_FORMATS_XLSX_SHEET_H
#define CGC_FORMATS_XLSX_SHEET_H

#include "formats/xlsx/workbook.h"

typedef struct {
    uint64_t most_bytes; /* set this: more gives EOVERFLOW */
    bool stops_at_data;  /* and this, to learn only whether there is any */
    Text text;
    Phrase uncomputed; /* the first formula without a stored value, as C2; or empty */
} SheetText;

/* Returns 0 or an errno value, as an archive does. */
MUST_CHECK int read_sheet(Workbook *book, const Sheet *sheet, SheetText *result);

#endif
