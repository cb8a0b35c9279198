/* One INPUT of a command: its text, its network, and the diagnostics about it. */
#ifndef CGC_CLI_INPUT_H
#define CGC_CLI_INPUT_H

#include "cli/progress_bar.h"
#include "cli/select.h"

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
    Source *source;
    Diagnostics diagnostics;
    size_t shown;
    Network network; /* after selection */
    Window window;
    uint64_t rule_count, dependent_lines;
    bool usable; /* it has errors at most in single lines, which --keep-going may skip */
} Input;

void reporter_begin(Reporter *reporter, const Settings *settings, int descriptor);
/* `outcome` completes the summary after errors, and may be NULL. */
Status reporter_end(Reporter *reporter, const char *outcome);

/* Whatever these return, end with input_close. Loading is opening, compiling, selecting and
 * reporting. */
Status input_open(Input *input, const char *path, const Settings *settings, Reporter *reporter);
Status input_compile(Input *input, const Settings *settings);
Status input_load(Input *input, const char *path, const Settings *settings, Reporter *reporter);
/* Errors so far, and with --strict warnings too. */
uint64_t input_failures(const Input *input);
/* Shows the diagnostics that have not been shown yet. */
Status input_report(Input *input);
void input_close(Input *input);

#endif
