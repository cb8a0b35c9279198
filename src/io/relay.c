#include "io/relay.h"

#include "base/threads.h"
#include "io/gzip.h"

#include <errno.h>

typedef struct {
    RelayWork work;
    Sink *sink;
    bool is_packed;
    Sink pieces[MOST_RUNNERS];
    _Atomic uint64_t next_ticket;
    Turnstile taking, writing;
    atomic_bool has_ended;
} Relay;

static void run(void *context, size_t runner) {
    Relay *relay = context;
    Sink piece = relay->pieces[runner]; /* away from the others' cache lines */
    Gzip gzip = {0};
    for (bool has_share = true; has_share;) {
        uint64_t ticket = relay->next_ticket++;
        await_turn(&relay->taking, ticket);
        has_share = !relay->has_ended && relay->work.take(relay->work.context, runner);
        if (!has_share)
            relay->has_ended = true;
        pass_turn(&relay->taking);
        sink_restart_piece(&piece);
        if (has_share)
            relay->work.format(relay->work.context, runner, &piece);
        Slice text = {piece.memory.items, (size_t)(piece.at - piece.memory.items)};
        if (relay->is_packed && text.length && !gzip_pack(&gzip, &text))
            sink_fail(&piece, ENOMEM);
        await_turn(&relay->writing, ticket);
        sink_fail(relay->sink, piece.error);
        if (!relay->sink->error)
            sink_pass(relay->sink, text);
        if (relay->sink->error)
            relay->has_ended = true;
        pass_turn(&relay->writing);
    }
    relay->pieces[runner] = piece;
    gzip_free(&gzip);
}

void run_relay(Sink *sink, size_t runner_count, RelayWork work) {
    Relay relay = {work, sink, sink_is_packed(sink), .taking = NEW_TURNSTILE,
                   .writing = NEW_TURNSTILE};
    for (size_t i = 0; i < runner_count; i++)
        if (!sink_open_piece(&relay.pieces[i]))
            sink_fail(sink, ENOMEM);
    if (!sink->error)
        run_in_parallel(runner_count, run, &relay);
    for (size_t i = 0; i < runner_count; i++)
        VEC_FREE(&relay.pieces[i].memory);
    turnstile_free(&relay.taking);
    turnstile_free(&relay.writing);
}
