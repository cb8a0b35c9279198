#include "formats/replay/cap.h"

#include "base/heap.h"
#include "base/sort.h"

/* The lines that touch a step all start within the step and the longest duration before it. */
static uint64_t bound_single_contacts(const Contacts *contacts) {
    int64_t longest = 0;
    for (size_t i = 0; i < contacts->count; i++)
        longest = MAX(longest, contacts->items[i].end - contacts->items[i].start);
    enum { STRIDE = 64 }; /* a bound need not be tight */
    size_t most = 0;
    for (size_t i = 0; i < contacts->count; i += STRIDE)
        if (contacts->items[i].start - contacts->items[i - most].start < longest + REPLAY_STEP)
            most += STRIDE;
    return MIN(most + STRIDE, contacts->count);
}

static uint64_t bound_load(const Network *network) {
    uint64_t bound = bound_single_contacts(&network->contacts);
    for (size_t i = 0; i < network->rules.count; i++) {
        const Rule *rule = &network->rules.items[i];
        const Schedule *schedule = &rule->schedule;
        int64_t span =
            rule->duration + REPLAY_STEP + (schedule->calendar ? DAY : 0); /* clocks change */
        uint64_t occurrences = MIN((uint64_t)(span / schedule->delta) + 1, schedule->count);
        bound = saturating_add(bound, saturating_multiply(rule->pairs.pair_count, occurrences));
    }
    return bound;
}

void cap_count_begin(CapCount *count, const Network *network, bool is_cut) {
    *count = (CapCount){.is_counting = true,
                        .greatest_load =
                            is_cut || network->cuts.are_in_force ? UINT64_MAX : bound_load(network),
                        .latest_end = INT64_MIN,
                        .previous_end = INT64_MIN};
    for (size_t i = 0; i < COUNT_OF(count->recent); i++)
        count->recent[i].start = NEVER;
}

enum { LONG_HEAP = 1024, SHARED_ENDS = 1 << 16 };

static Bunch *shared_end(const StepLoad *load, int64_t end) {
    return &load->shared[(uint64_t)end % SHARED_ENDS];
}

/* Contacts with lengths of their own give millions of bunches, but with few different ends. */
static bool open_bunch(StepLoad *load, Bunch bunch) {
    if (!load->shared && load->open.count >= LONG_HEAP)
        load->shared = NEW_ARRAY(Bunch, SHARED_ENDS);
    if (!VEC_RESERVE(&load->open, 1) || (!load->shared && load->open.count >= LONG_HEAP))
        return false;
    Bunch *shared = load->shared ? shared_end(load, bunch.end) : NULL;
    if (shared && shared->count && shared->end == bunch.end) {
        shared->count += bunch.count;
        return true;
    }
    if (shared && !shared->count) {
        *shared = bunch;
        bunch.count = 0;
    }
    HEAP_PUSH(&load->open, end, bunch);
    return true;
}

static bool add_load(StepLoad *load, Bunch bunch, int64_t step) {
    while (load->open.count && load->open.items[0].end <= step) {
        Bunch *ended = load->open.items;
        ended = ended->count ? ended : shared_end(load, ended->end);
        load->count -= ended->count;
        ended->count = 0;
        HEAP_DROP_LEAST(&load->open, end);
    }
    if (!open_bunch(load, bunch))
        return false;
    load->count += bunch.count;
    if (load->count > load->peak) {
        load->peak = load->count;
        load->peak_step = step;
    }
    return true;
}

/* A key of `starting` sorts the longest first, and has a count in its lowest bits. */
enum { COUNT_BITS = 24, FULL_COUNT = (1 << COUNT_BITS) - 1 };

static void sort_starting(CapCount *count) {
    count->out_of_memory |= !sort_keys(&count->starting, COUNT_BITS, &count->scratch);
    uint64_t *keys = count->starting.items;
    size_t kept = 0;
    for (size_t i = 0; i < count->starting.count; i++) {
        uint64_t joined = kept ? keys[kept - 1] + (keys[i] & FULL_COUNT) : 0;
        if (kept && (joined ^ keys[i]) <= FULL_COUNT && (keys[kept - 1] ^ keys[i]) <= FULL_COUNT)
            keys[kept - 1] = joined;
        else
            keys[kept++] = keys[i];
    }
    count->starting.count = kept;
}

/* Joining equal ends before each growth keeps the list as short as the number of different ones. */
static void set_aside(CapCount *count, size_t place) {
    Bunch bunch = count->recent[place];
    count->recent_used &= ~(UINT64_C(1) << place);
    if (count->starting.count == count->starting.capacity) {
        sort_starting(count);
        count->out_of_memory |= !VEC_RESERVE(&count->starting, count->starting.count + 1);
    }
    for (uint64_t some = 0; bunch.count; bunch.count -= some) {
        some = MIN(bunch.count, FULL_COUNT);
        count->out_of_memory |=
            !VEC_PUSH(&count->starting, (uint64_t)(LAST_TIME - bunch.end) << COUNT_BITS | some);
    }
}

static Bunch take_starting(const CapCount *count, size_t *at) {
    const uint64_t *keys = count->starting.items;
    uint64_t rank = keys[*at] >> COUNT_BITS;
    Bunch bunch = {count->start, LAST_TIME - (int64_t)rank, 0};
    for (; *at < count->starting.count && keys[*at] >> COUNT_BITS == rank; ++*at)
        bunch.count += keys[*at] & FULL_COUNT;
    return bunch;
}

static void count_starting(CapCount *count) {
    while (count->recent_used)
        set_aside(count, lowest_bit(count->recent_used));
    sort_starting(count);
    for (size_t at = 0; at < count->starting.count;) {
        Bunch bunch = take_starting(count, &at);
        count->outermost += bunch.end > count->latest_end ? bunch.count : 0;
        count->holders += bunch.end <= count->previous_end;
        count->latest_end = MAX(count->latest_end, bunch.end);
        count->previous_end = bunch.end;
        int64_t hour = floor_divide(bunch.start, REPLAY_STEP) * REPLAY_STEP;
        count->out_of_memory |=
            !add_load(&count->at_worst, bunch, bunch.start - REPLAY_STEP + 1) ||
            (bunch.start < bunch.end && !add_load(&count->on_the_hour, bunch, hour));
    }
    count->starting.count = 0;
    count->is_counting = !count->out_of_memory && cap_of(count) < count->greatest_load;
}

void begin_bunch(CapCount *count, size_t place, const Contact *line) {
    if (line->start != count->start)
        count_starting(count);
    else if (count->recent_used >> place & 1)
        set_aside(count, place);
    count->start = line->start;
    count->recent[place] = (Bunch){line->start, line->end, 0};
    count->recent_used |= UINT64_C(1) << place;
}

CapVerdict cap_count_end(CapCount *count) {
    if (count->is_counting)
        count_starting(count);
    VEC_FREE(&count->starting);
    VEC_FREE(&count->scratch);
    VEC_FREE(&count->on_the_hour.open);
    VEC_FREE(&count->at_worst.open);
    free(count->on_the_hour.shared);
    free(count->at_worst.shared);
    if (count->on_the_hour.peak > cap_of(count))
        return WILL_DROP;
    return count->on_the_hour.peak && count->at_worst.peak > cap_of(count) ? MAY_DROP : DROPS_NONE;
}
