/* What the reading of a network and of a table beside it share. */
#ifndef CGC_FORMATS_OPENING_H
#define CGC_FORMATS_OPENING_H

#include "formats/input.h"
#include "io/bundle.h"

/* What takes the place of a workbook, which is the text of a sheet, or of a feed. */
typedef struct {
    Text archive; /* as much as has been read */
    Bundle bundle;
    Text text;
    Inflow inflow;
} Unpacked;

Reader reader_for(const InputFile *file, const char *name, Inflow *inflow);
/* Takes and returns 0 or an errno value. */
MUST_CHECK int close_reader(InputFile *file, Reader *reader, int error);

bool is_archive(Reader *reader);
/* Turns the reader to the text of a sheet. `option` is what a user writes before its name. */
MUST_CHECK int open_sheet(InputFile *file, Reader *reader, const char *name, const char *option,
                          Unpacked *sheet);
void unpacked_free(Unpacked *sheet);

#endif
