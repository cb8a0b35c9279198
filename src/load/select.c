#include "load/select.h"

#include "network/node_lookup.h"
#include "network/selection.h"
#include "stream/merge.h"

#define FIELD(name) .field = offsetof(SelectOptions, name)

static const Option rows[] = {
    {"from", "TIME", &time_type, FIELD(from), "select from this time on"},
    {"to", "TIME", &time_type, FIELD(to), "select up to this time"},
    {"window", "overlap|start|inside", &choice_type, FIELD(mode),
     "take contacts that overlap, start in or lie in it"},
    {"at", "TIME", &time_type, FIELD(at), "select what is active at this time"},
    {"nodes", "LIST", &words_type, FIELD(nodes),
     "select IDs, labels or groups, as 1,5..9 or role=nurse"},
    {"skip-nodes", "LIST", &words_type, FIELD(skipped_nodes), "leave these nodes out"},
    {"touching", "LIST", &words_type, FIELD(touched),
     "select contacts with an end among these nodes"},
    {"layer", "NAMES", &words_type, FIELD(layers), "select these layers"},
    {"skip-layer", "NAMES", &words_type, FIELD(skipped_layers), "leave these layers out"},
    {FIELD(merge), .nested = &merge_options},
};
const OptionTable select_options = OPTION_TABLE(TOPIC_SELECTION, SelectOptions, rows);

/* A name may hold commas, so the whole list is tried first. */
static bool mark_layer_list(const Names *layers, const char *list, bool *marks, bool mark,
                            Refusal *refusal) {
    Slice rest = slice_of(list);
    uint32_t layer = names_find(layers, rest);
    if (layer != NO_NAME) {
        marks[layer] = mark;
        return true;
    }
    for (Slice name; split_off(&rest, ',', &name);) {
        layer = names_find(layers, trim(name));
        if (layer == NO_NAME || layer == 0)
            return refuse_unknown(refusal, "layer", trim(name), names_nearest(layers, trim(name)));
        marks[layer] = mark;
    }
    return true;
}

static bool apply_layers(Network *network, const SelectOptions *options, Refusal *refusal) {
    if (options->layers.count == 0 && options->skipped_layers.count == 0)
        return true;
    const Names *layers = &network->layers;
    bool *keep = NEW_ARRAY(bool, names_count(layers));
    if (!keep)
        return false;
    memset(keep, options->layers.count == 0, names_count(layers));
    bool ok = true;
    for (size_t i = 0; ok && i < options->layers.count; i++)
        ok = mark_layer_list(layers, options->layers.items[i], keep, true, refusal);
    for (size_t i = 0; ok && i < options->skipped_layers.count; i++)
        ok = mark_layer_list(layers, options->skipped_layers.items[i], keep, false, refusal);
    select_layers(network, keep);
    free(keep);
    return ok;
}

static bool selects_nodes(const SelectOptions *options) {
    return options->nodes.count || options->skipped_nodes.count || options->touched.count;
}

static bool apply_nodes(Network *network, const SelectOptions *options, Refusal *refusal) {
    if (!selects_nodes(options))
        return true;
    bool *keep = NEW_ARRAY(bool, network->node_count);
    bool *skipped = NEW_ARRAY(bool, network->node_count);
    bool *touched = NEW_ARRAY(bool, network->node_count);
    bool ok = keep && skipped && touched &&
              mark_node_lists(network, &options->nodes, keep, refusal) &&
              mark_node_lists(network, &options->skipped_nodes, skipped, refusal) &&
              mark_node_lists(network, &options->touched, touched, refusal);
    for (Node node = 0; ok && node < network->node_count; node++)
        keep[node] = (keep[node] || options->nodes.count == 0) && !skipped[node];
    ok = ok && select_nodes(network, keep, options->touched.count ? touched : NULL);
    free(keep);
    free(skipped);
    free(touched);
    return ok;
}

bool resolve_time(const Load *load, const TimeOption *option, bool is_end, int64_t *time,
                  Refusal *refusal) {
    const Network *network = &load->network;
    const ReadOptions *read = &load->file.options;
    if (!option->text)
        return true;
    if (network->time_kind == TIME_NONE)
        return refuse(refusal, "the input has no times, so there is nothing to select at %s",
                      option->text);
    if (!option->is_number && network->time_kind != TIME_DATED)
        return refuse(
            refusal,
            "the input's times are plain numbers, so give one instead of %s, or put them on "
            "the calendar with `--origin DATE`",
            option->text);
    if (option->is_number && (read->origin.text || read->unit.seconds > 1 || read->unit.decimals))
        return refuse(refusal,
                      "`--time-unit` and `--origin` put the input on the calendar, so give a date "
                      "instead of %s",
                      option->text);
    if (network->time_kind == TIME_DATED && option->value.clock > LAST_TIME + 1 && !is_end)
        return refuse(refusal, "%s lies after the year 9999; is it in milliseconds?", option->text);
    *time = instant_in(network->zone, option->value);
    return true;
}

static bool find_window(const Load *load, const SelectOptions *options, Window *window,
                        Refusal *refusal) {
    *window = (Window){-TIME_BOUND, TIME_BOUND, options->mode};
    if (window->mode != WINDOW_OVERLAP && !options->from.text && !options->to.text &&
        load->network.is_windowed)
        return refuse(refusal, "`--window` goes with `--from` or `--to` in the same selection");
    if (options->at.text) {
        if (options->from.text || options->to.text || window->mode != WINDOW_OVERLAP)
            return refuse_misuse(refusal, "`--at` cannot go with `--from`, `--to` or `--window`");
        bool ok = resolve_time(load, &options->at, false, &window->from, refusal);
        window->to = window->from + 1;
        return ok;
    }
    return resolve_time(load, &options->from, false, &window->from, refusal) &&
           resolve_time(load, &options->to, true, &window->to, refusal) &&
           (window->from <= window->to || refuse_misuse(refusal, "`--from %s` lies after `--to %s`",
                                                        options->from.text, options->to.text));
}

bool has_selection(const SelectOptions *options) {
    return options->from.text || options->to.text || options->at.text || selects_nodes(options) ||
           options->layers.count || options->skipped_layers.count;
}

Window intersect_windows(Window before, Window added) {
    int64_t from = MAX(before.from, added.from);
    return (Window){from, MAX(MIN(before.to, added.to), from),
                    added.mode == WINDOW_OVERLAP ? before.mode : added.mode};
}

bool apply_selection(Load *load, const SelectOptions *options, bool takes_end, Refusal *refusal) {
    Window taken;
    if (!VEC_PUSH(&load->selections, options) || !find_window(load, options, &taken, refusal) ||
        !apply_layers(&load->network, options, refusal) ||
        !apply_nodes(&load->network, options, refusal))
        return false;
    load->window = intersect_windows(load->window, taken);
    load->has_origin |= options->from.text != NULL;
    taken.to +=
        takes_end && options->to.text && taken.mode == WINDOW_OVERLAP && taken.to < TIME_BOUND;
    if (taken.from != -TIME_BOUND || taken.to != TIME_BOUND)
        select_window(&load->network, taken);
    return true;
}

bool repeat_selections(Load *load, const Load *model, bool takes_end, Refusal *refusal) {
    bool ok = true;
    for (size_t i = 0; ok && i < model->selections.count; i++)
        ok = apply_selection(load, model->selections.items[i], takes_end, refusal) &&
             (!model->selections.items[i]->merge || apply_merge(load));
    return ok;
}

bool apply_merge(Load *load) {
    Network merged;
    LinkOptions links = {.by_direction = true, .by_layer = true, .progress = load->progress};
    bool ok = merge_contacts(&load->network, links, &merged);
    VEC_FREE(&load->network.contacts);
    load->network = merged;
    return ok;
}
