/* cgc check: diagnostics as the result, without expanding a contact. */
#include "cli/input.h"
#include "cli/targets.h"
#include "diagnostics/fix.h"
#include "formats/replay/replay.h"

#include <unistd.h>

static const Option rows[] = {
    {"fix", NULL, &flag_type, .help = "make the edits that cannot change the output"},
};
static const OptionTable options = OPTION_TABLE(TOPIC_OWN, bool, rows);

/* With errors, there is no output that a fix could be said to keep. */
static Status fix_once(const Call *call, const char *path, size_t *applied) {
    Reporter silent = {0};
    Input input;
    Text fixed = {0};
    *applied = 0;
    input_begin(&input, call, &silent);
    input.load.diagnostics.limit = 0;
    Status status = input_read(&input, path);
    if (status == STATUS_DONE && !input.load.file.source->identity.known)
        status = fail("`--fix` rewrites a regular file, and %s is not one",
                      input.load.file.source->name);
    if (status == STATUS_DONE && !input.load.diagnostics.counts[SEVERITY_ERROR])
        *applied = apply_safe_fixes(&input.load.diagnostics, input.load.file.source, &fixed);
    if (*applied)
        status = fixed.failed ? fail_for_memory()
                              : rewrite_source(path, input.load.file.source, text_slice(&fixed));
    text_free(&fixed);
    input_close(&input);
    return status;
}

static Status fix_file(const Call *call, const char *path) {
    if (strcmp(path, "-") == 0)
        return fail_usage(call, "`--fix` rewrites a file, so it cannot take standard input");
    Status status = STATUS_DONE;
    size_t total = 0;
    for (size_t applied = 1; status == STATUS_DONE && applied; total += applied)
        status = fix_once(call, path, &applied);
    if (status == STATUS_DONE && total)
        tell("fixed %s in %s", counted(total, "warning").text, path);
    return status;
}

static Status describe_clean_input(const Input *input) {
    const Network *network = &input->load.network;
    Work work = network_work(network);
    Text line = {0};
    text_add_visibly(&line, input->load.file.source->name);
    text_printf(&line, ": %s, ", counted(network->node_count, "node").text);
    if (input->load.rule_count)
        text_printf(&line, "%s, ", counted(input->load.rule_count, "rule").text);
    int64_t start = 0;
    int64_t end = 0;
    if (network->time_kind != TIME_NONE && network_time_bounds(network, &start, &end)) {
        bool dates = network->time_kind == TIME_DATED;
        text_printf(&line, "%s to %s, ", time_text(start, dates).text, time_text(end, dates).text);
    }
    text_printf(&line, "%s %s and %s as REPLAY%s\n", work.draws ? "about" : "at most",
                counted(work.contacts, "contact").text,
                byte_size(replay_size_bound(network, work.contacts)).text,
                network->cuts.are_in_force ? ", before CANCEL and PRESENT" : "");
    Status status = print_text(STDOUT_FILENO, &line);
    text_free(&line);
    return status;
}

static Status check_file(const Call *call, const char *path, Reporter *reporter) {
    const bool *fix = call->own;
    if (*fix && fix_file(call, path) != STATUS_DONE)
        return STATUS_FAILED;
    Input input;
    input_begin(&input, call, reporter);
    Status status = input_load(&input, path);
    if (status == STATUS_DONE && input.shown == 0 && isatty(STDOUT_FILENO) &&
        call->report.renderer->is_for_people)
        status = describe_clean_input(&input);
    input_close(&input);
    return status;
}

static Status run_check(const Call *call) {
    if (call->operands.count == 0 && !call->report.stdin_filename)
        return fail_usage(call, "name the files to check, or - for standard input");
    Reporter reporter;
    reporter_begin(&reporter, call, STDOUT_FILENO);
    Status status = call->operands.count ? STATUS_DONE : check_file(call, "-", &reporter);
    for (size_t i = 0; i < call->operands.count; i++)
        status = worse(status, check_file(call, call->operands.items[i], &reporter));
    return worse(status, reporter_end(&reporter, NULL));
}

const Command check_command = {
    .name = "check",
    .operands = "INPUT...",
    .summary = "Find mistakes and doubtful lines, without compiling",
    .example = "cgc check scenario.cg --strict",
    .own = &options,
    .shared = TAKES_REPORTING | TAKES_INPUT,
    .gives_all_warnings = true,
    .run = run_check,
};
