/* REPLAY's text format: a list of IDs, then a line for each contact in order of time. */
#include "formats/replay/lines.h"
#include "formats/replay/replay.h"
#include "formats/replay/warnings.h"
#include "formats/write/job.h"
#include "formats/write/put.h"

#include <errno.h>

enum { ENDING_LENGTH = sizeof "1970-01-01T00:00:00Z, 1970-01-01T00:00:00Z; \n" - 1 };

typedef struct {
    int64_t start, end;
    char text[48];
} Ending;

typedef struct {
    NameTable names; /* "ID, " */
    TimeText times;
    Ending ending;
    Contact previous;
    CapCount cap;
} Replay;

static bool write_header(Replay *replay, WriteJob *job) {
    const Network *network = job->network;
    sink_add(job->sink, REPLAY_HEADER);
    for (Node node = 0; node < network->node_count; node++) {
        char *id = PUT_LITERAL(sink_reserve(job->sink), " ");
        job->sink->at = put_unsigned(id, network->ids[node]);
        char *separated = PUT_LITERAL(job->sink->at, ", ");
        if (!name_table_add(&replay->names, (Slice){id, (size_t)(separated - id)}))
            return false;
    }
    sink_add(job->sink, "\n");
    return true;
}

static inline char *put_times(char *out, TimeText *times, const Contact *contact) {
    out = put_time(out, times, contact->start);
    out = put_time(PUT_LITERAL(out, ", "), times, contact->end);
    return PUT_LITERAL(out, "; \n");
}

/* Most lines end as the one before did. */
static inline char *put_repeated_times(char *out, Replay *replay, const Contact *contact) {
    Ending *ending = &replay->ending;
    if (ending->start != contact->start || ending->end != contact->end) {
        ending->start = contact->start;
        ending->end = contact->end;
        (void)put_times(ending->text, &replay->times, contact);
    }
    memcpy(out, ending->text, sizeof ending->text);
    return out + ENDING_LENGTH;
}

static void write_lines(Replay *replay, WriteJob *job, Batch batch) {
    const NameTable *names = &replay->names;
    const Contact *previous = &replay->previous;
    const Contact *last = &batch.items[batch.count - 1];
    /* A guess from the first few contacts. It affects only the speed. */
    bool times_repeat = batch.items->start == batch.items[batch.count / 16].start &&
                        batch.items->end == batch.items[batch.count / 16].end;
    bool is_cut = job->options.cut > 0;
    Sink *sink = job->sink;
    uint64_t written = 0;
    bool is_counting = replay->cap.is_counting;
    prefetch_first_names(names, batch);
    for (const Contact *contact = batch.items; contact <= last; previous = contact++) {
        prefetch_name(names, contact, last);
        if (!is_line(contact, previous, is_cut))
            continue;
        char *out = put_name(sink_reserve(sink), sink, names, contact->u);
        out = put_name(out, sink, names, contact->v);
        sink->at = times_repeat ? put_repeated_times(out, replay, contact)
                                : put_times(out, &replay->times, contact);
        written++;
        if (is_counting)
            count_line(&replay->cap, contact);
    }
    replay->previous = *last;
    if (job->written == 0)
        job->first_start = batch.items->start;
    job->written += written;
}

void write_replay(WriteJob *job) {
    if (job->network->time_kind == TIME_NONE) {
        add_help(report(job->diagnostics, CODE_NO_TIME, (Span){0},
                        "the input has no times, and REPLAY needs them"),
                 "write another format, as in `-o network.json`");
        return;
    }
    if (!check_dates_fit(job))
        return;
    Replay replay = {.ending.start = NEVER};
    time_text_init(&replay.times);
    if (!write_header(&replay, job))
        sink_fail(job->sink, ENOMEM);
    cap_count_begin(&replay.cap, job->network, job->options.cut > 0);
    CutStream stream;
    open_lines(&stream, job->network, job->options.cut, job->progress);
    for (Batch batch; !job->sink->error && cut_stream_read(&stream, &batch);)
        write_lines(&replay, job, batch);
    CapVerdict verdict = cap_count_end(&replay.cap);
    if (!cut_stream_close(&stream) || replay.cap.out_of_memory)
        sink_fail(job->sink, ENOMEM);
    if (!job->sink->error)
        warn_about_replay(job, &replay.cap, verdict);
    name_table_free(&replay.names);
}

uint64_t replay_size_bound(const Network *network, uint64_t contacts) {
    char digits[64];
    uint64_t widest =
        (uint64_t)(put_unsigned(digits,
                                network->node_count ? network->ids[network->node_count - 1] : 0) -
                   digits);
    uint64_t line = 2 * (widest + strlen(", ")) + ENDING_LENGTH;
    return saturating_add(strlen(REPLAY_HEADER "\n") + network->node_count * (widest + 1),
                          saturating_multiply(contacts, line));
}
