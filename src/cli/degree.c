/* cgc degree: each node's degree over time. */
#include "analysis/degree.h"
#include "cli/results.h"

static bool add_piece(void *context, Node node, Interval piece) {
    ResultTable *table = context;
    table_node(table, node);
    table_time(table, piece.start);
    table_time(table, piece.end);
    table_number(table, piece.value);
    return !table->sink->error;
}

static bool fill_degrees(ResultTable *table, Input *input, const Settings *settings,
                         const void *context) {
    static const char *const headings[] = {"node", "start", "end", "degree"};
    (void)context;
    table_begin(table, headings, COUNT_OF(headings));
    Progress *progress = table->style == STYLE_ALIGNED ? NULL : input->reporter->progress;
    bool ok = count_degrees(&input->network, (DegreeKind)settings->degree_kind, progress, add_piece,
                            table);
    table_end(table);
    return ok;
}

static Status use_input(Input *input, const Settings *settings) {
    return write_table(input, settings, fill_degrees, NULL);
}

static Status run_degree(const Settings *settings) {
    return run_on_input(settings, use_input);
}

const Command degree_command = {
    .name = "degree",
    .operands = "INPUT",
    .summary = "List each node's degree over time",
    .example = "cgc degree network.json --direction in",
    .option_groups = FOR_ANY_ANALYSIS | FOR_DEGREE,
    .run = run_degree,
};
