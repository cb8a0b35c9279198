/* Shows the diagnostics of all inputs of a run, as one document. */
#ifndef CGC_CLI_REPORTER_H
#define CGC_CLI_REPORTER_H

#include "cli/command.h"
#include "cli/progress_bar.h"

typedef struct {
    int descriptor;
    bool strict;
    Rendering rendering;
    uint64_t counts[SEVERITY_COUNT], left_out[SEVERITY_COUNT];
    ProgressBar bar;
    Progress *progress;
} Reporter;

void reporter_begin(Reporter *reporter, const Call *call, int descriptor);
/* `outcome` completes the summary after errors, and may be NULL. */
Status reporter_end(Reporter *reporter, const char *outcome);

#endif
