/* cgc matrix: a row for each ordered pair of parts. */
#include "analysis/analysis.h"
#include "analysis/mixing.h"

#include <math.h>

static void fill(ResultTable *table, const Mixing *mixing) {
    static const char *const headings[] = {
        "from", "to", "pairs", "contacts", "contact_seconds", "partners_per_day"};
    const Network *network = table->network;
    const PartInfo *parts = mixing->partition.parts.items;
    size_t count = mixing->partition.parts.count;
    table_begin(table, headings, COUNT_OF(headings));
    for (size_t from = 0; from < count; from++) {
        for (size_t to = 0; to < count; to++) {
            const Mix *cell = mix_of(mixing, from, to);
            Phrase buffer;
            table_value(table, name_of_part(network, &parts[from], &buffer));
            table_value(table, name_of_part(network, &parts[to], &buffer));
            table_integer(table, (int64_t)cell->pairs);
            table_integer(table, (int64_t)cell->contacts);
            table_number(table, cell->seconds);
            table_number(
                table, network->time_kind == TIME_NONE ? NAN : partners_per_day(mixing, from, to));
        }
    }
    table_end(table);
}

static bool tabulate(AnalysisJob *job, ResultTable *table) {
    const char *name = *(const char *const *)job->options;
    Mixing mixing;
    bool ok = measure_mixing(job->network, job->window, name, job->progress, &mixing, job->refusal);
    if (ok)
        fill(table, &mixing);
    if (ok && mixing.partition.left_out)
        job->remark =
            phrase("the matrix leaves out %s in no part of `%s`",
                   counted(mixing.partition.left_out, "node").text, excerpt(slice_of(name)).text);
    mixing_free(&mixing);
    return ok;
}

const Analysis matrix_analysis = {
    .name = "matrix",
    .operands = "INPUT --by NAME",
    .summary = "Count who meets whom, by an attribute or a group",
    .example = "cgc matrix scenario.cg --by role",
    .options = &mixing_options,
    .check = check_mixing_options,
    .tabulate = tabulate,
};
