/* cgc degree: each node's degree over time. */
#include "analysis/analysis.h"
#include "analysis/degree.h"

static const Option rows[] = {
    {"direction", "all|in|out", &choice_type, .help = "which arcs count"},
};
static const OptionTable options = OPTION_TABLE(TOPIC_OWN, DegreeKind, rows);

static bool add_piece(void *context, Node node, Interval piece) {
    ResultTable *table = context;
    table_node(table, node);
    table_time(table, piece.start);
    table_time(table, piece.end);
    table_number(table, piece.value);
    return !table_has_failed(table);
}

static bool tabulate(AnalysisJob *job, ResultTable *table) {
    static const char *const headings[] = {"node", "start", "end", "degree"};
    const DegreeKind *kind = job->options;
    table_begin(table, headings, COUNT_OF(headings));
    Progress *progress = table->style == STYLE_ALIGNED ? NULL : job->progress;
    bool ok = count_degrees(job->network, *kind, progress, add_piece, table);
    table_end(table);
    return ok;
}

const Analysis degree_analysis = {
    .name = "degree",
    .operands = "INPUT",
    .summary = "List each node's degree over time",
    .example = "cgc degree network.json --direction in",
    .options = &options,
    .tabulate = tabulate,
};
