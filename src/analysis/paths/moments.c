#include "analysis/paths/moments.h"

enum { TIDY_SLACK = 1024 };

void moments_open(Moments *moments, const Network *network, PathOptions options) {
    *moments = (Moments){.options = options, .lists = NEW_ARRAY(uint32_t, network->node_count)};
    time_stream_open(&moments->stream, network, options.progress);
    moments->out_of_memory = !moments->lists;
}

bool moments_close(Moments *moments) {
    VEC_FREE(&moments->open);
    VEC_FREE(&moments->terms);
    VEC_FREE(&moments->trips);
    free(moments->lists);
    return time_stream_close(&moments->stream) && !moments->out_of_memory;
}

static bool have_same_terms(const Contact *a, const Contact *b) {
    return a->end == b->end && a->start == b->start && a->layer == b->layer &&
           a->direction == b->direction && a->value == b->value;
}

/* There must be room for it. */
static inline void enlist(Moments *moments, Node u, Node v, const Contact *terms) {
    Contacts *known = &moments->terms;
    if (known->count == 0 || !have_same_terms(&known->items[known->count - 1], terms))
        known->items[known->count++] = *terms;
    uint32_t way = 2 * (uint32_t)moments->open.count + 1;
    moments->open.items[moments->open.count++] =
        (OpenContact){{u, v}, {moments->lists[u], moments->lists[v]}, (uint32_t)known->count - 1};
    if (terms->direction != V_TO_U)
        moments->lists[u] = way;
    if (terms->direction != U_TO_V)
        moments->lists[v] = way + 1;
}

/* Forgets closed contacts, so that memory follows the open ones. Neither list overtakes what is
 * still to be read of it. */
static void tidy(Moments *moments) {
    size_t count = moments->open.count;
    const OpenContact *open = moments->open.items;
    for (size_t i = 0; i < count; i++)
        moments->lists[open[i].ends[0]] = moments->lists[open[i].ends[1]] = 0;
    moments->open.count = moments->terms.count = 0;
    for (size_t i = 0; i < count; i++) {
        Contact terms = moments->terms.items[open[i].terms];
        if (is_open(moments, &terms))
            enlist(moments, open[i].ends[0], open[i].ends[1], &terms);
    }
    moments->tidy_at = MAX(2 * moments->open.count, TIDY_SLACK);
}

static bool take_in(Moments *moments, const Contact *contact) {
    if (moments->options.model == MODEL_TRANSIT && contact->start < contact->end)
        return contact->start < moments->now || contact->end > moments->options.to ||
               VEC_PUSH(&moments->trips, *contact);
    if (moments->open.count >= INT32_MAX || !VEC_RESERVE(&moments->open, 1) ||
        !VEC_RESERVE(&moments->terms, 1))
        return false;
    if (contact->u != contact->v && is_open(moments, contact))
        enlist(moments, contact->u, contact->v, contact);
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
    if (moments->open.count > moments->tidy_at)
        tidy(moments);
    moments->first_new = moments->open.count;
    moments->trips.count = 0;
    for (; has_contact(moments) && moments->batch.items->start <= moments->now;
         moments->batch.count--)
        moments->out_of_memory = !take_in(moments, moments->batch.items++);
    return !moments->out_of_memory && moments->now <= moments->options.to;
}
