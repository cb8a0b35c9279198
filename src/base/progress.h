/* How long-running stages tell their caller how far they are. */
#ifndef CGC_BASE_PROGRESS_H
#define CGC_BASE_PROGRESS_H

#include "base/common.h"

typedef struct Progress {
    void (*show)(struct Progress *progress, const char *task, uint64_t done, uint64_t total);
    void (*clear)(struct Progress *progress);
} Progress;

/* `progress` may be NULL. `task` is a string literal. */
static inline void tell_progress(Progress *progress, const char *task, uint64_t done,
                                 uint64_t total) {
    if (progress)
        progress->show(progress, task, done, total);
}

/* Call before printing anything else. */
static inline void clear_progress(Progress *progress) {
    if (progress)
        progress->clear(progress);
}

#endif
