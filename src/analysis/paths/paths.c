#include "analysis/paths/paths.h"

static const Option model_rows[] = {
    {"model", "contact|transit", &optional_choice_type,
     .help = "cross a contact at once, or ride it to its end"},
};
const OptionTable model_options = OPTION_TABLE(TOPIC_OWN, OptionalChoice, model_rows);

static const Option root_rows[] = {
    {"root", "NODE", &words_type, .help = "where paths start; may be repeated"},
};
const OptionTable root_options = OPTION_TABLE(TOPIC_OWN, Words, root_rows);

bool check_roots(const Words *roots, Refusal *refusal) {
    return roots->count || refuse_misuse(refusal, "say where paths start, with `--root NODE`");
}

static bool set_wait(void *field, const Option *option, const char *value, Refusal *refusal) {
    int64_t seconds = 0;
    bool in_days = false;
    bool is_zero = parse_duration(slice_of(value), &seconds, &in_days) && seconds == 0;
    bool ok = is_zero || length_type.set(&seconds, option, value, refusal);
    *(OptionalCount *)field = (OptionalCount){.value = (uint64_t)seconds, .given = true};
    return ok;
}

static const Option wait_rows[] = {
    {"min-wait", "LENGTH", SET_BY(set_wait), offsetof(Wait, least),
     .help = "stay at each node so long: the latent period"},
    {"max-wait", "LENGTH", SET_BY(set_wait), offsetof(Wait, most),
     .help = "and no longer than this, counted from arriving"},
};
const OptionTable wait_options = OPTION_TABLE(TOPIC_OWN, Wait, wait_rows);

bool check_wait(Wait wait, Refusal *refusal) {
    return !wait.most.given || wait.least.value <= wait.most.value ||
           refuse_misuse(refusal,
                         "`--min-wait` is over `--max-wait`; both count from arriving, so for an "
                         "infectious period of that length give `--max-wait %s`",
                         duration_text((int64_t)(wait.least.value + wait.most.value)).text);
}
