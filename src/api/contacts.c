/* cgc.h: selecting and reading contacts. */
#include "api/handle.h"
#include "network/selection.h"
#include "stream/time_stream.h"

static int64_t within_bounds(int64_t time) {
    return MAX(-TIME_BOUND, MIN(time, TIME_BOUND));
}

cgc_status cgc_select_time(cgc_network *network, int64_t from, int64_t to, cgc_window window) {
    static const WindowMode modes[] = {[CGC_WINDOW_OVERLAP] = WINDOW_OVERLAP,
                                       [CGC_WINDOW_START] = WINDOW_START,
                                       [CGC_WINDOW_INSIDE] = WINDOW_INSIDE};
    if (network->open_readers || from > to || (size_t)window >= COUNT_OF(modes) ||
        network->load.network.time_kind == TIME_NONE)
        return CGC_BAD_ARGUMENT;
    network->load.window = (Window){within_bounds(from), within_bounds(to), modes[window]};
    select_window(&network->load.network, network->load.window);
    return CGC_OK;
}

cgc_status cgc_select_nodes(cgc_network *network, const uint64_t *ids, size_t count) {
    Network *own = &network->load.network;
    bool *keep = NEW_ARRAY(bool, own->node_count);
    cgc_status status = !keep ? CGC_NO_MEMORY : network->open_readers ? CGC_BAD_ARGUMENT : CGC_OK;
    for (size_t i = 0; status == CGC_OK && i < count; i++) {
        Node node = first_node_from(own, ids[i]);
        if (node < own->node_count && own->ids[node] == ids[i])
            keep[node] = true;
        else
            status = CGC_BAD_ARGUMENT;
    }
    if (status == CGC_OK && !select_nodes(own, keep, NULL))
        status = CGC_NO_MEMORY;
    free(keep);
    return status;
}

cgc_status cgc_select_layers(cgc_network *network, const char *const *names, size_t count) {
    const Names *layers = &network->load.network.layers;
    bool *keep = NEW_ARRAY(bool, names_count(layers));
    cgc_status status = !keep ? CGC_NO_MEMORY : network->open_readers ? CGC_BAD_ARGUMENT : CGC_OK;
    for (size_t i = 0; status == CGC_OK && i < count; i++) {
        uint32_t layer = names_find(layers, slice_of(names[i]));
        if (layer != NO_NAME)
            keep[layer] = true;
        else
            status = CGC_BAD_ARGUMENT;
    }
    if (status == CGC_OK)
        select_layers(&network->load.network, keep);
    free(keep);
    return status;
}

struct cgc_reader {
    cgc_network *handle;
    TimeStream stream;
    Batch batch;
};

cgc_status cgc_reader_open(cgc_network *network, cgc_reader **reader) {
    *reader = NEW(cgc_reader);
    if (!*reader)
        return CGC_NO_MEMORY;
    (*reader)->handle = network;
    time_stream_open(&(*reader)->stream, &network->load.network, NULL);
    network->open_readers++;
    return CGC_OK;
}

cgc_status cgc_read(cgc_reader *reader, cgc_contact *contacts, size_t capacity, size_t *count) {
    const Network *network = &reader->handle->load.network;
    Batch *batch = &reader->batch;
    for (*count = 0;
         *count < capacity && (batch->count || time_stream_read(&reader->stream, batch));
         batch->count--) {
        const Contact *contact = batch->items++;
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

void cgc_reader_close(cgc_reader *reader) {
    if (!reader)
        return;
    bool whole = time_stream_close(&reader->stream);
    (void)whole; /* cgc_read has said so already */
    reader->handle->open_readers--;
    free(reader);
}
