#include "formats/replay/replay.h"

#include <inttypes.h>

static Evidence probe_replay(const Glimpse *glimpse) {
    return slice_starts_with(glimpse->line, REPLAY_HEADER) ? BY_SIGNATURE : NO_EVIDENCE;
}

/* REPLAY starts in January 2000 unless told, and then spreads nothing. */
static void advise(const WriteJob *job, Text *advice) {
    if (job->written)
        text_printf(advice, "  it begins at %s, so give REPLAY --start-time %" PRId64 "\n",
                    iso_time(job->first_start).text, job->first_start);
}

const Format replay_format = {
    .name = "replay",
    .title = "REPLAY",
    .unit = "contact",
    .holds = HAS_LABELLED_IDS,
    .extension = ".txt",
    .flags = IS_ALWAYS_DATED | HEEDS_CUT,
    .probe = probe_replay,
    .read = read_replay,
    .advise = advise,
    .write = write_replay,
};
