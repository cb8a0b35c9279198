/* cgc fmt: rewrites scenarios in their canonical spelling. */
#include "cli/input.h"
#include "cli/targets.h"
#include "front/syntax/format.h"

#include <unistd.h>

static Status deliver(const Settings *settings, const char *path, const Source *source,
                      Slice formatted) {
    bool changed = !slice_equals(text_slice(&source->text), formatted);
    if (!settings->check_only)
        return changed || strcmp(path, "-") == 0 ? rewrite_source(path, source, formatted)
                                                 : STATUS_DONE;
    if (!changed)
        return STATUS_DONE;
    Text line = {0};
    text_printf(&line, "%s\n", source->name);
    Status status = worse(print_text(STDOUT_FILENO, &line), STATUS_BAD_INPUT);
    text_free(&line);
    return status;
}

static Status format_file(const Settings *settings, const char *path, Reporter *reporter) {
    Input input;
    Text formatted = {0};
    Status status = input_open_text(&input, path, settings, reporter);
    if (status == STATUS_DONE)
        status = format_scenario(input.load.source, &input.diagnostics, &formatted)
                     ? input_report(&input)
                     : fail_for_memory();
    if (status == STATUS_DONE)
        status = deliver(settings, path, input.load.source, text_slice(&formatted));
    text_free(&formatted);
    input_close(&input);
    return status;
}

static Status run_fmt(const Settings *settings) {
    if (settings->inputs.count == 0)
        return fail_usage(settings, "name the files to format, or - for standard input");
    Reporter reporter;
    reporter_begin(&reporter, settings, STDERR_FILENO);
    Status status = STATUS_DONE;
    for (size_t i = 0; i < settings->inputs.count; i++)
        status = worse(status, format_file(settings, settings->inputs.items[i], &reporter));
    return worse(status, reporter_end(&reporter, "a file with errors is left as it is"));
}

const Command fmt_command = {
    .name = "fmt",
    .operands = "FILE...",
    .summary = "Give scenarios their canonical spelling, in place",
    .example = "cgc fmt --check *.cg",
    .option_groups = FOR_ALL | FOR_REPORTING | FOR_FMT,
    .run = run_fmt,
};
