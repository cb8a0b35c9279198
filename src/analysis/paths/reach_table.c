/* cgc reach: how many nodes each node can reach, or be reached by. */
#include "analysis/analysis.h"
#include "analysis/paths/reach.h"
#include "analysis/paths/walks.h"

typedef struct {
    Heading heading;
    OptionalChoice model;
    Wait wait;
} ReachOptions;

#define FIELD(name) .field = offsetof(ReachOptions, name)

static const Option rows[] = {
    {"direction", "out|in", &choice_type, FIELD(heading),
     "count whom each reaches, or who reaches it"},
    {FIELD(model), .nested = &model_options},
    {FIELD(wait), .nested = &wait_options},
};
static const OptionTable option_table = OPTION_TABLE(TOPIC_OWN, ReachOptions, rows);

static bool check(const void *options, Refusal *refusal) {
    return check_wait(((const ReachOptions *)options)->wait, refusal);
}

static bool tabulate(AnalysisJob *job, ResultTable *table) {
    static const char *const headings[] = {"node", "reach"};
    const Network *network = job->network;
    const ReachOptions *options = job->options;
    PathOptions paths = paths_of(job, options->model);
    paths.heading = options->heading;
    paths.wait = options->wait;
    uint32_t *reach = NEW_ARRAY(uint32_t, network->node_count);
    bool ok =
        reach && (is_limited(paths.wait) ? count_reach_by_walks(network, paths, reach, job->refusal)
                                         : count_reach(network, paths, REACH_BUDGET, reach));
    if (ok) {
        table_begin(table, headings, COUNT_OF(headings));
        for (Node node = 0; node < network->node_count; node++) {
            table_node(table, node);
            table_integer(table, reach[node]);
        }
        table_end(table);
    }
    free(reach);
    return ok;
}

const Analysis reach_analysis = {
    .name = "reach",
    .operands = "INPUT",
    .summary = "Count the nodes that each node can reach in time",
    .example = "cgc reach scenario.cg --from 2025-09-01 --to 2025-09-08",
    .options = &option_table,
    .check = check,
    .follows_paths = true,
    .tabulate = tabulate,
};
