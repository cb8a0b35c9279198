#include "formats/replay/warnings.h"

#include "formats/replay/lines.h"

#include <errno.h>
#include <inttypes.h>

/* A cure is tried out before it is offered, unless that would take long. */
enum { MOST_PIECES_TRIED = 1000000 };

static CapVerdict verdict_after(const WriteJob *job, int64_t cut) {
    CutStream stream;
    CapCount count;
    open_lines(&stream, job->network, cut, NULL);
    cap_count_begin(&count, job->network, true);
    for (Batch batch; cut_stream_read(&stream, &batch);)
        for (const Contact *piece = batch.items; piece < batch.items + batch.count; piece++)
            if (is_line(piece, piece, true))
                count_line(&count, piece);
    CapVerdict verdict = cap_count_end(&count);
    if (!cut_stream_close(&stream) || count.out_of_memory)
        sink_fail(job->sink, ENOMEM);
    return verdict;
}

static void add_cure(Diagnostic *warning, const WriteJob *job, CapVerdict verdict) {
    static const int64_t cuts[] = {HOUR, 10 * MINUTE, MINUTE, 1};
    int64_t start = 0;
    int64_t end = 0;
    bool fits_a_step = network_time_bounds(job->network, &start, &end) &&
                       floor_divide(start, REPLAY_STEP) == floor_divide(end - 1, REPLAY_STEP);
    int64_t on_the_hour = 0; /* a cut that helps if the steps begin there */
    for (size_t i = 0; !fits_a_step && i < COUNT_OF(cuts); i++) {
        if (job->options.cut && job->options.cut <= cuts[i])
            continue;
        if (expected_pieces(job->network, cuts[i]) > MOST_PIECES_TRIED) {
            add_help(warning,
                     "try `--cut %s`, which keeps every second of contact and raises the cap",
                     duration_text(cuts[i]).text);
            return;
        }
        CapVerdict after = verdict_after(job, cuts[i]);
        if (after == MAY_DROP && !on_the_hour)
            on_the_hour = cuts[i];
        if (after == DROPS_NONE) {
            add_help(warning, "`--cut %s` cures this, and keeps every second of contact",
                     duration_text(cuts[i]).text);
            return;
        }
    }
    if (verdict == WILL_DROP && on_the_hour)
        add_help(warning,
                 "with `--cut %s` it drops none, as long as REPLAY's `--start-time` is on the hour",
                 duration_text(on_the_hour).text);
    else
        add_help(warning,
                 "no `--cut` can help, since the contacts lie so close together; only further "
                 "contacts in other hours raise the cap");
}

static void warn_of_dropped_contacts(const WriteJob *job, const CapCount *count,
                                     CapVerdict verdict) {
    const StepLoad *load = verdict == WILL_DROP ? &count->on_the_hour : &count->at_worst;
    Diagnostic *warning =
        report(job->diagnostics, CODE_REPLAY_DROPS_CONTACTS, (Span){0},
               "REPLAY %s drop contacts without saying so", verdict == WILL_DROP ? "will" : "may");
    if (!warning)
        return;
    add_note(warning, "its cap for this file is %s a step, and the hour from %s has %s",
             counted(cap_of(count), "contact").text,
             iso_time(MAX(load->peak_step, FIRST_TIME)).text, with_commas(load->peak).text);
    if (verdict == MAY_DROP)
        add_note(warning, "whether it does depends on its `--start-time`, and on instants");
    add_cure(warning, job, verdict);
}

void warn_about_replay(const WriteJob *job, const CapCount *count, CapVerdict verdict) {
    const Network *network = job->network;
    if (network->node_count && network->ids[network->node_count - 1] > INT32_MAX)
        add_help(report(job->diagnostics, CODE_ID_TOO_LARGE_FOR_REPLAY, (Span){0},
                        "REPLAY cannot read node ID %" PRIu64,
                        network->ids[network->node_count - 1]),
                 "number the nodes up to 2,147,483,647");
    if (job->written == 0)
        add_help(report(job->diagnostics, CODE_NO_CONTACTS, (Span){0},
                        "there are no contacts, and REPLAY rejects a graph without any"),
                 "check that some rule has two members and an occurrence that the selection takes");
    else if (job->first_start < 0)
        add_help(
            report(job->diagnostics, CODE_REPLAY_DROPS_CONTACTS, (Span){0},
                   "REPLAY moves contacts from before 1970 to after it, and the first is at %s",
                   iso_time(job->first_start).text),
            "select later ones with `--from`, or move plain numbers with `--origin`");
    else if (verdict != DROPS_NONE)
        warn_of_dropped_contacts(job, count, verdict);
}
