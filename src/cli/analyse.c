/* The command of any analysis: where its result goes, and in which style. */
#include "analysis/analysis.h"
#include "cli/outputs.h"
#include "cli/targets.h"
#include "formats/formats.h"
#include "formats/write/job.h"
#include "io/gzip.h"

#include <unistd.h>

static const char *output_path(const Call *call) {
    return call->output.paths.count ? call->output.paths.items[0] : "-";
}

static bool wants_a_network(const Call *call) {
    const char *path = output_path(call);
    return call->command->analysis->reduce &&
           (call->output.format ||
            (!call->output.json && format_named_by(path) && !has_extension(path, ".csv")));
}

static Status conclude(const Input *input, const AnalysisJob *job, bool succeeded) {
    clear_progress(job->progress);
    if (*job->remark.text)
        tell("%s", job->remark.text);
    return succeeded ? STATUS_DONE : fail_with(input->call, job->refusal);
}

static Status fill_table(Input *input, AnalysisJob *job, Targets *targets) {
    const Call *call = input->call;
    Sink sink;
    Status status = targets_begin(targets, 0, &sink);
    if (status != STATUS_DONE)
        return status;
    ResultTable table = {.sink = &sink,
                         .style = call->output.json || has_extension(output_path(call), ".json")
                                      ? STYLE_JSON
                                  : isatty(targets->files[0].descriptor) ? STYLE_ALIGNED
                                                                         : STYLE_CSV,
                         .network = job->network,
                         .dates = shows_dates(job->network, call->output.time_format),
                         .progress = job->progress};
    uint64_t failures = input_failures(input);
    bool succeeded = call->command->analysis->tabulate(job, &table);
    status = input_report_since(input, failures);
    status = worse(status, conclude(input, job, succeeded));
    if (status != STATUS_DONE) {
        sink_abandon(&sink);
        return status;
    }
    bool whole = false;
    return targets_end(targets, 0, &sink, &whole);
}

static Status write_table(Input *input, AnalysisJob *job) {
    const char *path = output_path(input->call);
    bool suits_a_table = !format_named_by(path) || has_extension(path, ".csv") ||
                         has_extension(path, ".json") || has_extension(path, ".txt");
    if (input->call->output.paths.count > 1 || !suits_a_table)
        return fail_usage(input->call, "the result is a table, and goes to one file: CSV or JSON");
    uint64_t failures = input_failures(input);
    if (!input->call->output.json)
        warn_of_extension(&input->load.diagnostics, path, "CSV");
    Status status = input_report_since(input, failures);
    if (status != STATUS_DONE)
        return status;
    Targets targets;
    status = open_targets_for(input, &targets, &path, 1);
    return targets_close(&targets,
                         status == STATUS_DONE ? fill_table(input, job, &targets) : status);
}

static Status run_job(Input *input, AnalysisJob *job) {
    if (!wants_a_network(input->call))
        return write_table(input, job);
    Status status =
        conclude(input, job, input->call->command->analysis->reduce(job, &input->load.network));
    return status == STATUS_DONE ? write_outputs(input, &(NetworkOutput){0}) : status;
}

static Status use_inputs(Input *inputs) {
    return run_with_job(inputs, inputs->call->own, run_job);
}

static Status run_analysis(const Call *call) {
    const Analysis *analysis = call->command->analysis;
    Refusal refusal = {0};
    if (analysis->check && !analysis->check(call->own, &refusal))
        return fail_with(call, &refusal);
    return run_on_inputs(call, MAX(analysis->fewest_inputs, 1), MAX(analysis->most_inputs, 1),
                         use_inputs);
}

Command analysis_command(const Analysis *analysis) {
    return (Command){.name = analysis->name,
                     .operands = analysis->operands,
                     .summary = analysis->summary,
                     .example = analysis->example,
                     .own = analysis->options,
                     .shared = TAKES_REPORTING | TAKES_INPUT | TAKES_OUTPUT | TAKES_JSON |
                               (analysis->reduce ? TAKES_FORMAT : 0),
                     .run = run_analysis,
                     .analysis = analysis,
                     .uses_seed = analysis->uses_seed,
                     .follows_paths = analysis->follows_paths};
}
