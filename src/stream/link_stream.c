#include "stream/link_stream.h"

#include "base/sort.h"

enum { INSERTION_LIMIT = 16 };

static bool passes(const LinkOptions *options, Direction direction, uint32_t layer) {
    return !(direction == UNDIRECTED ? options->skip_edges : options->skip_arcs) &&
           (!options->one_layer || layer == options->layer);
}

static bool start_sources(LinkStream *stream) {
    const Network *network = stream->network;
    if (network->contacts.count > UINT32_MAX || !row_merge_init(&stream->rows, network))
        return false;
    for (uint32_t i = 0; i < network->rules.count; i++) {
        const Rule *rule = &network->rules.items[i];
        if (passes(&stream->options, rule->direction, rule->layer)) {
            row_merge_add(&stream->rows, i);
            stream->bound = saturating_add(stream->bound, rule_contact_bound(rule));
        }
    }
    for (size_t i = 0; i < network->contacts.count; i++) {
        const Contact *contact = &network->contacts.items[i];
        if (passes(&stream->options, contact->direction, contact->layer) &&
            !VEC_PUSH(&stream->one_offs, (uint64_t)contact->u << 32 | i))
            return false;
    }
    stream->bound = saturating_add(stream->bound, stream->one_offs.count);
    return sort_keys(&stream->one_offs, 32, &stream->scratch);
}

void link_stream_open(LinkStream *stream, const Network *network, LinkOptions options) {
    *stream = (LinkStream){.network = network, .options = options};
    stream->out_of_memory = !start_sources(stream);
}

bool link_stream_close(LinkStream *stream) {
    row_merge_free(&stream->rows);
    VEC_FREE(&stream->one_offs);
    drawn_free(&stream->drawn);
    VEC_FREE(&stream->sources);
    VEC_FREE(&stream->partners);
    VEC_FREE(&stream->scratch);
    VEC_FREE(&stream->strands);
    VEC_FREE(&stream->heap);
    return !stream->out_of_memory;
}

static bool add_source(LinkStream *stream, Strand strand, Direction direction, uint32_t layer,
                       const Node *partners, size_t count) {
    strand.kind = (uint64_t)direction << 32 | layer;
    strand.group = (uint64_t)(stream->options.by_direction ? direction : UNDIRECTED) << 32 |
                   (stream->options.by_layer ? layer : 0);
    size_t source = stream->sources.count;
    if (source > UINT32_MAX || !VEC_PUSH(&stream->sources, strand) ||
        !VEC_RESERVE(&stream->partners, count))
        return false;
    uint64_t *keys = stream->partners.items + stream->partners.count;
    for (size_t i = 0; i < count; i++)
        keys[i] = (uint64_t)partners[i] << 32 | source;
    stream->partners.count += count;
    return true;
}

/* Partners with the same times share a strand. */
static bool add_drawn(LinkStream *stream, const Rule *rule, int64_t start, Partners drawn) {
    size_t together = drawn.times ? 1 : drawn.count;
    for (size_t i = 0; i < drawn.count; i += together) {
        Times times = drawn.times ? drawn.times[i] : (Times){start, start + rule->duration};
        Strand strand = {
            .next.start = times.start, .duration = times.end - times.start, .value = 1};
        if (!add_source(stream, strand, rule->direction, rule->layer, drawn.items + i, together))
            return false;
    }
    return true;
}

static bool add_draws(LinkStream *stream, const Rule *rule, const Row *row) {
    Occurrence next = rule->schedule.first;
    do {
        Partners drawn;
        if (!find_partners(stream->network, rule, row, next.start, &stream->drawn, &drawn) ||
            !add_drawn(stream, rule, next.start, drawn))
            return false;
    } while (schedule_advance(&rule->schedule, &next));
    return true;
}

static bool add_row(LinkStream *stream, RuleRow found) {
    const Rule *rule = &stream->network->rules.items[found.rule];
    if (!is_regular(rule))
        return add_draws(stream, rule, found.row);
    Strand strand = {.next = rule->schedule.first,
                     .duration = rule->duration,
                     .schedule = &rule->schedule,
                     .value = 1};
    return add_source(stream, strand, rule->direction, rule->layer,
                      stream->network->partners.items + found.row->first, found.row->count);
}

static bool add_one_off(LinkStream *stream, const Contact *contact) {
    Strand strand = {.next = {.start = contact->start},
                     .duration = contact->end - contact->start,
                     .value = contact->value};
    return add_source(stream, strand, contact->direction, contact->layer, &contact->v, 1);
}

static Node next_one_off_node(const LinkStream *stream) {
    return stream->one_offs_used < stream->one_offs.count
               ? (Node)(stream->one_offs.items[stream->one_offs_used] >> 32)
               : NO_NODE;
}

/* False at the end, and when memory runs out. */
static bool next_node(LinkStream *stream) {
    if (stream->row_count == 0)
        stream->row_count = row_merge_next(&stream->rows);
    Node row_node = stream->row_count ? stream->rows.found->row->node : NO_NODE;
    stream->node = MIN(row_node, next_one_off_node(stream));
    if (stream->node == NO_NODE)
        return false;
    stream->sources.count = stream->partners.count = stream->partners_used = 0;
    bool ok = true;
    while (ok && stream->node == row_node && stream->row_count)
        ok = add_row(stream, stream->rows.found[--stream->row_count]);
    while (ok && stream->node == next_one_off_node(stream)) {
        uint32_t index = (uint32_t)stream->one_offs.items[stream->one_offs_used++];
        ok = add_one_off(stream, &stream->network->contacts.items[index]);
    }
    stream->out_of_memory = !(ok && sort_keys(&stream->partners, 32, &stream->scratch));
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

static bool next_pair(LinkStream *stream) {
    while (stream->partners_used == stream->partners.count)
        if (!next_node(stream))
            return false;
    const uint64_t *keys = stream->partners.items + stream->partners_used;
    size_t count = 1;
    while (count < stream->partners.count - stream->partners_used &&
           keys[count] >> 32 == *keys >> 32)
        count++;
    stream->partner = (Node)(*keys >> 32);
    stream->partners_used += count;
    stream->strands.count = stream->heap.count = stream->link_end = 0;
    stream->out_of_memory =
        !VEC_RESERVE(&stream->strands, count) || !VEC_RESERVE(&stream->heap, count);
    if (stream->out_of_memory)
        return false;
    Strand *strands = stream->strands.items;
    for (size_t i = 0; i < count; i++) {
        const Strand *source = &stream->sources.items[(uint32_t)keys[i]];
        size_t at = i;
        while (count <= INSERTION_LIMIT && at > 0 &&
               compare_strands(&strands[at - 1], source) > 0) {
            strands[at] = strands[at - 1];
            at--;
        }
        strands[at] = *source;
    }
    if (count > INSERTION_LIMIT)
        qsort(strands, count, sizeof *strands, compare_strands);
    stream->strands.count = count;
    return true;
}

/* A sorted array is a heap. */
void link_stream_rewind(LinkStream *stream) {
    stream->heap.count = stream->link_end - stream->link_begin;
    for (size_t i = 0; i < stream->heap.count; i++)
        stream->heap.items[i] = stream->strands.items[stream->link_begin + i];
}

bool link_stream_next(LinkStream *stream, Link *link) {
    if (stream->out_of_memory || (stream->link_end == stream->strands.count && !next_pair(stream)))
        return false;
    const Strand *strands = stream->strands.items;
    stream->link_begin = stream->link_end;
    uint64_t group = strands[stream->link_begin].group;
    while (stream->link_end < stream->strands.count && strands[stream->link_end].group == group) {
        const Schedule *schedule = strands[stream->link_end++].schedule;
        stream->done += schedule ? schedule->count : 1;
    }
    link_stream_rewind(stream);
    tell_progress(stream->options.progress, "working", stream->done, stream->bound);
    *link = (Link){stream->node, stream->partner, (uint32_t)group, (Direction)(group >> 32)};
    return true;
}

Interval link_stream_extent(const LinkStream *stream) {
    const Strand *strands = stream->strands.items;
    Interval extent = {.start = strands[stream->link_begin].next.start, .end = INT64_MIN};
    for (size_t i = stream->link_begin; i < stream->link_end; i++) {
        int64_t last = strands[i].schedule ? strands[i].schedule->last : strands[i].next.start;
        extent.end = MAX(extent.end, last + MAX(strands[i].duration, 1));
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
        if (!top->schedule || !schedule_advance(top->schedule, &top->next))
            *top = heap->items[--heap->count];
        if (heap->count > 1)
            sift_down(heap);
    } while (heap->count && top->next.start == start && top->duration == duration &&
             top->kind == kind);
    return true;
}
