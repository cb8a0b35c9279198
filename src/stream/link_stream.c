#include "stream/link_stream.h"

enum { INSERTION_LIMIT = 16 };

void link_stream_open(LinkStream *stream, const Network *network, LinkOptions options) {
    *stream = (LinkStream){0};
    stream->out_of_memory = !gathering_init(&stream->gathered, network, options);
}

bool link_stream_close(LinkStream *stream) {
    gathering_free(&stream->gathered);
    VEC_FREE(&stream->strands);
    VEC_FREE(&stream->heap);
    return !stream->out_of_memory;
}

static inline int compare_strands(const void *left, const void *right) {
    const Strand *a = left;
    const Strand *b = right;
    if (a->group != b->group)
        return COMPARE(a->group, b->group);
    if (a->next.start != b->next.start)
        return COMPARE(a->next.start, b->next.start);
    if (a->duration != b->duration)
        return COMPARE(a->duration, b->duration);
    return COMPARE(a->kind, b->kind);
}

static inline bool advance(LinkStream *stream, Strand *strand) {
    return strand->schedule && schedule_advance(strand->schedule, &strand->next) &&
           (!strand->redrawn ||
            redraw(&stream->gathered, strand, stream->partner, &stream->out_of_memory));
}

static bool has_partner(LinkStream *stream) {
    while (!stream->out_of_memory && stream->partners_used == stream->gathered.partners.count) {
        stream->out_of_memory = !gather_next(&stream->gathered);
        stream->partners_used = 0;
        if (stream->gathered.node == NO_NODE)
            return false;
    }
    return !stream->out_of_memory;
}

/* Sorts the strands of the next partner. Redrawn ones may turn out to have no contact. */
static bool next_pair(LinkStream *stream) {
    if (!has_partner(stream))
        return false;
    Gathering *gathered = &stream->gathered;
    const uint64_t *keys = gathered->partners.items + stream->partners_used;
    size_t count = 1;
    while (count < gathered->partners.count - stream->partners_used &&
           keys[count] >> 32 == *keys >> 32)
        count++;
    stream->partner = (Node)(*keys >> 32);
    stream->partners_used += count;
    stream->strands.count = stream->heap.count = stream->link_end = 0;
    stream->out_of_memory =
        !VEC_RESERVE(&stream->strands, count) || !VEC_RESERVE(&stream->heap, count);
    Strand *strands = stream->strands.items;
    for (size_t i = 0; !stream->out_of_memory && i < count; i++) {
        Strand source = gathered->sources.items[(uint32_t)keys[i]];
        if (source.redrawn && !redraw(gathered, &source, stream->partner, &stream->out_of_memory))
            continue;
        size_t at = stream->strands.count++;
        for (; count <= INSERTION_LIMIT && at > 0 && compare_strands(&strands[at - 1], &source) > 0;
             at--)
            strands[at] = strands[at - 1];
        strands[at] = source;
    }
    if (stream->strands.count && count > INSERTION_LIMIT)
        qsort(strands, stream->strands.count, sizeof *strands, compare_strands);
    return !stream->out_of_memory;
}

/* A sorted array is a heap. */
void link_stream_rewind(LinkStream *stream) {
    stream->heap.count = stream->link_end - stream->link_begin;
    for (size_t i = 0; i < stream->heap.count; i++)
        stream->heap.items[i] = stream->strands.items[stream->link_begin + i];
}

bool link_stream_next(LinkStream *stream, Link *link) {
    while (stream->link_end == stream->strands.count)
        if (!next_pair(stream))
            return false;
    const Strand *strands = stream->strands.items;
    stream->link_begin = stream->link_end;
    uint64_t group = strands[stream->link_begin].group;
    while (stream->link_end < stream->strands.count && strands[stream->link_end].group == group) {
        const Schedule *schedule = strands[stream->link_end++].schedule;
        stream->done += schedule ? schedule->count : 1;
    }
    link_stream_rewind(stream);
    tell_progress(stream->gathered.options.progress, "working", stream->done,
                  stream->gathered.bound);
    *link =
        (Link){stream->gathered.node, stream->partner, (uint32_t)group, (Direction)(group >> 32)};
    return !stream->out_of_memory;
}

static int64_t last_start(LinkStream *stream, Strand strand) {
    if (strand.schedule && !strand.redrawn)
        return strand.schedule->last;
    int64_t last = strand.next.start;
    while (advance(stream, &strand))
        last = strand.next.start;
    return last;
}

Interval link_stream_extent(LinkStream *stream) {
    const Strand *strands = stream->strands.items;
    Interval extent = {.start = strands[stream->link_begin].next.start, .end = INT64_MIN};
    for (size_t i = stream->link_begin; i < stream->link_end; i++) {
        int64_t end = last_start(stream, strands[i]) + MAX(strands[i].duration, 1);
        extent.end = MAX(extent.end, end);
    }
    return extent;
}

static void sift_down(Strands *heap) {
    Strand *items = heap->items;
    Strand moving = items[0];
    size_t at = 0;
    for (size_t child = 1; child < heap->count; at = child, child = 2 * at + 1) {
        child += child + 1 < heap->count && compare_strands(&items[child + 1], &items[child]) < 0;
        if (compare_strands(&moving, &items[child]) <= 0)
            break;
        items[at] = items[child];
    }
    items[at] = moving;
}

bool link_stream_read(LinkStream *stream, Interval *contact) {
    Strands *heap = &stream->heap;
    if (heap->count == 0)
        return false;
    Strand *top = heap->items;
    int64_t start = top->next.start;
    int64_t duration = top->duration;
    uint64_t kind = top->kind;
    stream->direction_read = (Direction)(kind >> 32);
    *contact = (Interval){start, start + duration, top->value};
    do {
        if (!advance(stream, top))
            *top = heap->items[--heap->count];
        if (heap->count > 1)
            sift_down(heap);
    } while (heap->count && top->next.start == start && top->duration == duration &&
             top->kind == kind);
    return true;
}
