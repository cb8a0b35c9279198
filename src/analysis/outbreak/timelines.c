#include "analysis/outbreak/timelines.h"

#include "base/hash.h"
#include "base/heap.h"
#include "base/sort.h"

#include <math.h>

static bool add_share(Timelines *timelines, const Contact *contact) {
    size_t at = 0;
    while (at < timelines->shares.count && timelines->shares.items[at].layer < contact->layer)
        at++;
    if (at == timelines->shares.count || timelines->shares.items[at].layer != contact->layer) {
        if (!VEC_PUSH(&timelines->shares, (LayerShare){0}))
            return false;
        LayerShare *place = timelines->shares.items + at;
        memmove(place + 1, place, (timelines->shares.count - 1 - at) * sizeof *place);
        *place = (LayerShare){contact->layer, 0};
    }
    timelines->shares.items[at].rate += contact->value;
    return true;
}

static bool add_blend(Timelines *timelines, const Contact *open, size_t count) {
    timelines->shares.count = 0;
    for (size_t i = 0; i < count; i++)
        if (!add_share(timelines, &open[i]))
            return false;
    Slice bytes = {(const char *)timelines->shares.items,
                   timelines->shares.count * sizeof(LayerShare)};
    uint32_t blend = names_add(&timelines->blend_names, bytes);
    return blend != NO_NAME && VEC_PUSH(&timelines->blends, blend);
}

uint32_t layer_in(const Timelines *timelines, size_t segment, double unit) {
    Slice blend = names_at(&timelines->blend_names, timelines->blends.items[segment]);
    double left = unit * timelines->segments.items[segment].rate;
    LayerShare share = {0};
    for (size_t at = 0; at < blend.length && left > 0; at += sizeof share) {
        memcpy(&share, blend.bytes + at, sizeof share);
        left -= share.rate;
    }
    return (uint32_t)share.layer;
}

/* Of the contacts that are open in it. Its sum is filled in later. */
static bool add_segment(Timelines *timelines, const Law *law, Times times, double rate,
                        const Contact *open, size_t count) {
    double start = (double)(times.start - law->origin);
    double end = law->per_contact ? nextafter(start, INFINITY) : (double)(times.end - law->origin);
    return start == end || (VEC_PUSH(&timelines->segments, (Segment){start, end, rate, 0}) &&
                            (!law->keeps_layers || add_blend(timelines, open, count)));
}

/* Exact sums make a rate the same in whatever order the contacts come. */
static bool add_overlapping(Timelines *timelines, const Law *law, const Contacts *contacts,
                            size_t *next) {
    Contacts *open = &timelines->open;
    timelines->sum.count = 0;
    bool ok = true;
    int64_t now = contacts->items[*next].start;
    do {
        for (; ok && *next < contacts->count && contacts->items[*next].start == now; ++*next) {
            ok = VEC_RESERVE(open, 1) &&
                 exact_sum_add(&timelines->sum, contacts->items[*next].value);
            if (ok)
                HEAP_PUSH(open, end, contacts->items[*next]);
        }
        if (!ok)
            return false;
        int64_t end = open->items[0].end;
        end = *next < contacts->count ? MIN(end, contacts->items[*next].start) : end;
        ok = add_segment(timelines, law, (Times){now, end}, exact_sum_value(&timelines->sum),
                         open->items, open->count);
        for (now = end; ok && open->count && open->items[0].end == now;) {
            ok = exact_sum_add(&timelines->sum, -open->items[0].value);
            HEAP_DROP_LEAST(open, end);
        }
    } while (ok && open->count);
    return ok;
}

static bool add_segments(Timelines *timelines, const Law *law, const Contacts *contacts) {
    bool ok = true;
    for (size_t next = 0; ok && next < contacts->count;) {
        const Contact *contact = &contacts->items[next];
        if (next + 1 < contacts->count && contact[1].start < contact->end) {
            ok = add_overlapping(timelines, law, contacts, &next);
            continue;
        }
        ok = add_segment(timelines, law, (Times){contact->start, contact->end}, contact->value,
                         contact, 1);
        next++;
    }
    return ok;
}

/* Fills in the sums, and returns a hash. */
static uint64_t sum_up(Timelines *timelines, const Law *law, Timeline made) {
    uint64_t hash = 0;
    double total = 0;
    for (size_t i = made.first; i < made.first + made.count; i++) {
        Segment *segment = &timelines->segments.items[i];
        total += law->per_contact ? segment->rate : (segment->end - segment->start) * segment->rate;
        segment->after = total;
        hash += hash_real(hash_real(law->keeps_layers ? timelines->blends.items[i] : 0, total),
                          segment->start);
    }
    return hash;
}

static bool is_same(const Timelines *timelines, Timeline a, Timeline b) {
    const Segment *segments = timelines->segments.items;
    const uint32_t *blends = timelines->blends.items;
    bool same = a.count == b.count;
    for (size_t i = a.first, j = b.first; same && i < a.first + a.count; i++, j++)
        same = segments[i].start == segments[j].start && segments[i].end == segments[j].end &&
               segments[i].rate == segments[j].rate && (!blends || blends[i] == blends[j]);
    return same;
}

static bool grow_slots(Timelines *timelines) {
    size_t count = MAX(2 * timelines->slots.count, 1024);
    uint64_t *slots = NEW_ARRAY(uint64_t, count);
    for (size_t i = 0; slots && i < timelines->slots.count; i++) {
        uint64_t slot = timelines->slots.items[i];
        size_t at = (slot >> 32) & (count - 1);
        while (slot && slots[at])
            at = (at + 1) & (count - 1);
        slots[at] |= slot;
    }
    free(timelines->slots.items);
    timelines->slots = (Keys){slots, slots ? count : 0, count};
    return slots;
}

/* 1 - exp(-x) is at most 2x / (2 + x), which is far quicker to work out. */
static uint8_t bound_chance(double expected) {
    return expected < 1.9 ? (uint8_t)(256 * 2 * expected / (2 + expected) + 0.001) : UINT8_MAX;
}

static void describe(const Law *law, const Segment *segments, Timeline *timeline) {
    const Segment *last = &segments[timeline->count - 1];
    timeline->last = (float)last->end;
    if (timeline->last < last->end)
        timeline->last = nextafterf(timeline->last, INFINITY);
    size_t phase = 0;
    for (size_t i = 0; i < timeline->count; i++) {
        size_t end = phase_at(law, segments[i].end) + 1;
        double left = last->after - (i ? segments[i - 1].after : 0);
        if (end > phase)
            memset(timeline->chances + phase, bound_chance(law->hazard * left), end - phase);
        phase = end;
    }
}

bool add_timeline(Timelines *timelines, const Law *law, const Contacts *contacts,
                  uint32_t *number) {
    Timeline made = {.first = timelines->segments.count};
    *number = NO_TIMELINE;
    if (!add_segments(timelines, law, contacts) ||
        timelines->segments.count - made.first >= UINT32_MAX || timelines->all.count >= INT32_MAX ||
        (2 * timelines->all.count >= timelines->slots.count && !grow_slots(timelines)))
        return false;
    made.count = (uint32_t)(timelines->segments.count - made.first);
    if (made.count == 0)
        return true;
    uint64_t hash = sum_up(timelines, law, made) >> 32;
    uint64_t *slots = timelines->slots.items;
    size_t mask = timelines->slots.count - 1;
    size_t at = hash & mask;
    for (; slots[at]; at = (at + 1) & mask) {
        *number = (uint32_t)slots[at] - 1;
        if (slots[at] >> 32 == hash && is_same(timelines, timelines->all.items[*number], made)) {
            timelines->segments.count = made.first;
            timelines->blends.count = MIN(timelines->blends.count, made.first);
            return true;
        }
    }
    describe(law, &timelines->segments.items[made.first], &made);
    *number = (uint32_t)timelines->all.count;
    slots[at] = hash << 32 | (*number + 1);
    return VEC_PUSH(&timelines->all, made);
}

/* Sorts as the numbers do, but downward. */
static uint32_t falling_key(float number) {
    uint32_t bits = 0;
    memcpy(&bits, &number, sizeof bits);
    return bits >> 31 ? bits : INT32_MAX - bits;
}

uint32_t *rank_timelines(Timelines *timelines) {
    size_t count = timelines->all.count;
    VEC_FREE(&timelines->slots);
    Keys order = {0};
    Keys scratch = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < SEGMENTS_AT_ONCE; i++)
        ok = VEC_PUSH(&timelines->segments, (Segment){0});
    for (size_t i = 0; ok && i < count; i++)
        ok = VEC_PUSH(&order, (uint64_t)falling_key(timelines->all.items[i].last) << 32 | i);
    ok = ok && sort_keys(&order, 32, &scratch);
    VEC_FREE(&scratch);
    uint32_t *ranks = ok ? NEW_ARRAY(uint32_t, count) : NULL;
    Timeline *ranked = ranks ? NEW_ARRAY(Timeline, count) : NULL;
    for (size_t i = 0; ranked && i < order.count; i++) {
        ranks[(uint32_t)order.items[i]] = (uint32_t)i;
        ranked[i] = timelines->all.items[(uint32_t)order.items[i]];
    }
    VEC_FREE(&order);
    if (!ranked) {
        free(ranks);
        return NULL;
    }
    free(timelines->all.items);
    timelines->all.items = ranked;
    timelines->all.capacity = count;
    return ranks;
}

void timelines_free(Timelines *timelines) {
    VEC_FREE(&timelines->segments);
    VEC_FREE(&timelines->all);
    VEC_FREE(&timelines->blends);
    names_free(&timelines->blend_names);
    VEC_FREE(&timelines->slots);
    VEC_FREE(&timelines->open);
    VEC_FREE(&timelines->shares);
    VEC_FREE(&timelines->sum);
}
