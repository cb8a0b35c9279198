/* One INPUT of a command: it is loaded, and its diagnostics are shown. */
#ifndef CGC_CLI_INPUT_H
#define CGC_CLI_INPUT_H

#include "cli/reporter.h"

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

/* Loads the one INPUT of a command that makes a result from it, and calls `use` unless errors
 * forbid. */
typedef Status InputUser(Input *input);
Status run_on_input(const Call *call, InputUser *use);

/* Errors so far, and with --strict warnings too. */
uint64_t input_failures(const Input *input);
/* Shows the diagnostics that have not been shown yet. */
Status input_report(Input *input);
/* Likewise, but only failures beyond the `earlier` ones count. */
Status input_report_since(Input *input, uint64_t earlier);

#endif
