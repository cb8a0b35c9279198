/* The table of formats. */
#ifndef CGC_FORMATS_FORMATS_H
#define CGC_FORMATS_FORMATS_H

#include "diagnostics/diagnostics.h"
#include "formats/format.h"

extern const Format scenario_format;

/* These give NULL past the last. */
const Format *input_format_at(size_t index);
const Format *output_format_at(size_t index);

/* By the file's extension, before any .gz. NULL if no format claims it. */
const Format *format_named_by(const char *path);
/* Likewise, or else REPLAY. */
const Format *output_format_for(const char *path);

/* Warns if the name promises a kind of file that cgc does not write. `title` is what it gets. */
void warn_of_extension(Diagnostics *diagnostics, const char *path, const char *title);

#endif
