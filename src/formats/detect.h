/* Tells the format of a file by its first lines. */
#ifndef CGC_FORMATS_DETECT_H
#define CGC_FORMATS_DETECT_H

#include "formats/read/reader.h"

typedef struct {
    const Format *format; /* the scenario's, for lack of evidence */
    Evidence evidence;
    size_t lines_seen;          /* up to the verdict, without blank ones and comments */
    const char *foreign, *help; /* if it is a kind of file that cgc does not read */
} Guess;

/* Looks ahead, and takes no line. */
Guess guess_format(Lines *lines, const char *name, Probe *probe_scenario);

/* NULL, after an error, for a kind of file that cgc does not read. */
const Format *detect_format(Reader *reader, Probe *probe_scenario);

#endif
