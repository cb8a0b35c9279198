/* cgc.h: selecting, in place or into a new network. */
#include "api/handle.h"
#include "network/contact_limit.h"
#include "network/selection.h"

/* A selected network may have to repeat its selections from the first one on. */
static bool is_shared(const cgc_network *network) {
    return network->holders > 1 || network->origin;
}

static int64_t within_bounds(int64_t time) {
    return MAX(-TIME_BOUND, MIN(time, TIME_BOUND));
}

cgc_status cgc_select_time(cgc_network *network, int64_t from, int64_t to, cgc_window window) {
    static const WindowMode modes[] = {[CGC_WINDOW_OVERLAP] = WINDOW_OVERLAP,
                                       [CGC_WINDOW_START] = WINDOW_START,
                                       [CGC_WINDOW_INSIDE] = WINDOW_INSIDE};
    if (is_shared(network) || from > to || (size_t)window >= COUNT_OF(modes) ||
        network->load.network.time_kind == TIME_NONE)
        return CGC_BAD_ARGUMENT;
    Load *load = &network->load;
    Window taken = {within_bounds(from), within_bounds(to), modes[window]};
    load->window = intersect_windows(load->window, taken);
    load->has_origin |= taken.from > -TIME_BOUND;
    load->is_narrowed_otherwise = true;
    select_window(&load->network, taken);
    return CGC_OK;
}

cgc_status cgc_select_nodes(cgc_network *network, const uint64_t *ids, size_t count) {
    Network *own = &network->load.network;
    bool *keep = NEW_ARRAY(bool, own->node_count);
    cgc_status status = !keep ? CGC_NO_MEMORY : is_shared(network) ? CGC_BAD_ARGUMENT : CGC_OK;
    for (size_t i = 0; status == CGC_OK && i < count; i++) {
        Node node = first_node_from(own, ids[i]);
        if (node < own->node_count && own->ids[node] == ids[i])
            keep[node] = true;
        else
            status = CGC_BAD_ARGUMENT;
    }
    if (status == CGC_OK && !select_nodes(own, keep, NULL))
        status = CGC_NO_MEMORY;
    network->load.is_narrowed_otherwise |= status == CGC_OK;
    free(keep);
    return status;
}

cgc_status cgc_select_layers(cgc_network *network, const char *const *names, size_t count) {
    const Names *layers = &network->load.network.layers;
    bool *keep = NEW_ARRAY(bool, names_count(layers));
    cgc_status status = !keep ? CGC_NO_MEMORY : is_shared(network) ? CGC_BAD_ARGUMENT : CGC_OK;
    for (size_t i = 0; status == CGC_OK && i < count; i++) {
        uint32_t layer = names_find(layers, slice_of(names[i]));
        if (layer != NO_NAME)
            keep[layer] = true;
        else
            status = CGC_BAD_ARGUMENT;
    }
    if (status == CGC_OK)
        select_layers(&network->load.network, keep);
    network->load.is_narrowed_otherwise |= status == CGC_OK;
    free(keep);
    return status;
}

bool check_size(cgc_task *task, const Load *load, uint64_t most_contacts) {
    Diagnostics diagnostics = diagnostics_within(&load->diagnostics);
    (void)check_contact_limit(&load->network, most_contacts, &diagnostics);
    bool ok = hand_over(task, &diagnostics);
    diagnostics_free(&diagnostics);
    return ok;
}

cgc_status cgc_select(cgc_task *task, cgc_network *network, const char *const *options,
                      cgc_network **selected) {
    begin_call(task);
    cgc_network *handle = *selected = task->is_cancelled ? NULL : NEW(cgc_network);
    if (!handle)
        return end_call(task, false);
    Load *load = &handle->load;
    handle->holders = 1;
    handle->origin = network;
    network->holders++;
    bind_options(&handle->options.set, &select_options, &handle->selection);
    bool ok = set_named_options(&handle->options, options, &task->refusal) &&
              load_branch(load, &network->load);
    load->progress = &task->progress;
    ok = ok && apply_selection(load, &handle->selection, false, &task->refusal) &&
         (!handle->selection.merge ||
          (check_size(task, load, DEFAULT_MAX_CONTACTS) && apply_merge(load)));
    load->progress = NULL;
    if (!ok) {
        cgc_free(handle);
        *selected = NULL;
    }
    return end_call(task, ok);
}
