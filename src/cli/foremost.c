/* cgc foremost: the earliest-arrival tree, as a table or as a network. */
#include "analysis/foremost.h"
#include "cli/results.h"

typedef struct {
    Arrival *tree;
    Nodes nodes; /* those to show */
} Found;

static bool fill_tree(ResultTable *table, Input *input, const Settings *settings,
                      const void *context) {
    static const char *const headings[] = {"node", "arrival", "parent"};
    (void)input, (void)settings;
    const Found *found = context;
    table_begin(table, headings, COUNT_OF(headings));
    for (size_t i = 0; i < found->nodes.count; i++) {
        Node node = found->nodes.items[i];
        table_node(table, node);
        table_time(table, found->tree[node].arrival);
        table_node(table, found->tree[node].parent);
    }
    table_end(table);
    return true;
}

/* Leaves the nodes shown, and an arc for the contact through which each was reached. */
static bool reduce_to_tree(Network *network, const Found *found, bool *keep) {
    memset(keep, false, network->node_count);
    network->rules.count = network->contacts.count = 0;
    for (size_t i = 0; i < found->nodes.count; i++) {
        Node node = found->nodes.items[i];
        Contact arc = found->tree[node].via;
        keep[node] = true;
        arc.direction = U_TO_V;
        place_ends(&arc, found->tree[node].parent, node);
        if (found->tree[node].parent != NO_NODE && !VEC_PUSH(&network->contacts, arc))
            return false;
    }
    return sort_contacts(&network->contacts, KEEP_ONE) && select_nodes(network, keep);
}

static bool wants_a_network(const Settings *settings) {
    const char *path = settings->outputs.count ? settings->outputs.items[0] : "-";
    const Backend *named = backend_for_path(path);
    bool is_replay =
        slice_ends_with(slice_of(path), ".txt") || slice_ends_with(slice_of(path), ".txt.gz");
    return settings->format ||
           (!settings->json && named != &csv_backend && (named != &replay_backend || is_replay));
}

static Status find_target(const Settings *settings, const Network *network, bool *marks,
                          Node *target) {
    if (!settings->target)
        return STATUS_DONE;
    Status status = mark_node_list(network, settings->target, marks);
    for (Node node = 0; status == STATUS_DONE && node < network->node_count; node++) {
        if (marks[node] && *target != NO_NODE)
            return fail_usage(settings, "`--target` takes one node, and `%s` is several",
                              settings->target);
        *target = marks[node] ? node : *target;
        marks[node] = false;
    }
    return status;
}

static Status search_and_write(Input *input, const Settings *settings, bool *marks, Found *found) {
    Network *network = &input->network;
    Node target = NO_NODE;
    if (find_target(settings, network, marks, &target) != STATUS_DONE ||
        find_roots(settings, network, marks) != STATUS_DONE)
        return STATUS_FAILED;
    bool ok = find_foremost(network, marks, path_options(input, settings), found->tree) &&
              list_reached(network, found->tree, target, &found->nodes);
    progress_bar_erase(&input->reporter->bar);
    if (!ok)
        return fail_for_memory();
    if (found->nodes.count == 0)
        tell("no path reaches %s", settings->target);
    if (!wants_a_network(settings))
        return write_table(input, settings, fill_tree, found);
    return reduce_to_tree(network, found, marks) ? write_outputs(input, settings)
                                                 : fail_for_memory();
}

static Status use_input(Input *input, const Settings *settings) {
    Found found = {.tree = NEW_ARRAY(Arrival, input->network.node_count)};
    bool *marks = NEW_ARRAY(bool, input->network.node_count);
    Status status =
        found.tree && marks ? search_and_write(input, settings, marks, &found) : fail_for_memory();
    free(marks);
    free(found.tree);
    VEC_FREE(&found.nodes);
    return status;
}

static Status run_foremost(const Settings *settings) {
    return settings->roots.count
               ? run_on_input(settings, use_input)
               : fail_usage(settings, "say where paths start, with `--root NODE`");
}

const Command foremost_command = {
    .name = "foremost",
    .operands = "INPUT --root NODE",
    .summary = "Find when each node is first reached, and through whom",
    .example = "cgc foremost scenario.cg --root 1 --target 42",
    .option_groups = FOR_ANY_ANALYSIS | FOR_PATHS | FOR_ROOTS | FOR_FOREMOST,
    .run = run_foremost,
};
