/* cgc reach: how many nodes each node can reach. */
#include "analysis/analysis.h"
#include "analysis/reach.h"

static bool tabulate(AnalysisJob *job, ResultTable *table) {
    static const char *const headings[] = {"node", "reach"};
    const Network *network = job->network;
    const PathModel *model = job->options;
    uint32_t *reach = NEW_ARRAY(uint32_t, network->node_count);
    bool ok = reach && count_reach(network, paths_in(job->window, *model, job->progress),
                                   REACH_BUDGET, reach);
    table_begin(table, headings, COUNT_OF(headings));
    for (Node node = 0; ok && node < network->node_count; node++) {
        table_node(table, node);
        table_number(table, reach[node]);
    }
    table_end(table);
    free(reach);
    return ok;
}

const Analysis reach_analysis = {
    .name = "reach",
    .operands = "INPUT",
    .summary = "Count the nodes that each node can reach in time",
    .example = "cgc reach scenario.cg --from 2025-09-01 --to 2025-09-08",
    .options = &model_options,
    .follows_paths = true,
    .tabulate = tabulate,
};
