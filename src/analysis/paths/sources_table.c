/* cgc sources: who could have reached a node, and until when. */
#include "analysis/analysis.h"
#include "analysis/paths/walks.h"
#include "network/node_lookup.h"

typedef struct {
    Words targets;
    OptionalChoice model;
    Wait wait;
} SourcesOptions;

#define FIELD(name) .field = offsetof(SourcesOptions, name)

static const Option rows[] = {
    {"target", "NODE", &words_type, FIELD(targets), "where paths end; may be repeated"},
    {FIELD(model), .nested = &model_options},
    {FIELD(wait), .nested = &wait_options},
};
static const OptionTable option_table = OPTION_TABLE(TOPIC_OWN, SourcesOptions, rows);

static bool check(const void *values, Refusal *refusal) {
    const SourcesOptions *options = values;
    return options->targets.count
               ? check_wait(options->wait, refusal)
               : refuse_misuse(refusal, "say whom to trace back from, with `--target NODE`");
}

static void fill(ResultTable *table, const Steps *steps) {
    static const char *const headings[] = {"node", "departure", "next"};
    table_begin(table, headings, COUNT_OF(headings));
    for (size_t i = 0; i < steps->count; i++) {
        const Step *step = &steps->items[i];
        if (step->way.parent == NO_NODE)
            continue;
        table_node(table, step->node);
        table_time(table, step->way.arrival);
        table_node(table, step->way.parent);
    }
    table_end(table);
}

static bool tabulate(AnalysisJob *job, ResultTable *table) {
    const SourcesOptions *options = job->options;
    PathOptions paths = paths_of(job, options->model);
    paths.heading = INWARD;
    paths.wait = options->wait;
    bool *targets = NEW_ARRAY(bool, job->network->node_count);
    Steps steps = {0};
    bool ok = targets && mark_node_lists(job->network, &options->targets, targets, job->refusal) &&
              list_walks(job->network, targets, paths, NO_NODE, &steps, job->refusal);
    if (ok)
        fill(table, &steps);
    free(targets);
    VEC_FREE(&steps);
    return ok;
}

const Analysis sources_analysis = {
    .name = "sources",
    .operands = "INPUT --target NODE",
    .summary = "Trace back: who could have reached a node, and until when",
    .example = "cgc sources scenario.cg --target 42 --to 2025-09-08 --max-wait 5d",
    .options = &option_table,
    .check = check,
    .follows_paths = true,
    .tabulate = tabulate,
};
