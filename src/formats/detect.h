/* Tells the format of a file by its first lines. */
#ifndef CGC_FORMATS_DETECT_H
#define CGC_FORMATS_DETECT_H

#include "formats/read/reader.h"

/* NULL, after an error, for a kind of file that cgc does not read. */
const Format *detect_format(Reader *reader, Probe *probe_scenario);

#endif
