/* Work on several cores. */
#ifndef CGC_BASE_THREADS_H
#define CGC_BASE_THREADS_H

#include "base/common.h"

#include <pthread.h>
#include <stdatomic.h>

/* Those that this process may use. */
size_t core_count(void);

/* The thread blocks all signals, so that handlers run where the program expects them. */
bool start_thread(pthread_t *thread, void *(*run)(void *), void *argument);

/* Calls `work` on up to `count` threads and waits. The caller is thread 0, and may be the only one.
 */
void run_in_parallel(size_t count, void (*work)(void *context, size_t thread), void *context);

/* Lets threads through one at a time, in the order of their tickets from 0. */
typedef struct {
    _Atomic uint64_t turn;
    pthread_mutex_t lock;
    pthread_cond_t moved;
} Turnstile;

#define NEW_TURNSTILE                                                                              \
    { 0, PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER }

void await_turn(Turnstile *turnstile, uint64_t ticket);
void pass_turn(Turnstile *turnstile);
void turnstile_free(Turnstile *turnstile);

#endif
