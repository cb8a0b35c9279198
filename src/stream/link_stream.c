#include "stream/link_stream.h"

#include "base/heap.h"

enum { INSERTION_LIMIT = 16 };

void link_stream_open(LinkStream *stream, const Network *network, LinkOptions options) {
    *stream = (LinkStream){.cutter.network = network};
    stream->out_of_memory = !gathering_init(&stream->gathered, network, options);
}

bool link_stream_close(LinkStream *stream) {
    gathering_free(&stream->gathered);
    VEC_FREE(&stream->strands);
    VEC_FREE(&stream->heap);
    VEC_FREE(&stream->cutter.held);
    return !stream->out_of_memory && !stream->cutter.out_of_memory;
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
    if (!strand->schedule)
        return false;
    strand->next.start -= strand->offset;
    bool goes_on = schedule_advance(strand->schedule, &strand->next);
    strand->next.start += strand->offset;
    return goes_on && (!strand->redrawn ||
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

static inline void advance_first(LinkStream *stream) {
    Strands *heap = &stream->heap;
    if (!advance(stream, heap->items))
        heap->items[0] = heap->items[--heap->count];
    if (heap->count > 1)
        sift_down(heap);
}

/* The contacts of overlapping occurrences come in any order, so each waits as a strand of its own.
 */
static void draw_times_due(LinkStream *stream) {
    Strands *heap = &stream->heap;
    while (heap->count && heap->items->duration == TIMES_TO_DRAW) {
        if (!redraw(&stream->gathered, heap->items, stream->partner, &stream->out_of_memory) ||
            !VEC_RESERVE(heap, 1)) {
            stream->out_of_memory = true;
            heap->count = 0;
            return;
        }
        Interval times = stream->gathered.times_redrawn;
        Strand single = {.group = heap->items->group,
                         .next.start = times.start,
                         .duration = times.end - times.start,
                         .kind = heap->items->kind,
                         .value = times.value};
        HEAP_PUSH_BY(heap, compare_strands, single);
        advance_first(stream);
    }
}

/* The heap is not empty. */
static void read_uncut(LinkStream *stream, Interval *contact) {
    Strands *heap = &stream->heap;
    int64_t start = heap->items->next.start;
    int64_t duration = heap->items->duration;
    stream->kind_read = heap->items->kind;
    *contact = (Interval){start, start + duration, heap->items->value};
    do {
        contact->value = MAX(contact->value, heap->items->value);
        advance_first(stream);
        if (heap->items->duration == TIMES_TO_DRAW)
            draw_times_due(stream);
    } while (heap->count && heap->items->next.start == start && heap->items->duration == duration &&
             heap->items->kind == stream->kind_read);
}

/* Feeds the cutter until its first piece is the link's next. False if there is none. */
static bool has_piece(LinkStream *stream) {
    Cutter *cutter = &stream->cutter;
    while (stream->heap.count &&
           (!cutter_peek(cutter) || stream->heap.items->next.start <= cutter_peek(cutter)->start)) {
        Interval times;
        read_uncut(stream, &times);
        Contact contact = {times.start,
                           times.end,
                           times.value,
                           stream->gathered.node,
                           stream->partner,
                           layer_of_kind(stream->kind_read),
                           direction_of_kind(stream->kind_read)};
        Remnant remnant;
        if (find_first_piece(cutter->network, &contact, &remnant))
            cutter_hold(cutter, remnant);
    }
    return cutter_peek(cutter);
}

bool link_stream_read(LinkStream *stream, Interval *contact) {
    if (stream->needs_cutter ? !has_piece(stream) : stream->heap.count == 0)
        return false;
    if (!stream->needs_cutter) {
        read_uncut(stream, contact);
        return true;
    }
    Contact piece = cutter_take(&stream->cutter);
    *contact = (Interval){piece.start, piece.end, piece.value};
    stream->kind_read = contact_kind(piece.direction, piece.layer);
    return true;
}

/* A sorted array is a heap. */
void link_stream_rewind(LinkStream *stream) {
    stream->cutter.held.count = 0;
    stream->heap.count = stream->link_end - stream->link_begin;
    for (size_t i = 0; i < stream->heap.count; i++)
        stream->heap.items[i] = stream->strands.items[stream->link_begin + i];
    if (stream->heap.items->duration == TIMES_TO_DRAW)
        draw_times_due(stream);
}

/* It may turn out to have no piece. */
static void begin_link(LinkStream *stream) {
    const Network *network = stream->gathered.network;
    const Strand *strands = stream->strands.items;
    stream->link_begin = stream->link_end;
    uint64_t group = strands[stream->link_begin].group;
    while (stream->link_end < stream->strands.count && strands[stream->link_end].group == group) {
        const Schedule *schedule = strands[stream->link_end++].schedule;
        stream->done += schedule ? schedule->count : 1;
    }
    stream->needs_cutter =
        stream->gathered.leaves_windows ||
        (network->cuts.are_in_force &&
         (network->is_windowed || is_affected(&network->cuts, stream->gathered.node) ||
          is_affected(&network->cuts, stream->partner)));
    link_stream_rewind(stream);
    stream->out_of_memory |= !tell_progress(stream->gathered.options.progress, "working",
                                            stream->done, stream->gathered.bound);
}

bool link_stream_next(LinkStream *stream, Link *link) {
    do {
        while (stream->link_end == stream->strands.count)
            if (!next_pair(stream))
                return false;
        begin_link(stream);
    } while (stream->needs_cutter && !has_piece(stream));
    uint64_t group = stream->strands.items[stream->link_begin].group;
    *link = (Link){stream->gathered.node, stream->partner, layer_of_kind(group),
                   direction_of_kind(group)};
    return !stream->out_of_memory;
}

static Interval read_extent(LinkStream *stream) {
    Interval extent = {.start = INT64_MAX, .end = INT64_MIN};
    link_stream_rewind(stream);
    for (Interval contact; link_stream_read(stream, &contact);) {
        extent.start = MIN(extent.start, contact.start);
        extent.end = MAX(extent.end, MAX(contact.end, contact.start + 1));
    }
    link_stream_rewind(stream);
    return extent;
}

Interval link_stream_extent(LinkStream *stream) {
    const Strand *strands = stream->strands.items;
    Interval extent = {.start = strands[stream->link_begin].next.start, .end = INT64_MIN};
    for (const Strand *strand = strands + stream->link_begin; strand < strands + stream->link_end;
         strand++) {
        if (strand->redrawn || stream->needs_cutter)
            return read_extent(stream);
        int64_t last =
            strand->schedule ? strand->schedule->last + strand->offset : strand->next.start;
        extent.end = MAX(extent.end, last + MAX(strand->duration, 1));
    }
    return extent;
}
