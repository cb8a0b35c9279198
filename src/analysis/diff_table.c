/* cgc diff: what only one of two inputs has, in all and by layer. */
#include "analysis/analysis.h"
#include "analysis/difference.h"

/* Scripts rely on these names. Add at the end. */
static const char *const headings[] = {"scope",          "layer",          "nodes_only_a",
                                       "nodes_only_b",   "pairs_only_a",   "pairs_only_b",
                                       "seconds_only_a", "seconds_only_b", "first_difference"};

static void add_row(ResultTable *table, const char *scope, Slice layer, const Difference *found) {
    table_text(table, slice_of(scope));
    table_text(table, layer);
    const uint64_t counts[] = {found->nodes[0], found->nodes[1], found->pairs[0], found->pairs[1]};
    for (size_t i = 0; i < COUNT_OF(counts); i++)
        table_integer(table, (int64_t)counts[i]);
    table_number(table, found->seconds[0]);
    table_number(table, found->seconds[1]);
    table_time(table, found->first);
}

static bool tabulate(AnalysisJob *job, ResultTable *table) {
    const Network *other = &job->inputs[1]->network;
    Differences found;
    bool ok = find_differences(job->network, other, job->progress, &found);
    if (job->network->time_kind == TIME_NONE) {
        table->network = other;
        table->dates = other->time_kind == TIME_DATED;
    }
    if (ok) {
        table_begin(table, headings, COUNT_OF(headings));
        add_row(table, "network", slice_of(""), &found.whole);
        for (uint32_t i = 0; found.by_layer && i < names_count(&found.layers); i++)
            if (i || found.by_layer[i].first != NEVER)
                add_row(table, "layer", names_at(&found.layers, i), &found.by_layer[i]);
        table_end(table);
    }
    if (ok && !found.by_layer && names_count(&found.layers) > 1)
        job->remark = phrase("only one of the inputs has layers, so they are not told apart");
    differences_free(&found);
    return ok;
}

const Analysis diff_analysis = {
    .name = "diff",
    .operands = "A B",
    .summary = "Count what only one of two inputs has, and find where they part",
    .example = "cgc diff school.cg closure.cg",
    .fewest_inputs = 2,
    .most_inputs = 2,
    .tabulate = tabulate,
};
