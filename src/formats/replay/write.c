/* REPLAY's text format: a list of IDs, then a line for each contact in order of time. */
#include "base/threads.h"
#include "formats/replay/lines.h"
#include "formats/replay/replay.h"
#include "formats/replay/warnings.h"
#include "formats/write/job.h"
#include "formats/write/put.h"
#include "io/relay.h"

#include <errno.h>

enum { ENDING_LENGTH = sizeof "1970-01-01T00:00:00Z, 1970-01-01T00:00:00Z; \n" - 1 };

typedef struct {
    int64_t start, end;
    char text[48];
} Ending;

/* With their text, so many fit a core's own cache. */
enum { LINES_IN_A_SHARE = 8192 };

typedef struct {
    Contacts lines;
    TimeText times;
    Ending endings[8]; /* by a hash of the end */
} Share;

typedef struct {
    WriteJob *job;
    NameTable names; /* "ID, " */
    Share *shares;   /* by runner */
    CutStream stream;
    Batch unread;
    Contact previous;
    CapCount cap;
    bool out_of_memory;
} Replay;

static bool write_header(Replay *replay, WriteJob *job) {
    const Network *network = job->network;
    if (!VEC_RESERVE(&replay->names.slots, network->node_count))
        return false;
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

/* Most lines end as one of the few before did. */
static inline char *put_repeated_times(char *out, Share *share, const Contact *contact) {
    Ending *ending = &share->endings[(uint64_t)contact->end * GOLDEN_GAMMA >> 61];
    if (ending->start != contact->start || ending->end != contact->end) {
        ending->start = contact->start;
        ending->end = contact->end;
        (void)put_times(ending->text, &share->times, contact);
    }
    memcpy(out, ending->text, sizeof ending->text);
    return out + ENDING_LENGTH;
}

static bool take_lines(Replay *replay, Contacts *lines) {
    Batch *unread = &replay->unread;
    size_t count = MIN(unread->count, LINES_IN_A_SHARE - lines->count);
    if (!VEC_RESERVE(lines, count))
        return false;
    const Contact *previous = &replay->previous;
    Contact *line = lines->items + lines->count;
    bool is_cut = replay->job->options.cut > 0;
    bool is_counting = replay->cap.is_counting;
    for (const Contact *contact = unread->items; contact < unread->items + count;
         previous = contact++) {
        if (!is_line(contact, previous, is_cut))
            continue;
        *line++ = *contact;
        if (is_counting)
            count_line(&replay->cap, contact);
    }
    replay->previous = *previous;
    lines->count = (size_t)(line - lines->items);
    (void)take_from(unread, count);
    return true;
}

static bool take_share(void *context, size_t runner) {
    Replay *replay = context;
    WriteJob *job = replay->job;
    Contacts *lines = &replay->shares[runner].lines;
    lines->count = 0;
    while (!replay->out_of_memory && lines->count < LINES_IN_A_SHARE &&
           (replay->unread.count || cut_stream_read(&replay->stream, &replay->unread)))
        replay->out_of_memory = !take_lines(replay, lines);
    if (job->written == 0 && lines->count)
        job->first_start = lines->items->start;
    job->written += lines->count;
    return lines->count > 0;
}

static void format_share(void *context, size_t runner, Sink *piece) {
    const Replay *replay = context;
    const NameTable names = replay->names;
    Share *share = &replay->shares[runner];
    const Contact *last = &share->lines.items[share->lines.count - 1];
    for (const Contact *first = share->lines.items; first <= last;) {
        const Contact *end = first + MIN(last + 1 - first, BATCH_SIZE);
        /* A guess from the first few lines. It affects only the speed. */
        bool times_repeat = first->start == first[(end - first) / 16].start;
        for (; first < end; first++) {
            prefetch_name(&names, first, last);
            char *out = put_name(sink_reserve(piece), piece, &names, first->u);
            out = put_name(out, piece, &names, first->v);
            piece->at = times_repeat ? put_repeated_times(out, share, first)
                                     : put_times(out, &share->times, first);
        }
    }
}

static void write_lines(Replay *replay) {
    enum { LINES_WORTH_A_THREAD = 8 * LINES_IN_A_SHARE };
    WriteJob *job = replay->job;
    size_t runners = (size_t)MIN(MIN(core_count(), MOST_RUNNERS),
                                 network_contact_bound(job->network) / LINES_WORTH_A_THREAD + 1);
    Share *shares = replay->shares = NEW_ARRAY(Share, runners);
    for (size_t i = 0; shares && i < runners; i++) {
        for (size_t at = 0; at < COUNT_OF(shares[i].endings); at++)
            shares[i].endings[at].start = NEVER;
        time_text_init(&shares[i].times);
    }
    if (shares)
        run_relay(job->sink, runners, (RelayWork){take_share, format_share, replay});
    else
        sink_fail(job->sink, ENOMEM);
    for (size_t i = 0; shares && i < runners; i++)
        VEC_FREE(&shares[i].lines);
    free(shares);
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
    Replay replay = {.job = job};
    if (!write_header(&replay, job))
        sink_fail(job->sink, ENOMEM);
    cap_count_begin(&replay.cap, job->network, job->options.cut > 0);
    open_lines(&replay.stream, job->network, job->options.cut, job->progress);
    write_lines(&replay);
    CapVerdict verdict = cap_count_end(&replay.cap);
    if (!cut_stream_close(&replay.stream) || replay.out_of_memory || replay.cap.out_of_memory)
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
