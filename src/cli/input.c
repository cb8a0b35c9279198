#include "cli/input.h"

#include "front/syntax/probe.h"
#include "network/contact_limit.h"

#include <unistd.h>

/* `check` gives every warning. Other commands give a few of each that suggests a wrong result. */
static void choose_warnings(Diagnostics *diagnostics, const Call *call) {
    enum { FEW = 3 };
    bool all = call->command->gives_all_warnings;
    diagnostics->limit = call->report.max_errors;
    diagnostics->limit_per_warning = all || !diagnostics->limit ? 0 : FEW;
    for (Code code = 0; code < CODE_COUNT; code++)
        diagnostics->silenced[code] = call->input.allowed[code] || (code_is_lint(code) && !all);
}

void input_begin(Input *input, const Call *call, Reporter *reporter) {
    *input = (Input){.call = call, .reporter = reporter};
    load_begin(&input->load);
    input->load.progress = reporter->progress;
    input->load.stdin_name = call->report.stdin_filename ? call->report.stdin_filename : "<stdin>";
    input->load.seed_has_other_use = call->command->uses_seed;
    choose_warnings(&input->load.diagnostics, call);
}

Status input_read(Input *input, const char *path) {
    const Call *call = input->call;
    Refusal refusal = {0};
    /* Of several files, an option may be meant for another. */
    return load_file(&input->load, path, &call->input.load, &refusal) &&
                   (call->operands.count > 1 || check_options_were_used(&input->load, &refusal))
               ? STATUS_DONE
               : fail_with(call, &refusal);
}

Status input_load(Input *input, const char *path) {
    const Call *call = input->call;
    Load *load = &input->load;
    Status status = input_read(input, path);
    if (status != STATUS_DONE)
        return status;
    /* A name may be unknown only because its line is faulty, so those errors come first. */
    status = input_report(input);
    if (status == STATUS_FAILED || load->file.fatal ||
        (status == STATUS_BAD_INPUT && !call->output.keep_going &&
         has_selection(&call->input.select)))
        return status;
    Refusal refusal = {0};
    if (!apply_selection(load, &call->input.select, call->command->follows_paths, &refusal))
        return fail_with(call, &refusal);
    input->usable =
        check_contact_limit(&load->network, call->input.max_contacts, &load->diagnostics);
    return input_report(input);
}

uint64_t input_failures(const Input *input) {
    const uint64_t *counts = input->load.diagnostics.counts;
    return counts[SEVERITY_ERROR] + (input->reporter->strict ? counts[SEVERITY_WARNING] : 0);
}

Status input_report(Input *input) {
    return input_report_since(input, 0);
}

Status input_report_since(Input *input, uint64_t earlier) {
    Reporter *reporter = input->reporter;
    const Diagnostics *diagnostics = &input->load.diagnostics;
    clear_progress(reporter->progress);
    if (diagnostics->out_of_memory)
        return fail_for_memory();
    rendering_add(&reporter->rendering, diagnostics, input->shown);
    input->shown = diagnostics->kept.count;
    return worse(print_text(reporter->descriptor, &reporter->rendering.text),
                 input_failures(input) > earlier ? STATUS_BAD_INPUT : STATUS_DONE);
}

void input_close(Input *input) {
    for (Severity severity = 0; severity < SEVERITY_COUNT; severity++) {
        input->reporter->counts[severity] += input->load.diagnostics.counts[severity];
        input->reporter->left_out[severity] += input->load.diagnostics.left_out[severity];
    }
    load_free(&input->load);
}

static Phrase describe_skipping(const Input *inputs, size_t count) {
    uint64_t rows = 0;
    uint64_t lines = 0;
    for (size_t i = 0; i < count; i++) {
        rows += inputs[i].load.file.skipped_rows;
        lines += inputs[i].load.dependent_lines;
    }
    if (rows)
        return phrase("skipped %s, and used the rest", counted(rows, "row").text);
    if (lines == 0)
        return phrase("wrote what the other lines give");
    return phrase("wrote what the other lines give, except %s that depended on faulty ones",
                  counted(lines, "line").text);
}

static Status merge_and_use(Input *inputs, InputUser *use) {
    const Call *call = inputs->call;
    bool merges = call->input.select.merge && !call->command->leaves_merging_to_formats;
    for (size_t i = 0; merges && i < call->operands.count; i++)
        if (!apply_merge(&inputs[i].load))
            return fail_for_memory();
    return use(inputs);
}

static Status refuse_second_input(const Call *call, const char *path) {
    if (holds_a_scenario(path))
        return fail_usage(call,
                          "this takes one INPUT; to join scenarios, write one that INCLUDEs them");
    return fail_usage(call, "this takes one INPUT; to %s %s, put -o before it",
                      identify_path(path).known ? "replace" : "write to", path);
}

static Status check_operands(const Call *call, size_t fewest, size_t most) {
    size_t count = call->operands.count;
    size_t piped = 0;
    for (size_t i = 0; i < count; i++)
        piped += strcmp(call->operands.items[i], "-") == 0;
    if (count == 0 && fewest == 1)
        return fail_usage(call, "name the file to read, or - for standard input");
    if (count > 1 && most == 1)
        return refuse_second_input(call, call->operands.items[1]);
    if (count < fewest || count > most)
        return fail_usage(call, "this takes %s%s", count > most && fewest < most ? "at most " : "",
                          counted(count < fewest ? fewest : most, "input").text);
    return piped > 1 ? fail_usage(call, "only one input can be standard input") : STATUS_DONE;
}

/* An option or a parameter may be meant for one input alone, but some input must use it. */
static Status check_shared_options(const Input *inputs, const bool *is_defined) {
    const Call *call = inputs->call;
    Refusal refusal = {0};
    bool is_used = false;
    for (size_t i = 0; !is_used && i < call->operands.count; i++)
        is_used = check_read_options_were_used(&inputs[i].load.file, &refusal);
    if (!is_used)
        return fail_with(call, &refusal);
    for (size_t i = 0; i < call->input.load.overrides.count; i++)
        if (!is_defined[i])
            return fail_usage(call, "no input has the parameter that `--set %s` names",
                              excerpt(slice_of(call->input.load.overrides.items[i])).text);
    return STATUS_DONE;
}

static Status load_and_use(Input *inputs, bool *is_defined, InputUser *use, Phrase *outcome) {
    const Call *call = inputs->call;
    size_t count = call->operands.count;
    Status status = STATUS_DONE;
    bool usable = true;
    for (size_t i = 0; i < count && status != STATUS_FAILED; i++) {
        inputs[i].load.defined_overrides = count > 1 ? is_defined : NULL;
        inputs[i].load.seed_has_other_use |= count > 1;
        status = worse(status, input_load(&inputs[i], call->operands.items[i]));
        usable &= inputs[i].usable;
    }
    if (status == STATUS_DONE && count > 1)
        status = check_shared_options(inputs, is_defined);
    if (status != STATUS_DONE && !(status == STATUS_BAD_INPUT && call->output.keep_going && usable))
        return status;
    Status used = merge_and_use(inputs, use);
    if (used == STATUS_DONE)
        *outcome = describe_skipping(inputs, count);
    return worse(status, used);
}

Status run_on_inputs(const Call *call, size_t fewest, size_t most, InputUser *use) {
    size_t count = call->operands.count;
    if (check_operands(call, fewest, most) != STATUS_DONE)
        return STATUS_FAILED;
    Input *inputs = NEW_ARRAY(Input, count);
    bool *is_defined = NEW_ARRAY(bool, call->input.load.overrides.count);
    Reporter reporter;
    reporter_begin(&reporter, call, STDERR_FILENO);
    Phrase outcome = phrase("nothing was written");
    for (size_t i = 0; inputs && i < count; i++)
        input_begin(&inputs[i], call, &reporter);
    Status status =
        inputs && is_defined ? load_and_use(inputs, is_defined, use, &outcome) : fail_for_memory();
    for (size_t i = 0; inputs && i < count; i++)
        input_close(&inputs[i]);
    free(inputs);
    free(is_defined);
    return worse(status, reporter_end(&reporter, outcome.text));
}

Status run_with_job(Input *inputs, const void *options, JobUser *use) {
    const Call *call = inputs->call;
    const Load **loads = NEW_ARRAY(const Load *, call->operands.count);
    if (!loads)
        return fail_for_memory();
    for (size_t i = 0; i < call->operands.count; i++)
        loads[i] = &inputs[i].load;
    Refusal refusal = {0};
    AnalysisJob job = {.network = &inputs->load.network,
                       .window = inputs->load.window,
                       .inputs = loads,
                       .input_count = call->operands.count,
                       .diagnostics = &inputs->load.diagnostics,
                       .options = options,
                       .progress = inputs->load.progress,
                       .refusal = &refusal};
    Status status = use(inputs, &job);
    free(loads);
    return status;
}

Status open_targets_for(const Input *inputs, Targets *targets, const char *const *paths,
                        size_t count) {
    *targets = (Targets){0};
    Status status = STATUS_DONE;
    for (size_t i = 0; i < inputs->call->operands.count; i++)
        for (size_t at = 0; status == STATUS_DONE && at < count; at++)
            status = protect_inputs(paths[at], &inputs[i].load.sources);
    return status == STATUS_DONE ? targets_open(targets, paths, count) : status;
}
