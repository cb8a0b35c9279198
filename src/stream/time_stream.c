#include "stream/time_stream.h"

#include "stream/cohorts.h"

void time_stream_open(TimeStream *stream, const Network *network, Progress *progress) {
    *stream = (TimeStream){.one_off = {network->contacts.items, network->contacts.count},
                           .progress = progress,
                           .network = network,
                           .bound = network_contact_bound(network)};
    stream->out_of_memory = !fuse_cohorts(network, &stream->fused) ||
                            !expansion_init(&stream->expansion, &stream->fused) ||
                            !scatter_init(&stream->scatter, network) ||
                            !VEC_RESERVE(&stream->merged, BATCH_SIZE) ||
                            !VEC_RESERVE(&stream->merged_separate, BATCH_SIZE);
}

static Batch take(Batch *from, size_t count) {
    Batch taken = {from->items, count};
    if (count)
        *from = (Batch){from->items + count, from->count - count};
    return taken;
}

/* An empty one has ended. `merged` has room for a batch. */
static Batch interleave(Batch *a, Batch *b, Contact *merged) {
    if (a->count == 0)
        return take(b, MIN(b->count, BATCH_SIZE));
    if (b->count == 0 || compare_by_time(&a->items[a->count - 1], b->items) < 0)
        return take(a, a->count);
    size_t count = 0;
    while (count < BATCH_SIZE && a->count && b->count) {
        int order = compare_by_time(a->items, b->items);
        merged[count++] = order <= 0 ? *a->items : *b->items;
        take(a, order <= 0);
        take(b, order >= 0);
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

bool time_stream_read(TimeStream *stream, Batch *batch) {
    stream->out_of_memory = stream->out_of_memory || !refill(stream);
    if (stream->out_of_memory)
        return false;
    *batch = interleave(&stream->recurring, &stream->separate, stream->merged.items);
    uint64_t one_offs_done = stream->network->contacts.count - stream->one_off.count;
    tell_progress(stream->progress, "working",
                  stream->expansion.expanded + stream->scatter.expanded + one_offs_done,
                  stream->bound);
    return batch->count > 0;
}

bool time_stream_close(TimeStream *stream) {
    expansion_free(&stream->expansion);
    fused_free(&stream->fused, stream->network);
    scatter_free(&stream->scatter);
    VEC_FREE(&stream->merged);
    VEC_FREE(&stream->merged_separate);
    return !stream->out_of_memory;
}
