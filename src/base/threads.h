/* Work on several cores. */
#ifndef CGC_BASE_THREADS_H
#define CGC_BASE_THREADS_H

#include "base/common.h"

#include <pthread.h>

/* Those that this process may use. */
size_t core_count(void);

/* The thread blocks all signals, so that handlers run where the program expects them. */
bool start_thread(pthread_t *thread, void *(*run)(void *), void *argument);

/* Calls `work` on up to `count` threads and waits. The caller is thread 0, and may be the only one.
 */
void run_in_parallel(size_t count, void (*work)(void *context, size_t thread), void *context);

#endif
