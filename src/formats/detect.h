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
/* Uses up the inflow, and gives 0 or an errno value in `error`. */
Guess guess_format_of(Inflow inflow, const char *name, Probe *probe_scenario, int *error);

/* Takes no line. The format is NULL, after an error, for a kind of file that cgc does not read. */
Guess detect_format(Reader *reader, Probe *probe_scenario);

/* Says, at the first error, that the format was only a guess. */
void name_failed_guess(Diagnostics *diagnostics, size_t first, const Format *format);

#endif
