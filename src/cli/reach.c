/* cgc reach: how many nodes each node can reach. */
#include "analysis/reach.h"
#include "cli/results.h"

static bool fill_reach(ResultTable *table, Input *input, const Settings *settings,
                       const void *context) {
    static const char *const headings[] = {"node", "reach"};
    (void)context;
    const Network *network = &input->network;
    uint32_t *reach = NEW_ARRAY(uint32_t, network->node_count);
    bool ok = reach && count_reach(network, path_options(input, settings), REACH_BUDGET, reach);
    progress_bar_erase(&input->reporter->bar);
    table_begin(table, headings, COUNT_OF(headings));
    for (Node node = 0; ok && node < network->node_count; node++) {
        table_node(table, node);
        table_number(table, reach[node]);
    }
    table_end(table);
    free(reach);
    return ok;
}

static Status use_input(Input *input, const Settings *settings) {
    return write_table(input, settings, fill_reach, NULL);
}

static Status run_reach(const Settings *settings) {
    return run_on_input(settings, use_input);
}

const Command reach_command = {
    .name = "reach",
    .operands = "INPUT",
    .summary = "Count the nodes that each node can reach in time",
    .example = "cgc reach scenario.cg --from 2025-09-01 --to 2025-09-08",
    .option_groups = FOR_ANY_ANALYSIS | FOR_PATHS,
    .run = run_reach,
};
