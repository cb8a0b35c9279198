#include "stream/time_stream.h"

#include "stream/cohorts.h"

void time_stream_open(TimeStream *stream, const Network *network, Progress *progress) {
    *stream = (TimeStream){.one_off = {network->contacts.items, network->contacts.count},
                           .progress = progress,
                           .network = network,
                           .cutter.network = network,
                           .bound = network_contact_bound(network)};
    stream->out_of_memory = !fuse_cohorts(network, &stream->fused) ||
                            !expansion_init(&stream->expansion, &stream->fused) ||
                            !scatter_init(&stream->scatter, network) ||
                            !VEC_RESERVE(&stream->merged, BATCH_SIZE) ||
                            !VEC_RESERVE(&stream->pieces, BATCH_SIZE) ||
                            !VEC_RESERVE(&stream->merged_separate, BATCH_SIZE);
    stream->expansion.progress = stream->scatter.progress = progress;
}

/* An empty one has ended. `merged` has room for a batch. */
static Batch interleave(Batch *a, Batch *b, Contact *merged) {
    if (a->count == 0)
        return take_from(b, MIN(b->count, BATCH_SIZE));
    if (b->count == 0 || compare_by_time(&a->items[a->count - 1], b->items) < 0)
        return take_from(a, a->count);
    size_t count = 0;
    while (count < BATCH_SIZE && a->count && b->count) {
        int order = compare_by_time(a->items, b->items);
        merged[count++] =
            order < 0 || (order == 0 && a->items->value >= b->items->value) ? *a->items : *b->items;
        take_from(a, order <= 0);
        take_from(b, order >= 0);
    }
    return (Batch){merged, count};
}

static bool refill(TimeStream *stream) {
    if (stream->recurring.count == 0 && !expansion_read(&stream->expansion, &stream->recurring))
        return false;
    if (stream->separate.count)
        return true;
    if (stream->scattered.count == 0 && !scatter_read(&stream->scatter, &stream->scattered))
        return false;
    stream->separate =
        interleave(&stream->scattered, &stream->one_off, stream->merged_separate.items);
    return true;
}

static bool read_uncut(TimeStream *stream, Batch *batch) {
    stream->out_of_memory = stream->out_of_memory || !refill(stream);
    if (stream->out_of_memory)
        return false;
    *batch = interleave(&stream->recurring, &stream->separate, stream->merged.items);
    uint64_t one_offs_done = stream->network->contacts.count - stream->one_off.count;
    stream->out_of_memory = !tell_progress(
        stream->progress, "working",
        stream->expansion.expanded + stream->scatter.expanded + one_offs_done, stream->bound);
    return batch->count > 0;
}

/* A cut can change the order of contacts that are equal in this. */
static int compare_beginnings(const Contact *a, const Contact *b) {
    return a->start != b->start ? COMPARE(a->start, b->start)
           : a->u != b->u       ? COMPARE(a->u, b->u)
                                : COMPARE(a->v, b->v);
}

static bool is_out_of_reach(const Cuts *cuts, const Contact *contact) {
    return !is_affected(cuts, contact->u) && !is_affected(cuts, contact->v);
}

/* Most contacts are out of the reach of any cut. Copies those up to the next that is not. */
static size_t pass_run(TimeStream *stream, const Contact *held, Contact *out, size_t room) {
    const Network *network = stream->network;
    const Contact *next = stream->uncut.items;
    const Contact *end = next + MIN(stream->uncut.count, room);
    size_t count = 0;
    for (; next < end && is_out_of_reach(&network->cuts, next) &&
           (!held || compare_beginnings(next, held) <= 0);
         next++) {
        out[count] = *next;
        count += !network->is_windowed || filter_takes(&network->taken, next->start, next->end);
    }
    take_from(&stream->uncut, (size_t)(next - stream->uncut.items));
    return count;
}

/* Whether the next uncut contact can go straight out. If not, it is dropped or held. */
static bool passes_whole(TimeStream *stream, const Contact *held) {
    const Network *network = stream->network;
    const Contact *next = stream->uncut.items;
    Remnant remnant;
    if (!find_first_piece(network, next, &remnant))
        return false;
    if (coincide(&remnant.piece, next) && stream->uncut.count > 1 &&
        compare_beginnings(next, next + 1) && (!held || compare_beginnings(next, held)))
        return true;
    cutter_hold(&stream->cutter, remnant);
    return false;
}

static bool read_pieces(TimeStream *stream, Batch *batch) {
    Contact *pieces = stream->pieces.items;
    size_t count = 0;
    while (count < BATCH_SIZE && !stream->out_of_memory) {
        bool has_uncut = stream->uncut.count || read_uncut(stream, &stream->uncut);
        const Contact *held = cutter_peek(&stream->cutter);
        if (held && (!has_uncut || compare_beginnings(held, stream->uncut.items) < 0)) {
            pieces[count++] = cutter_take(&stream->cutter);
            continue;
        }
        if (!has_uncut)
            break;
        if (is_out_of_reach(&stream->network->cuts, stream->uncut.items)) {
            count += pass_run(stream, held, pieces + count, BATCH_SIZE - count);
            continue;
        }
        pieces[count] = *stream->uncut.items;
        count += passes_whole(stream, held);
        take_from(&stream->uncut, 1);
    }
    stream->out_of_memory |= stream->cutter.out_of_memory;
    *batch = (Batch){pieces, count};
    return count && !stream->out_of_memory;
}

bool time_stream_read(TimeStream *stream, Batch *batch) {
    return stream->network->cuts.are_in_force ? read_pieces(stream, batch)
                                              : read_uncut(stream, batch);
}

bool time_stream_close(TimeStream *stream) {
    VEC_FREE(&stream->cutter.held);
    VEC_FREE(&stream->pieces);
    expansion_free(&stream->expansion);
    fused_free(&stream->fused, stream->network);
    scatter_free(&stream->scatter);
    VEC_FREE(&stream->merged);
    VEC_FREE(&stream->merged_separate);
    return !stream->out_of_memory;
}
