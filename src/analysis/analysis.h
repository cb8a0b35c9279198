/* The table of analyses. Each declares its options and fills a table of results, so every door can
 * run any of them by name. */
#ifndef CGC_ANALYSIS_ANALYSIS_H
#define CGC_ANALYSIS_ANALYSIS_H

#include "analysis/paths/paths.h"
#include "analysis/result_table.h"
#include "load/select.h"

typedef struct {
    const Network *network; /* after selection; this and the window are the first input's */
    Window window;
    const Load *const *inputs;
    size_t input_count;
    Diagnostics *diagnostics; /* for warnings */
    const void *options;      /* the struct of the analysis's own table */
    Progress *progress;
    Refusal *refusal;
    Phrase remark; /* result: worth telling, though it is no part of the table */
} AnalysisJob;

static inline PathOptions paths_of(const AnalysisJob *job, OptionalChoice model) {
    return paths_in(job->window, model_for(job->network, model), job->progress);
}

/* A function that returns false has filled in the refusal, unless memory ran out. */
typedef struct Analysis {
    const char *name, *operands, *summary, *example;
    const OptionTable *options;        /* may be NULL */
    size_t fewest_inputs, most_inputs; /* both 0 for one */
    bool uses_seed;                    /* for draws of its own */
    bool follows_paths; /* which may arrive at --to, so the selection takes that second too */
    /* May be NULL. Finds misuse before the input is read. */
    bool (*check)(const void *options, Refusal *refusal);
    /* It refuses before its first row, or not at all. */
    bool (*tabulate)(AnalysisJob *job, ResultTable *table);
    /* May be NULL. Instead of a table, turns the job's network into the result. */
    bool (*reduce)(AnalysisJob *job, Network *network);
} Analysis;

/* NULL past the last. */
const Analysis *analysis_at(size_t index);

#endif
