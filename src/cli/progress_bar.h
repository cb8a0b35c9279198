/* A bar with an estimate, on standard error, for runs that last over a second. */
#ifndef CGC_CLI_PROGRESS_BAR_H
#define CGC_CLI_PROGRESS_BAR_H

#include "base/progress.h"

typedef struct {
    Progress progress;
    const char *task;
    uint64_t last_done, calls;
    double task_began, next_draw;
    bool drawn;
} ProgressBar;

/* Returns what to pass to the library: NULL unless standard error is a terminal. */
Progress *progress_bar_start(ProgressBar *bar);

#endif
