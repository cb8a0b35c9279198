/* cgc.h: loading, diagnostics and nodes. */
#include "api/handle.h"
#include "diagnostics/options.h"

#include <errno.h>

const char *cgc_version(void) {
    return CGC_VERSION;
}

static bool publish(cgc_network *handle, const Diagnostic *diagnostic) {
    Arena *arena = &handle->load.diagnostics.arena;
    Text message = {0};
    describe_diagnostic(&message, diagnostic);
    const char *kept =
        message.failed ? NULL : arena_string(arena, text_string(&message), message.bytes.count);
    text_free(&message);
    cgc_diagnostic *shown = ARENA_NEW(arena, cgc_diagnostic, 1);
    Position begin;
    Position end;
    if (!kept || !shown || !locate(&handle->load.sources, MAX(diagnostic->span.begin, 1), &begin) ||
        !locate(&handle->load.sources, MAX(diagnostic->span.end, 1), &end))
        return false;
    *shown = (cgc_diagnostic){begin.source->name,
                              begin.line,
                              begin.column,
                              end.line,
                              end.column,
                              code_severity(diagnostic->code) == SEVERITY_ERROR,
                              code_name(diagnostic->code),
                              kept};
    return VEC_PUSH(&handle->published, shown);
}

cgc_status finish_call(cgc_network *handle, uint64_t errors_before, int error) {
    Diagnostics *list = &handle->load.diagnostics;
    bool ok = error != ENOMEM && !list->out_of_memory;
    while (ok && handle->published.count < list->kept.count)
        ok = publish(handle, list->kept.items[handle->published.count]);
    list->out_of_memory = false;
    errno = error;
    return !ok                                            ? CGC_NO_MEMORY
           : error                                        ? CGC_IO_ERROR
           : list->counts[SEVERITY_ERROR] > errors_before ? CGC_BAD_INPUT
                                                          : CGC_OK;
}

cgc_status set_named_options(const OptionSet *set, const char *const *options) {
    for (; options && *options; options += 2) {
        const BoundOption *bound = find_option(set, slice_of(options[0]));
        Refusal refusal = {0};
        if (!bound || !options[1])
            return CGC_BAD_ARGUMENT;
        if (!set_option(bound, "", options[1], &refusal))
            return *refusal.text ? CGC_BAD_ARGUMENT : CGC_NO_MEMORY;
    }
    return CGC_OK;
}

/* From the file of that name, unless there are `bytes`. */
static cgc_status load_from(const char *name, const Slice *bytes, const char *const *options,
                            cgc_network **network) {
    *network = NULL;
    cgc_network *handle = NEW(cgc_network);
    if (!handle)
        return CGC_NO_MEMORY;
    Load *load = &handle->load;
    load_begin(load);
    LoadOptions values = {0};
    OptionSet set = {0};
    bind_options(&set, &load_options, &values);
    bind_options(&set, &error_limit_options, &load->diagnostics.limit);
    Refusal refusal = {0};
    cgc_status status = set_named_options(&set, options);
    if (status == CGC_OK) {
        bool loaded = bytes ? load_memory(load, name, *bytes, &values, &refusal)
                            : load_file(load, name, &values, &refusal);
        status = finish_call(handle, 0, loaded ? 0 : refusal.error);
    }
    release_options(&set);
    load->diagnostics.limit = 0; /* so that a failed write always has its reason */
    if (status == CGC_OK || status == CGC_BAD_INPUT)
        *network = handle;
    else
        cgc_free(handle);
    errno = refusal.error;
    return status;
}

cgc_status cgc_load_file(const char *path, const char *const *options, cgc_network **network) {
    return load_from(path, NULL, options, network);
}

cgc_status cgc_load_buffer(const char *name, const void *bytes, size_t size,
                           const char *const *options, cgc_network **network) {
    return load_from(name ? name : "<buffer>", &(Slice){bytes, size}, options, network);
}

void cgc_free(cgc_network *network) {
    if (!network)
        return;
    load_free(&network->load);
    VEC_FREE(&network->published);

    free(network);
}

const cgc_diagnostic *cgc_diagnostic_at(const cgc_network *network, size_t index) {
    return index < network->published.count ? network->published.items[index] : NULL;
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
