/* cgc check: diagnostics as the result, without expanding a contact. */
#include "cli/input.h"
#include "cli/targets.h"
#include "diagnostics/fix.h"

#include <unistd.h>

/* With errors, there is no output that a fix could be said to keep. */
static Status fix_once(const Settings *settings, const char *path, size_t *applied) {
    Reporter silent = {0};
    Input input;
    Text fixed = {0};
    *applied = 0;
    Status status = input_read(&input, path, settings, &silent, 0);
    if (status == STATUS_DONE && !input.load.source->identity.known)
        status =
            fail("`--fix` rewrites a regular file, and %s is not one", input.load.source->name);
    if (status == STATUS_DONE && !input.diagnostics.counts[SEVERITY_ERROR])
        *applied = apply_safe_fixes(&input.diagnostics, input.load.source, &fixed);
    if (*applied)
        status = fixed.failed ? fail_for_memory()
                              : rewrite_source(path, input.load.source, text_slice(&fixed));
    text_free(&fixed);
    input_close(&input);
    return status;
}

static Status fix_file(const Settings *settings, const char *path) {
    if (strcmp(path, "-") == 0)
        return fail_usage(settings, "`--fix` rewrites a file, so it cannot take standard input");
    Status status = STATUS_DONE;
    size_t total = 0;
    for (size_t applied = 1; status == STATUS_DONE && applied; total += applied)
        status = fix_once(settings, path, &applied);
    if (status == STATUS_DONE && total)
        tell("fixed %s in %s", counted(total, "warning").text, path);
    return status;
}

static Status describe_clean_input(const Input *input) {
    const Network *network = &input->network;
    Work work = network_work(network);
    Text line = {0};
    text_printf(&line, "%s: %s, ", input->load.source->name,
                counted(network->node_count, "node").text);
    if (input->load.scenario.rule_count)
        text_printf(&line, "%s, ", counted(input->load.scenario.rule_count, "rule").text);
    int64_t start = 0;
    int64_t end = 0;
    if (network->time_kind != TIME_NONE && network_time_bounds(network, &start, &end)) {
        bool dates = network->time_kind == TIME_DATED;
        text_printf(&line, "%s to %s, ", time_text(start, dates).text, time_text(end, dates).text);
    }
    text_printf(&line, "%s %s and %s as REPLAY\n", work.draws ? "about" : "at most",
                counted(work.contacts, "contact").text,
                byte_size(replay_size_bound(network, work.contacts)).text);
    Status status = print_text(STDOUT_FILENO, &line);
    text_free(&line);
    return status;
}

static Status check_file(const Settings *settings, const char *path, Reporter *reporter) {
    if (settings->fix && fix_file(settings, path) != STATUS_DONE)
        return STATUS_FAILED;
    Input input;
    Status status = input_load(&input, path, settings, reporter);
    if (status == STATUS_DONE && input.shown == 0 && isatty(STDOUT_FILENO) &&
        settings->renderer == &pretty_renderer)
        status = describe_clean_input(&input);
    input_close(&input);
    return status;
}

static Status run_check(const Settings *settings) {
    if (settings->inputs.count == 0 && !settings->stdin_filename)
        return fail_usage(settings, "name the files to check, or - for standard input");
    Reporter reporter;
    reporter_begin(&reporter, settings, STDOUT_FILENO);
    Status status = settings->inputs.count ? STATUS_DONE : check_file(settings, "-", &reporter);
    for (size_t i = 0; i < settings->inputs.count; i++)
        status = worse(status, check_file(settings, settings->inputs.items[i], &reporter));
    return worse(status, reporter_end(&reporter, NULL));
}

const Command check_command = {
    .name = "check",
    .operands = "INPUT...",
    .summary = "Find mistakes and doubtful lines, without compiling",
    .example = "cgc check scenario.cg --strict",
    .option_groups = FOR_ALL | FOR_REPORTING | FOR_INPUT | FOR_SELECTION | FOR_CHECK,
    .run = run_check,
};
