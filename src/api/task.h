/* What the calls of cgc.h share: how they take options, and how they end. */
#ifndef CGC_API_TASK_H
#define CGC_API_TASK_H

#include "base/progress.h"
#include "cgc.h"
#include "diagnostics/diagnostics.h"
#include "options/options.h"

/* Copies, which need neither the list nor the files. */
typedef struct {
    VEC(cgc_diagnostic *) list;
    Arena arena;
} Published;

/* Adds the diagnostics from the one numbered `first`. */
MUST_CHECK bool publish(Published *published, const Diagnostics *list, size_t first);
void published_free(Published *published);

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

typedef struct {
    OptionSet set;
    Arena values; /* copies, since fields borrow them */
} NamedOptions;

bool set_named_options(NamedOptions *bound, const char *const *options, Refusal *refusal);
void named_options_free(NamedOptions *bound);

#endif
