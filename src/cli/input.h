/* One INPUT of a command: its text, its network, and the diagnostics about it. */
#ifndef CGC_CLI_INPUT_H
#define CGC_CLI_INPUT_H

#include "cli/progress_bar.h"
#include "cli/select.h"
#include "load/load.h"

/* Shows the diagnostics of all inputs of a run, as one document. */
typedef struct {
    int descriptor;
    bool strict;
    Rendering rendering;
    uint64_t counts[SEVERITY_COUNT], left_out[SEVERITY_COUNT];
    ProgressBar bar;
    Progress *progress;
} Reporter;

typedef struct {
    Reporter *reporter;
    Sources sources;
    Load load;
    Diagnostics diagnostics;
    size_t shown;
    Network network; /* after selection */
    Window window;
    bool usable; /* it has errors at most in single lines, which --keep-going may skip */
} Input;

void reporter_begin(Reporter *reporter, const Settings *settings, int descriptor);
/* `outcome` completes the summary after errors, and may be NULL. */
Status reporter_end(Reporter *reporter, const char *outcome);

/* Whatever these return, end with input_close. */

/* Reads a scenario's text, and no more. */
Status input_open_text(Input *input, const char *path, const Settings *settings,
                       Reporter *reporter);
/* Reads a file of any kind into the network. `limit` is that of the diagnostics. */
Status input_read(Input *input, const char *path, const Settings *settings, Reporter *reporter,
                  uint64_t limit);
/* Reads, selects and reports. */
Status input_load(Input *input, const char *path, const Settings *settings, Reporter *reporter);

/* Loads the one INPUT of a command that makes a result from it, and calls `use` unless errors
 * forbid. */
typedef Status InputUser(Input *input, const Settings *settings);
Status run_on_input(const Settings *settings, InputUser *use);

/* compile.c: writes the network to each -o. */
InputUser write_outputs;

/* Errors so far, and with --strict warnings too. */
uint64_t input_failures(const Input *input);
/* Shows the diagnostics that have not been shown yet. */
Status input_report(Input *input);
/* Likewise, but only failures beyond the `earlier` ones count. */
Status input_report_since(Input *input, uint64_t earlier);
void input_close(Input *input);

#endif
