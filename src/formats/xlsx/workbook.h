/* The parts of an Office Open XML workbook (ECMA-376) that its sheets depend on. */
#ifndef CGC_FORMATS_XLSX_WORKBOOK_H
#define CGC_FORMATS_XLSX_WORKBOOK_H

#include "formats/read/xml.h"
#include "io/archive.h"

/* What a number format makes of a number. */
typedef enum { SHOWS_NUMBER, SHOWS_DATE, SHOWS_CLOCK, SHOWS_ELAPSED } Showing;

typedef struct {
    const char *name, *path;
} Sheet;

typedef struct {
    Archive *archive;
    VEC(Sheet) sheets;
    VEC(Slice) strings;
    VEC(Showing) styles;
    bool counts_from_1904;
    Arena arena;
    Phrase fault; /* says more about EBADMSG */
} Workbook;

/* These return 0 or an errno value, as an archive does. */

/* ENOENT means that the archive is no workbook. Free it whatever this returns. */
MUST_CHECK int workbook_open(Slice bytes, Workbook *book);
void workbook_free(Workbook *book);

/* Runs the handlers of `xml` over one part, and frees it. */
MUST_CHECK int read_workbook_part(Workbook *book, const char *path, Xml *xml);

/* Appends the text of a `t` element, with each _x000D_ as its character. */
void add_workbook_text(Text *text, Slice escaped);

#endif
