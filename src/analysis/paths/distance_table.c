/* cgc distance: how far each node is from the roots, in crossings and in time. */
#include "analysis/analysis.h"
#include "analysis/paths/distances.h"
#include "network/node_lookup.h"

typedef struct {
    Words roots;
    OptionalChoice model;
} DistanceOptions;

static const Option rows[] = {
    {.field = offsetof(DistanceOptions, roots), .nested = &root_options},
    {.field = offsetof(DistanceOptions, model), .nested = &model_options},
};
static const OptionTable option_table = OPTION_TABLE(TOPIC_OWN, DistanceOptions, rows);

static bool check(const void *options, Refusal *refusal) {
    return check_roots(&((const DistanceOptions *)options)->roots, refusal);
}

static void fill(ResultTable *table, const int64_t *hops, const int64_t *durations) {
    static const char *const headings[] = {"node", "hops", "duration"};
    table_begin(table, headings, COUNT_OF(headings));
    for (Node node = 0; node < table->network->node_count; node++) {
        if (hops[node] == 0 || hops[node] == NEVER)
            continue;
        table_node(table, node);
        table_integer(table, hops[node]);
        table_integer(table, durations[node]);
    }
    table_end(table);
}

static bool tabulate(AnalysisJob *job, ResultTable *table) {
    const Network *network = job->network;
    const DistanceOptions *options = job->options;
    PathOptions paths = paths_of(job, options->model);
    bool *roots = NEW_ARRAY(bool, network->node_count);
    int64_t *hops = NEW_ARRAY(int64_t, network->node_count);
    int64_t *durations = NEW_ARRAY(int64_t, network->node_count);
    bool ok = roots && hops && durations &&
              mark_node_lists(network, &options->roots, roots, job->refusal) &&
              find_distances(network, roots, paths, BY_HOPS, hops) &&
              find_distances(network, roots, paths, BY_DURATION, durations);
    if (ok)
        fill(table, hops, durations);
    free(roots);
    free(hops);
    free(durations);
    return ok;
}

const Analysis distance_analysis = {
    .name = "distance",
    .operands = "INPUT --root NODE",
    .summary = "Find the fewest crossings and the least time to each node",
    .example = "cgc distance scenario.cg --root 1",
    .options = &option_table,
    .check = check,
    .follows_paths = true,
    .tabulate = tabulate,
};
