/* cgc.h: loading, and what a network knows without a look at its contacts. */
#include "api/handle.h"
#include "diagnostics/options.h"

const char *cgc_version(void) {
    return CGC_VERSION;
}

/* Lines are otherwise found when first needed, which two threads must not do at once. */
static bool index_lines(const Sources *sources) {
    bool ok = true;
    for (size_t i = 0; ok && i < sources->files.count; i++)
        ok = locate(sources, sources->files.items[i]->base, &(Position){0});
    return ok;
}

/* The handle may have further options bound already. Faults of the content are no failure here. */
static bool load_into(cgc_task *task, cgc_network *handle, const char *name, const Slice *bytes,
                      const char *const *options) {
    Load *load = &handle->load;
    Refusal *refusal = &task->refusal;
    handle->holders = 1;
    load_begin(load);
    bind_options(&handle->options.set, &load_options, &handle->loading);
    bind_options(&handle->options.set, &error_limit_options, &load->diagnostics.limit);
    bind_options(&handle->options.set, &allow_options, load->diagnostics.silenced);
    load->progress = &task->progress;
    bool ok = !task->is_cancelled && set_named_options(&handle->options, options, refusal) &&
              (bytes ? load_memory(load, name, *bytes, &handle->loading, refusal)
                     : load_file(load, name, &handle->loading, refusal)) &&
              index_lines(&load->sources) && publish(&handle->published, &load->diagnostics);
    load->progress = load->file.progress = NULL;
    return ok;
}

static cgc_status load_without_task(const char *name, const Slice *bytes,
                                    const char *const *options, cgc_network **network) {
    cgc_task task = {0};
    cgc_network *handle = NEW(cgc_network);
    bool ok = handle && load_into(&task, handle, name, bytes, options);
    task.has_errors = ok && handle->load.diagnostics.counts[SEVERITY_ERROR];
    *network = ok ? handle : NULL;
    if (!ok)
        cgc_free(handle);
    return end_call(&task, ok);
}

cgc_status cgc_load_file(const char *path, const char *const *options, cgc_network **network) {
    return load_without_task(path, NULL, options, network);
}

cgc_status cgc_load_buffer(const char *name, const void *bytes, size_t size,
                           const char *const *options, cgc_network **network) {
    return load_without_task(name ? name : "<buffer>", &(Slice){bytes, size}, options, network);
}

cgc_status cgc_load(cgc_task *task, const char *name, const void *bytes, size_t size,
                    const char *const *options, cgc_network **network) {
    static const Option rows[] = {{"keep-going", NULL, &flag_type, .help = NULL}};
    static const OptionTable table = OPTION_TABLE(TOPIC_OWN, bool, rows);
    begin_call(task);
    cgc_network *handle = NEW(cgc_network);
    if (handle)
        bind_options(&handle->options.set, &table, &handle->keeps_going);
    bool ok = handle &&
              load_into(task, handle, name ? name : "<buffer>",
                        bytes ? &(Slice){bytes, size} : NULL, options) &&
              check_options_were_used(&handle->load, &task->refusal) &&
              (hand_over(task, &handle->load.diagnostics) ||
               (handle->keeps_going && !handle->load.file.fatal && !task->is_out_of_memory));
    *network = ok ? handle : NULL;
    if (!ok)
        cgc_free(handle);
    return end_call(task, ok);
}

void cgc_free(cgc_network *network) {
    while (network && --network->holders == 0) {
        cgc_network *origin = network->origin;
        load_free(&network->load);
        published_free(&network->published);
        named_options_free(&network->options);
        free(network);
        network = origin;
    }
}

const cgc_diagnostic *cgc_diagnostic_at(const cgc_network *network, size_t index) {
    return index < network->published.list.count ? network->published.list.items[index] : NULL;
}

size_t cgc_node_count(const cgc_network *network) {
    return network->load.network.node_count;
}

cgc_status cgc_node_at(const cgc_network *network, size_t index, uint64_t *id, const char **label) {
    if (index >= network->load.network.node_count)
        return CGC_BAD_ARGUMENT;
    Slice text = label_of(&network->load.network, (Node)index);
    if (id)
        *id = network->load.network.ids[index];
    if (label)
        *label = text.length ? text.bytes : NULL;
    return CGC_OK;
}

const char *cgc_layer_at(const cgc_network *network, size_t index) {
    const Names *layers = &network->load.network.layers;
    return index < names_count(layers) ? names_at(layers, (uint32_t)index).bytes : NULL;
}

const char *cgc_time_zone(const cgc_network *network) {
    const Network *own = &network->load.network;
    return own->time_kind != TIME_DATED ? NULL : own->zone ? text_string(&own->zone_name) : "UTC";
}

uint64_t cgc_expected_contacts(const cgc_network *network) {
    return network_contact_bound(&network->load.network);
}
