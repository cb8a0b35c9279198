#include "base/threads.h"

#include <sched.h>
#include <signal.h>
#include <unistd.h>

enum { STACK_SIZE = 512 << 10, MOST_THREADS = 64 };

size_t core_count(void) {
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (size_t)CPU_COUNT(&allowed);
#endif
    long online = sysconf(_SC_NPROCESSORS_ONLN);
    return (size_t)MAX(online, 1);
}

bool start_thread(pthread_t *thread, void *(*run)(void *), void *argument) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    (void)pthread_attr_setstacksize(&attributes, STACK_SIZE);
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    bool started = pthread_create(thread, &attributes, run, argument) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
    return started;
}

typedef struct {
    pthread_t thread;
    void (*work)(void *context, size_t thread);
    void *context;
    size_t number;
} Worker;

static void *run_worker(void *argument) {
    const Worker *worker = argument;
    worker->work(worker->context, worker->number);
    return NULL;
}

void run_in_parallel(size_t count, void (*work)(void *context, size_t thread), void *context) {
    Worker workers[MOST_THREADS];
    size_t started = 1;
    for (; started < MIN(count, MOST_THREADS); started++) {
        workers[started] = (Worker){.work = work, .context = context, .number = started};
        if (!start_thread(&workers[started].thread, run_worker, &workers[started]))
            break;
    }
    work(context, 0);
    while (--started)
        pthread_join(workers[started].thread, NULL);
}

/* Most waits are shorter than going to sleep and being woken. */
void await_turn(Turnstile *turnstile, uint64_t ticket) {
    enum { LOOKS_BEFORE_SLEEP = 1000 };
    for (int look = 0; look < LOOKS_BEFORE_SLEEP; look++) {
        if (turnstile->turn == ticket)
            return;
        (void)sched_yield();
    }
    pthread_mutex_lock(&turnstile->lock);
    while (turnstile->turn != ticket)
        pthread_cond_wait(&turnstile->moved, &turnstile->lock);
    pthread_mutex_unlock(&turnstile->lock);
}

void pass_turn(Turnstile *turnstile) {
    pthread_mutex_lock(&turnstile->lock);
    turnstile->turn++;
    pthread_cond_broadcast(&turnstile->moved);
    pthread_mutex_unlock(&turnstile->lock);
}

void turnstile_free(Turnstile *turnstile) {
    pthread_mutex_destroy(&turnstile->lock);
    pthread_cond_destroy(&turnstile->moved);
}
