#include "cli/select.h"

#include "network/node_lookup.h"

/* A name may hold commas, so in both kinds of list the whole is tried first. */
Status mark_node_list(const Network *network, const char *list, bool *marks) {
    Slice rest = slice_of(list);
    if (mark_nodes(network, rest, marks))
        return STATUS_DONE;
    if (rest.bytes[0] == '[' && slice_ends_with(rest, "]"))
        rest = (Slice){rest.bytes + 1, rest.length - 2};
    for (Slice name; split_off(&rest, ',', &name);)
        if (!mark_nodes(network, trim(name), marks))
            return fail_unknown("node", trim(name), nearest_node(network, trim(name)).text);
    return STATUS_DONE;
}

static Status mark_layer_list(const Names *layers, const char *list, bool *marks, bool mark) {
    Slice rest = slice_of(list);
    uint32_t layer = names_find(layers, rest);
    if (layer != NO_NAME) {
        marks[layer] = mark;
        return STATUS_DONE;
    }
    for (Slice name; split_off(&rest, ',', &name);) {
        layer = names_find(layers, trim(name));
        if (layer == NO_NAME || layer == 0)
            return fail_unknown("layer", trim(name), names_nearest(layers, trim(name)));
        marks[layer] = mark;
    }
    return STATUS_DONE;
}

static Status apply_layers(const Settings *settings, Network *network) {
    if (settings->layers.count == 0 && settings->skipped_layers.count == 0)
        return STATUS_DONE;
    const Names *layers = &network->layers;
    bool *keep = NEW_ARRAY(bool, names_count(layers));
    if (!keep)
        return fail_for_memory();
    memset(keep, settings->layers.count == 0, names_count(layers));
    Status status = STATUS_DONE;
    for (size_t i = 0; status == STATUS_DONE && i < settings->layers.count; i++)
        status = mark_layer_list(layers, settings->layers.items[i], keep, true);
    for (size_t i = 0; status == STATUS_DONE && i < settings->skipped_layers.count; i++)
        status = mark_layer_list(layers, settings->skipped_layers.items[i], keep, false);
    select_layers(network, keep);
    free(keep);
    return status;
}

static Status apply_nodes(const Settings *settings, Network *network) {
    if (settings->nodes.count == 0)
        return STATUS_DONE;
    bool *keep = NEW_ARRAY(bool, network->node_count);
    Status status = keep ? STATUS_DONE : fail_for_memory();
    for (size_t i = 0; status == STATUS_DONE && i < settings->nodes.count; i++)
        status = mark_node_list(network, settings->nodes.items[i], keep);
    if (status == STATUS_DONE && !select_nodes(network, keep))
        status = fail_for_memory();
    free(keep);
    return status;
}

static Status resolve_time(const Settings *settings, const Network *network,
                           const TimeOption *option, int64_t *time) {
    if (!option->text)
        return STATUS_DONE;
    if (network->time_kind == TIME_NONE)
        return fail("the input has no times, so there is nothing to select at %s", option->text);
    if (!option->is_number && network->time_kind != TIME_DATED)
        return fail(
            "the input's times are plain numbers, so give one instead of %s, or put them on "
            "the calendar with `--origin DATE`",
            option->text);
    const ReadOptions *read = &settings->read;
    if (option->is_number && (read->has_origin || read->unit.seconds > 1 || read->unit.decimals))
        return fail("`--time-unit` and `--origin` put the input on the calendar, so give a date "
                    "instead of %s",
                    option->text);
    if (network->time_kind == TIME_DATED && option->value.clock > LAST_TIME + 1 &&
        option != &settings->to)
        return fail("%s lies after the year 9999; is it in milliseconds?", option->text);
    *time = instant_in(network->zone, option->value);
    return STATUS_DONE;
}

static Status find_window(const Settings *settings, const Network *network, Window *window) {
    *window = (Window){-TIME_BOUND, TIME_BOUND, (WindowMode)settings->window_mode};
    if (settings->at.text) {
        if (settings->from.text || settings->to.text || window->mode != WINDOW_OVERLAP)
            return fail_usage(settings, "`--at` cannot go with `--from`, `--to` or `--window`");
        Status status = resolve_time(settings, network, &settings->at, &window->from);
        window->to = window->from + 1;
        return status;
    }
    Status status = resolve_time(settings, network, &settings->from, &window->from);
    if (status == STATUS_DONE)
        status = resolve_time(settings, network, &settings->to, &window->to);
    if (status == STATUS_DONE && window->from > window->to)
        return fail_usage(settings, "`--from %s` lies after `--to %s`", settings->from.text,
                          settings->to.text);
    return status;
}

bool has_selection(const Settings *settings) {
    return settings->from.text || settings->to.text || settings->at.text || settings->nodes.count ||
           settings->layers.count || settings->skipped_layers.count;
}

Status apply_selection(const Settings *settings, Network *network, Window *window) {
    Status status = find_window(settings, network, window);
    if (status == STATUS_DONE)
        status = apply_layers(settings, network);
    if (status == STATUS_DONE)
        status = apply_nodes(settings, network);
    if (status == STATUS_DONE && (window->from != -TIME_BOUND || window->to != TIME_BOUND))
        select_window(network, *window);
    return status;
}
