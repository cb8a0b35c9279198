#include "cli/signals.h"

#include <signal.h>
#include <unistd.h>

static const int fatal_signals[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGTERM,
                                    SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU};

/* A signal handler can reach nothing but globals. */
static const OutputFile *volatile watched;
static volatile size_t watched_count;
static sigset_t mask_before_hold;

static sigset_t fatal_set(void) {
    sigset_t set;
    sigemptyset(&set);
    for (size_t i = 0; i < COUNT_OF(fatal_signals); i++)
        sigaddset(&set, fatal_signals[i]);
    return set;
}

static void clean_up_and_die(int number) {
    for (size_t i = 0; i < watched_count; i++)
        if (watched[i].temporary.bytes.count)
            (void)unlink(watched[i].temporary.bytes.items);
    (void)signal(number, SIG_DFL);
    (void)raise(number);
}

void handle_signals(void) {
    /* These two become errors from write, which take the ordinary way out. */
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    struct sigaction action = {.sa_handler = clean_up_and_die, .sa_mask = fatal_set()};
    for (size_t i = 0; i < COUNT_OF(fatal_signals); i++) {
        struct sigaction before;
        /* What nohup ignores stays ignored. */
        if (sigaction(fatal_signals[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
            (void)sigaction(fatal_signals[i], &action, NULL);
    }
}

void hold_signals(void) {
    sigset_t set = fatal_set();
    pthread_sigmask(SIG_BLOCK, &set, &mask_before_hold);
}

void release_signals(void) {
    pthread_sigmask(SIG_SETMASK, &mask_before_hold, NULL);
}

void watch_files(const OutputFile *files, size_t count) {
    watched = files;
    watched_count = count;
}
