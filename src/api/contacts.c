/* cgc.h: reading contacts. */
#include "api/handle.h"
#include "stream/time_stream.h"

struct cgc_reader {
    cgc_network *handle;
    Progress progress; /* is lent the cancellation of each task */
    TimeStream stream;
    Batch batch;
};

cgc_status cgc_reader_open(cgc_network *network, cgc_reader **reader) {
    *reader = NEW(cgc_reader);
    if (!*reader)
        return CGC_NO_MEMORY;
    (*reader)->handle = network;
    time_stream_open(&(*reader)->stream, &network->load.network, &(*reader)->progress);
    network->holders++;
    return CGC_OK;
}

/* Takes up to `most` contacts, and none at the end. */
static Batch take_contacts(cgc_reader *reader, size_t most) {
    Batch *batch = &reader->batch;
    if (most == 0 || (batch->count == 0 && !time_stream_read(&reader->stream, batch)))
        return (Batch){0};
    return take_from(batch, MIN(batch->count, most));
}

cgc_status cgc_read(cgc_reader *reader, cgc_contact *contacts, size_t capacity, size_t *count) {
    const Network *network = &reader->handle->load.network;
    *count = 0;
    for (Batch batch; (batch = take_contacts(reader, capacity - *count)).count;) {
        for (const Contact *contact = batch.items; contact < batch.items + batch.count; contact++)
            contacts[(*count)++] = (cgc_contact){contact->start,
                                                 contact->end,
                                                 network->ids[contact_source(contact)],
                                                 network->ids[contact_target(contact)],
                                                 contact->value,
                                                 names_at(&network->layers, contact->layer).bytes,
                                                 contact->direction != UNDIRECTED};
    }
    return reader->stream.out_of_memory ? CGC_NO_MEMORY : capacity ? CGC_OK : CGC_BAD_ARGUMENT;
}

static void fill_arrays(const cgc_contact_arrays *arrays, size_t at, Batch batch) {
    for (size_t i = 0; arrays->start && i < batch.count; i++)
        arrays->start[at + i] = batch.items[i].start;
    for (size_t i = 0; arrays->end && i < batch.count; i++)
        arrays->end[at + i] = batch.items[i].end;
    for (size_t i = 0; arrays->u && i < batch.count; i++)
        arrays->u[at + i] = contact_source(&batch.items[i]);
    for (size_t i = 0; arrays->v && i < batch.count; i++)
        arrays->v[at + i] = contact_target(&batch.items[i]);
    for (size_t i = 0; arrays->value && i < batch.count; i++)
        arrays->value[at + i] = batch.items[i].value;
    for (size_t i = 0; arrays->layer && i < batch.count; i++)
        arrays->layer[at + i] = batch.items[i].layer;
    for (size_t i = 0; arrays->directed && i < batch.count; i++)
        arrays->directed[at + i] = batch.items[i].direction != UNDIRECTED;
}

cgc_status cgc_read_arrays(cgc_task *task, cgc_reader *reader, const cgc_contact_arrays *arrays,
                           size_t capacity, size_t *count) {
    begin_call(task);
    *count = 0;
    if (capacity == 0)
        return end_call(task, refuse(&task->refusal, "the arrays have room for no contact"));
    reader->progress.cancellation = &task->is_cancelled;
    for (Batch batch; !task->is_cancelled &&
                      (batch = take_contacts(reader, MIN(capacity - *count, BATCH_SIZE))).count;
         *count += batch.count)
        fill_arrays(arrays, *count, batch);
    reader->progress.cancellation = NULL;
    return end_call(task, !task->is_cancelled && !reader->stream.out_of_memory);
}

void cgc_reader_close(cgc_reader *reader) {
    if (!reader)
        return;
    bool whole = time_stream_close(&reader->stream);
    (void)whole; /* cgc_read has said so already */
    cgc_free(reader->handle);
    free(reader);
}
