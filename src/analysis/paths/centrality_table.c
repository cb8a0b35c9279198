/* cgc centrality: closeness or betweenness of each node. */
#include "analysis/analysis.h"
#include "analysis/paths/betweenness.h"
#include "analysis/paths/distances.h"

typedef enum { CLOSENESS, BETWEENNESS } Measure;

typedef struct {
    OptionalChoice measure, distance, model;
} CentralityOptions;

#define FIELD(name) .field = offsetof(CentralityOptions, name)

static const Option rows[] = {
    {"measure", "closeness|betweenness", &optional_choice_type, FIELD(measure), "what to measure"},
    {"distance", "hops|duration", &optional_choice_type, FIELD(distance), "of closeness"},
    {"model", "contact|transit", &optional_choice_type, FIELD(model),
     "of closeness; betweenness is always in transit"},
};
static const OptionTable option_table = OPTION_TABLE(TOPIC_OWN, CentralityOptions, rows);

static bool check(const void *values, Refusal *refusal) {
    const CentralityOptions *options = values;
    if (!options->measure.given)
        return refuse_misuse(refusal,
                             "say which, with `--measure closeness` or `--measure betweenness`");
    if (options->measure.value == CLOSENESS)
        return true;
    if (options->distance.value != BY_HOPS)
        return refuse_misuse(
            refusal,
            "betweenness counts the paths with fewest hops, so it takes no `--distance duration`");
    return !options->model.given || options->model.value == MODEL_TRANSIT ||
           refuse_misuse(refusal,
                         "betweenness counts sequences of trips, so it takes no `--model contact`");
}

static bool tabulate(AnalysisJob *job, ResultTable *table) {
    const Network *network = job->network;
    const CentralityOptions *options = job->options;
    bool is_closeness = options->measure.value == CLOSENESS;
    const char *headings[] = {"node", is_closeness ? "closeness" : "betweenness"};
    PathOptions paths = paths_of(job, options->model);
    double *values = NEW_ARRAY(double, network->node_count);
    bool ok =
        values &&
        (is_closeness ? find_closeness(network, paths, options->distance.value, values)
                      : find_betweenness(network, paths, job->inputs[0]->options.read.duration,
                                         values, job->refusal));
    if (ok) {
        table_begin(table, headings, COUNT_OF(headings));
        for (Node node = 0; node < network->node_count; node++) {
            table_node(table, node);
            table_number(table, values[node]);
        }
        table_end(table);
    }
    free(values);
    return ok;
}

const Analysis centrality_analysis = {
    .name = "centrality",
    .operands = "INPUT --measure closeness|betweenness",
    .summary = "Measure each node's closeness or betweenness in time",
    .example = "cgc centrality scenario.cg --measure closeness --distance duration",
    .options = &option_table,
    .check = check,
    .follows_paths = true,
    .tabulate = tabulate,
};
