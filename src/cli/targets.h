/* The output files of a run, which are all written or all left as they were. */
#ifndef CGC_CLI_TARGETS_H
#define CGC_CLI_TARGETS_H

#include "cli/console.h"
#include "io/output_file.h"
#include "io/sink.h"
#include "io/source.h"

typedef struct {
    const char *const *paths;
    OutputFile *files;
    size_t count; /* opened so far */
} Targets;

/* Refuses a path that is one of the inputs, or any scenario. */
Status protect_inputs(const char *path, const Sources *inputs);

/* Whatever it returns, end with targets_close. */
Status targets_open(Targets *targets, const char *const *paths, size_t count);
Status targets_begin(Targets *targets, size_t index, Sink *sink);
/* Closes the sink and the file. `*whole` is false if the reader of a pipe went away. */
Status targets_end(Targets *targets, size_t index, Sink *sink, bool *whole);
/* Puts the files in place if `status` is STATUS_DONE, and otherwise discards them. */
Status targets_close(Targets *targets, Status status);

/* Replaces a scenario with `text`, in the encoding that it had. */
Status rewrite_source(const char *path, const Source *source, Slice text);

#endif
