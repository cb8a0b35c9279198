/* Several threads write one file. Each takes a share of the work in its turn, makes the text beside
 * the others, and writes it in its turn. So no text travels from one core's cache to another's,
 * which can cost more than making it. */
#ifndef CGC_IO_RELAY_H
#define CGC_IO_RELAY_H

#include "io/sink.h"

/* More would only wait for their turns. */
enum { MOST_RUNNERS = 4 };

typedef struct {
    /* False if nothing is left. The shares must not depend on the number of runners. */
    bool (*take)(void *context, size_t runner);
    void (*format)(void *context, size_t runner, Sink *piece);
    void *context;
} RelayWork;

/* Failures show in the sink. */
void run_relay(Sink *sink, size_t runner_count, RelayWork work);

#endif
