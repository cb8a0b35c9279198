/* The input formats, and how to tell them by their content. */
#ifndef CGC_FORMATS_FORMATS_H
#define CGC_FORMATS_FORMATS_H

#include "formats/read/reader.h"

/* It has no `read`, since the front end compiles it. */
extern const Format scenario_format;

/* NULL past the last. */
const Format *format_at(size_t index);
bool is_table_format(const Format *format);

/* Looks at the first lines. NULL, after an error, for a kind of file that cgc does not read. */
const Format *detect_format(Reader *reader);

#endif
