/* Excel's workbooks. A sheet becomes text, so it serves wherever a table does. */
#ifndef CGC_FORMATS_XLSX_XLSX_H
#define CGC_FORMATS_XLSX_XLSX_H

#include "formats/read/reader.h"

extern const Format xlsx_format;

/* Adds the rest of the reader's file to `bytes`, reads them as a workbook, and gives the text of
 * the sheet of that name, or for NULL of the only one with data. Returns 0 or an errno value;
 * faults are diagnostics. `option` is what a user writes before the name of a sheet. */
MUST_CHECK int unpack_sheet(Reader *reader, const char *name, const char *option, Text *bytes,
                            Text *table);

#endif
