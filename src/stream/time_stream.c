#include "stream/time_stream.h"

#include "stream/cohorts.h"

void time_stream_open(TimeStream *stream, const Network *network, Progress *progress) {
    *stream = (TimeStream){.one_off = {network->contacts.items, network->contacts.count},
                           .progress = progress,
                           .network = network,
                           .bound = network_contact_bound(network)};
    stream->out_of_memory = !fuse_cohorts(network, &stream->fused) ||
                            !expansion_init(&stream->expansion, &stream->fused) ||
                            !VEC_RESERVE(&stream->merged, BATCH_SIZE);
}

static Batch take(Batch *from, size_t count) {
    Batch taken = {from->items, count};
    if (count)
        *from = (Batch){from->items + count, from->count - count};
    return taken;
}

static Batch interleave(TimeStream *stream) {
    Batch *recurring = &stream->recurring;
    Batch *one_off = &stream->one_off;
    if (recurring->count == 0)
        return take(one_off, MIN(one_off->count, BATCH_SIZE));
    if (one_off->count == 0 ||
        compare_by_time(&recurring->items[recurring->count - 1], one_off->items) < 0)
        return take(recurring, recurring->count);
    size_t count = 0;
    while (count < BATCH_SIZE && recurring->count && one_off->count) {
        int order = compare_by_time(recurring->items, one_off->items);
        stream->merged.items[count++] = order <= 0 ? *recurring->items : *one_off->items;
        take(recurring, order <= 0);
        take(one_off, order >= 0);
    }
    return (Batch){stream->merged.items, count};
}

bool time_stream_read(TimeStream *stream, Batch *batch) {
    if (!stream->out_of_memory && stream->recurring.count == 0)
        stream->out_of_memory = !expansion_read(&stream->expansion, &stream->recurring);
    if (stream->out_of_memory)
        return false;
    *batch = interleave(stream);
    uint64_t one_offs_done = stream->network->contacts.count - stream->one_off.count;
    tell_progress(stream->progress, "working", stream->expansion.expanded + one_offs_done,
                  stream->bound);
    return batch->count > 0;
}

bool time_stream_close(TimeStream *stream) {
    expansion_free(&stream->expansion);
    fused_free(&stream->fused, stream->network);
    VEC_FREE(&stream->merged);
    return !stream->out_of_memory;
}
