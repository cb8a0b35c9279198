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

static Phrase describe_skipping(const Load *load) {
    if (load->file.skipped_rows)
        return phrase("skipped %s, and used the rest",
                      counted(load->file.skipped_rows, "row").text);
    if (load->dependent_lines == 0)
        return phrase("wrote what the other lines give");
    return phrase("wrote what the other lines give, except %s that depended on faulty ones",
                  counted(load->dependent_lines, "line").text);
}

static Status merge_and_use(Input *input, InputUser *use) {
    const Call *call = input->call;
    bool merges = call->input.select.merge && !call->command->leaves_merging_to_formats;
    return merges && !apply_merge(&input->load) ? fail_for_memory() : use(input);
}

static Status refuse_second_input(const Call *call, const char *path) {
    if (holds_a_scenario(path))
        return fail_usage(call,
                          "this takes one INPUT; to join scenarios, write one that INCLUDEs them");
    return fail_usage(call, "this takes one INPUT; to %s %s, put -o before it",
                      identify_path(path).known ? "replace" : "write to", path);
}

Status run_on_input(const Call *call, InputUser *use) {
    if (call->operands.count == 0)
        return fail_usage(call, "name the file to read, or - for standard input");
    if (call->operands.count > 1)
        return refuse_second_input(call, call->operands.items[1]);
    Reporter reporter;
    reporter_begin(&reporter, call, STDERR_FILENO);
    Input input;
    input_begin(&input, call, &reporter);
    Status status = input_load(&input, call->operands.items[0]);
    Phrase outcome = phrase("nothing was written");
    if (status == STATUS_DONE ||
        (status == STATUS_BAD_INPUT && call->output.keep_going && input.usable)) {
        Status used = merge_and_use(&input, use);
        if (used == STATUS_DONE)
            outcome = describe_skipping(&input.load);
        status = worse(status, used);
    }
    input_close(&input);
    return worse(status, reporter_end(&reporter, outcome.text));
}
