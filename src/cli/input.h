/* One INPUT of a command: it is loaded, and its diagnostics are shown. */
#ifndef CGC_CLI_INPUT_H
#define CGC_CLI_INPUT_H

#include "analysis/analysis.h"
#include "cli/reporter.h"
#include "cli/targets.h"

typedef struct {
    const Call *call;
    Reporter *reporter;
    Load load;
    size_t shown;
    bool usable; /* it has errors at most in single lines, which --keep-going may skip */
} Input;

/* End with input_close. */
void input_begin(Input *input, const Call *call, Reporter *reporter);
void input_close(Input *input);

/* Reads a file of any kind into the network. */
Status input_read(Input *input, const char *path);
/* Reads, selects and reports. */
Status input_load(Input *input, const char *path);

/* Loads each INPUT of a command that makes a result from them, and calls `use` with all of them
 * unless errors forbid. */
typedef Status InputUser(Input *inputs);
Status run_on_inputs(const Call *call, size_t fewest, size_t most, InputUser *use);
/* Calls `use` with a job that has all the inputs, and these options. */
typedef Status JobUser(Input *inputs, AnalysisJob *job);
Status run_with_job(Input *inputs, const void *options, JobUser *use);
/* As targets_open, but it refuses to overwrite what the inputs were read from. */
Status open_targets_for(const Input *inputs, Targets *targets, const char *const *paths,
                        size_t count);

/* Errors so far, and with --strict warnings too. */
uint64_t input_failures(const Input *input);
/* Shows the diagnostics that have not been shown yet. */
Status input_report(Input *input);
/* Likewise, but only failures beyond the `earlier` ones count. */
Status input_report_since(Input *input, uint64_t earlier);

#endif
