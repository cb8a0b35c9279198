/* How long-running stages tell their caller how far they are. */
#ifndef CGC_BASE_PROGRESS_H
#define CGC_BASE_PROGRESS_H

#include "base/common.h"

typedef struct Progress {
    void (*show)(struct Progress *progress, const char *task, uint64_t done, uint64_t total);
} Progress;

/* `progress` may be NULL. `task` is a string literal. */
static inline void tell_progress(Progress *progress, const char *task, uint64_t done,
                                 uint64_t total) {
    if (progress)
        progress->show(progress, task, done, total);
}

#endif
