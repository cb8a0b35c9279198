/* cgc.h: loading, diagnostics and nodes. */
#include "load/load.h"
#include "api/handle.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

const char *cgc_version(void) {
    return CGC_VERSION;
}

bool read_count(const char *text, uint64_t *count) {
    int64_t number = 0;
    bool valid = parse_whole_number(slice_of(text), &number);
    *count = (uint64_t)number;
    return valid;
}

static bool publish(cgc_network *handle, const Diagnostic *diagnostic) {
    Arena *arena = &handle->diagnostics.arena;
    Text message = {0};
    describe_diagnostic(&message, diagnostic);
    const char *kept =
        message.failed ? NULL : arena_string(arena, text_string(&message), message.bytes.count);
    text_free(&message);
    cgc_diagnostic *shown = ARENA_NEW(arena, cgc_diagnostic, 1);
    Position begin;
    Position end;
    if (!kept || !shown || !locate(&handle->sources, MAX(diagnostic->span.begin, 1), &begin) ||
        !locate(&handle->sources, MAX(diagnostic->span.end, 1), &end))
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
    Diagnostics *list = &handle->diagnostics;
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

static bool read_options(const char *const *options, Load *load) {
    Phrase why;
    bool valid = true;
    for (; valid && options && *options; options += 2) {
        bool is_seed = strcmp(options[0], "seed") == 0;
        load->scenario.seed.given |= is_seed;
        if (!options[1])
            return false;
        if (is_seed || strcmp(options[0], "max-errors") == 0)
            valid = read_count(options[1], is_seed ? &load->scenario.seed.value
                                                   : &load->scenario.diagnostics->limit);
        else
            valid = set_read_option(&load->options, options[0], options[1], &why);
    }
    return valid;
}

static cgc_status load_from(const char *name, Inflow inflow, const char *const *options,
                            cgc_network **network) {
    cgc_network *handle = NEW(cgc_network);
    if (!handle)
        return CGC_NO_MEMORY;
    handle->diagnostics = (Diagnostics){.sources = &handle->sources, .limit = DEFAULT_MAX_ERRORS};
    for (Code code = 0; code < CODE_COUNT; code++)
        handle->diagnostics.silenced[code] = code_is_lint(code);
    Load load = {.scenario = {.sources = &handle->sources, .diagnostics = &handle->diagnostics}};
    cgc_status status =
        read_options(options, &load)
            ? finish_call(handle, 0, load_network(&load, name, &inflow, &handle->network))
            : CGC_BAD_ARGUMENT;
    int error = errno;
    inflow_free(&inflow);
    handle->diagnostics.limit = 0; /* so that a failed write always has its reason */
    if (status == CGC_OK || status == CGC_BAD_INPUT)
        *network = handle;
    else
        cgc_free(handle);
    errno = error;
    return status;
}

cgc_status cgc_load_file(const char *path, const char *const *options, cgc_network **network) {
    *network = NULL;
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return CGC_IO_ERROR;
    cgc_status status = load_from(path, inflow_from_file(descriptor), options, network);
    int error = errno;
    (void)close(descriptor);
    errno = error;
    return status;
}

cgc_status cgc_load_buffer(const char *name, const void *bytes, size_t size,
                           const char *const *options, cgc_network **network) {
    *network = NULL;
    return load_from(name ? name : "<buffer>", inflow_from_memory((Slice){bytes, size}), options,
                     network);
}

void cgc_free(cgc_network *network) {
    if (!network)
        return;
    network_free(&network->network);
    VEC_FREE(&network->published);
    diagnostics_free(&network->diagnostics);
    sources_free(&network->sources);
    free(network);
}

const cgc_diagnostic *cgc_diagnostic_at(const cgc_network *network, size_t index) {
    return index < network->published.count ? network->published.items[index] : NULL;
}

size_t cgc_node_count(const cgc_network *network) {
    return network->network.node_count;
}

cgc_status cgc_node_at(const cgc_network *network, size_t index, uint64_t *id, const char **label) {
    if (index >= network->network.node_count)
        return CGC_BAD_ARGUMENT;
    Slice text = label_of(&network->network, (Node)index);
    if (id)
        *id = network->network.ids[index];
    if (label)
        *label = text.length ? text.bytes : NULL;
    return CGC_OK;
}
