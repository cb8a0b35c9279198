#include "formats/replay/cap.h"
#include "formats/replay/replay.h"
#include "io/gzip.h"

#include <inttypes.h>

static Evidence probe_replay(const Glimpse *glimpse) {
    return slice_starts_with(glimpse->line, REPLAY_HEADER) ? BY_SIGNATURE : NO_EVIDENCE;
}

static void add_shell_word(Text *text, Slice word) {
    bool is_plain = true;
    for (size_t i = 0; i < word.length; i++)
        is_plain &=
            is_letter(word.bytes[i]) || is_digit(word.bytes[i]) || is_one_of(word.bytes[i], "./_-");
    text_add(text, word.bytes[0] == '-' ? "./" : ""); /* or REPLAY takes it for an option */
    text_add(text, is_plain ? "" : "'");
    for (size_t at = 0; at < word.length;) {
        uint32_t character = visible_character(next_character(word, &at));
        text_add(text, character == '\'' ? "'\\'" : "");
        text_add_character(text, character);
    }
    text_add(text, is_plain ? "" : "'");
}

/* Left to itself, REPLAY runs 42 steps in January 2000 with no disease, and writes nothing. */
static void advise(const WriteJob *job, const char *path, Text *advice) {
    int64_t start = 0;
    int64_t end = 0;
    if (!job->written || !network_time_bounds(job->network, &start, &end))
        return;
    start = floor_divide(job->first_start, REPLAY_STEP) * REPLAY_STEP;
    bool is_packed = is_gzip_path(path);
    text_printf(
        advice,
        "To run it, %sput in your own disease (chances, and periods in seconds):\n  replay ",
        is_packed ? "unpack it, and " : "");
    add_shell_word(advice, (Slice){path, strlen(path) - (is_packed ? strlen(".gz") : 0)});
    text_printf(
        advice,
        " --start-time %" PRId64 " --iterations %" PRId64 " --cpu-only -q \\\n"
        "    --initial-infected 0.1 --infect-prob 0.05 --exposed-duration 86400 \\\n"
        "    --infectious-duration 432000 --resistant-duration 2592000 --summary-out summary.csv\n",
        start, MAX(-floor_divide(start - end, REPLAY_STEP), 1));
}

const Format replay_format = {
    .name = "replay",
    .title = "REPLAY",
    .unit = "contact",
    .holds = HAS_LABELLED_IDS,
    .needless = HAS_LAYERS | HAS_LABELS | HAS_COORDINATES | HAS_ATTRIBUTES | HAS_TWO_MODES |
                HAS_LIFETIMES | HAS_TIME_NAMES,
    .extension = ".txt",
    .flags = IS_ALWAYS_DATED | HEEDS_CUT,
    .probe = probe_replay,
    .read = read_replay,
    .advise = advise,
    .write = write_replay,
};
