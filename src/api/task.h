/* How a call of cgc.h begins and ends. */
#ifndef CGC_API_TASK_H
#define CGC_API_TASK_H

#include "api/published.h"
#include "base/progress.h"
#include "base/refusal.h"

struct cgc_task {
    atomic_bool is_cancelled;
    Progress progress;
    Refusal refusal; /* its text is the message */
    Published published;
    bool has_errors, is_out_of_memory;
};

/* Forgets the last call. A zeroed task is a new one. */
void begin_call(cgc_task *task);
/* Passes the diagnostics on to the caller. False if any is an error. */
bool hand_over(cgc_task *task, const Diagnostics *list);
/* Sets errno too. A failure without an error or a refusal is for lack of memory. */
cgc_status end_call(cgc_task *task, bool succeeded);

#endif
