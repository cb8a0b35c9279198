/* How long-running stages tell their caller how far they are, and learn whether to go on. */
#ifndef CGC_BASE_PROGRESS_H
#define CGC_BASE_PROGRESS_H

#include "base/common.h"

#include <stdatomic.h>

/* Any field may be NULL. */
typedef struct Progress {
    void (*show)(struct Progress *progress, const char *task, uint64_t done, uint64_t total);
    void (*clear)(struct Progress *progress);
    const atomic_bool *cancellation;
} Progress;

/* Any thread may ask. Cancelled work ends as if memory had run out, since every stage knows how to
 * do that. Whoever cancelled it can tell the two apart. */
static inline bool is_cancelled(const Progress *progress) {
    return progress && progress->cancellation && *progress->cancellation;
}

/* `progress` may be NULL. `task` is a string literal. False if the work is cancelled. */
static inline bool tell_progress(Progress *progress, const char *task, uint64_t done,
                                 uint64_t total) {
    if (progress && progress->show)
        progress->show(progress, task, done, total);
    return !is_cancelled(progress);
}

/* Call before printing anything else. */
static inline void clear_progress(Progress *progress) {
    if (progress && progress->clear)
        progress->clear(progress);
}

#endif
