#include "analysis/paths/paths.h"

enum { TIDY_SLACK = 1024 };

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

void moments_open(Moments *moments, const Network *network, PathOptions options) {
    *moments = (Moments){.options = options, .lists = NEW_ARRAY(uint32_t, network->node_count)};
    time_stream_open(&moments->stream, network, options.progress);
    moments->out_of_memory = !moments->lists;
}

bool moments_close(Moments *moments) {
    VEC_FREE(&moments->openings);
    VEC_FREE(&moments->trips);
    free(moments->lists);
    return time_stream_close(&moments->stream) && !moments->out_of_memory;
}

/* There must be room for it. */
static void enlist(Moments *moments, Opening opening) {
    opening.next = moments->lists[opening.source];
    moments->openings.items[moments->openings.count++] = opening;
    moments->lists[opening.source] = (uint32_t)moments->openings.count;
}

/* Forgets closed contacts, so that memory follows the open ones. */
static void tidy(Moments *moments) {
    size_t count = moments->openings.count;
    for (size_t i = 0; i < count; i++)
        moments->lists[moments->openings.items[i].source] = 0;
    moments->openings.count = 0;
    for (size_t i = 0; i < count; i++)
        if (is_open(moments, &moments->openings.items[i].contact))
            enlist(moments, moments->openings.items[i]);
    moments->tidy_at = MAX(2 * moments->openings.count, TIDY_SLACK);
}

static bool take_in(Moments *moments, const Contact *contact) {
    if (moments->options.model == MODEL_TRANSIT && contact->start < contact->end)
        return contact->start < moments->now || contact->end > moments->options.to ||
               VEC_PUSH(&moments->trips, *contact);
    if (moments->openings.count >= UINT32_MAX - 2 || !VEC_RESERVE(&moments->openings, 2))
        return false;
    if (contact->u == contact->v || !is_open(moments, contact))
        return true;
    if (contact->direction != V_TO_U)
        enlist(moments, (Opening){*contact, contact->u, contact->v, 0});
    if (contact->direction != U_TO_V)
        enlist(moments, (Opening){*contact, contact->v, contact->u, 0});
    return true;
}

static bool has_contact(Moments *moments) {
    return !moments->out_of_memory &&
           (moments->batch.count || time_stream_read(&moments->stream, &moments->batch));
}

bool moments_next(Moments *moments) {
    if (!has_contact(moments))
        return false;
    moments->now = MAX(moments->batch.items->start, moments->options.from);
    if (moments->openings.count > moments->tidy_at)
        tidy(moments);
    moments->first_new = moments->openings.count;
    moments->trips.count = 0;
    for (; has_contact(moments) && moments->batch.items->start <= moments->now;
         moments->batch.count--)
        moments->out_of_memory = !take_in(moments, moments->batch.items++);
    return !moments->out_of_memory && moments->now <= moments->options.to;
}
