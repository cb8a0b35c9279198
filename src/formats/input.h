/* Reads one file of any format. */
#ifndef CGC_FORMATS_INPUT_H
#define CGC_FORMATS_INPUT_H

#include "formats/read/reader.h"
#include "formats/table/matrix.h"
#include "formats/table/roster.h"

typedef struct {
    Sources *sources;
    Diagnostics *diagnostics;
    Progress *progress;
    ReadOptions options;
    const Format *format;  /* result; NULL if it could not be told */
    bool is_doubtful;      /* result: the format was a guess that an error may disprove */
    Source *source;        /* result: a scenario's text, or a stand-in for a data file */
    uint64_t skipped_rows; /* result */
    bool has_workbook;     /* result: of any file so far */
    bool fatal;            /* result: the errors are not confined to single lines */
} InputFile;

/* These return 0 or an errno value. Faults of the content are diagnostics. */

/* Of a scenario it reads only the text. Free the network whatever it returns. */
MUST_CHECK int read_input(InputFile *file, const char *name, Inflow *inflow, Probe *probe_scenario,
                          Network *network);
/* `sheet` may be NULL. */
MUST_CHECK int join_node_data(InputFile *file, const char *name, const char *sheet, Inflow *inflow,
                              Network *network);
/* Free the roster or the matrix whatever these return. */
MUST_CHECK int read_roster_file(InputFile *file, const char *name, Inflow *inflow,
                                Probe *probe_scenario, Roster *roster);
MUST_CHECK int read_matrix_file(InputFile *file, const char *name, Inflow *inflow,
                                Probe *probe_scenario, Matrix *matrix);

/* Refuses an option that the file's format does not use, and so would ignore in silence. */
bool check_read_options_were_used(const InputFile *file, Refusal *refusal);

#endif
