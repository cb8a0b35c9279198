/* cgc fmt: rewrites scenarios in their canonical spelling. */
#include "cli/input.h"
#include "cli/targets.h"
#include "front/syntax/format.h"

#include <unistd.h>

static const Option rows[] = {
    {"check", NULL, &flag_type, .help = "only list the files that would change, and exit 1"},
};
static const OptionTable options = OPTION_TABLE(TOPIC_OWN, bool, rows);

static bool has_control_characters(const char *name) {
    Slice text = slice_of(name);
    for (size_t at = 0; at < text.length;) {
        uint32_t character = next_character(text, &at);
        if (visible_character(character) != character)
            return true;
    }
    return false;
}

static Status deliver(const Call *call, const char *path, const Source *source, Slice formatted) {
    bool changed = !slice_equals(text_slice(&source->text), formatted);
    const bool *check_only = call->own;
    if (!*check_only)
        return changed || strcmp(path, "-") == 0 ? rewrite_source(path, source, formatted)
                                                 : STATUS_DONE;
    if (!changed)
        return STATUS_DONE;
    Text line = {0};
    /* A script needs the name as it is, even if that is not UTF-8. */
    (has_control_characters(source->name) ? text_add_visibly : text_add)(&line, source->name);
    text_add(&line, "\n");
    Status status = worse(print_text(STDOUT_FILENO, &line), STATUS_BAD_INPUT);
    text_free(&line);
    return status;
}

static Status format_file(const Call *call, const char *path, Reporter *reporter) {
    Input input;
    Text formatted = {0};
    Refusal refusal = {0};
    input_begin(&input, call, reporter);
    Status status =
        load_text(&input.load, path, &refusal) ? STATUS_DONE : fail_with(call, &refusal);
    if (status == STATUS_DONE)
        status = format_scenario(input.load.file.source, &input.load.diagnostics, &formatted)
                     ? input_report(&input)
                     : fail_for_memory();
    if (status == STATUS_DONE)
        status = deliver(call, path, input.load.file.source, text_slice(&formatted));
    text_free(&formatted);
    input_close(&input);
    return status;
}

static Status run_fmt(const Call *call) {
    if (call->operands.count == 0)
        return fail_usage(call, "name the files to format, or - for standard input");
    Reporter reporter;
    reporter_begin(&reporter, call, STDERR_FILENO);
    Status status = STATUS_DONE;
    for (size_t i = 0; i < call->operands.count; i++)
        status = worse(status, format_file(call, call->operands.items[i], &reporter));
    return worse(status, reporter_end(&reporter, "a file with errors is left as it is"));
}

const Command fmt_command = {
    .name = "fmt",
    .operands = "FILE...",
    .summary = "Give scenarios their canonical spelling, in place",
    .example = "cgc fmt --check *.cg",
    .own = &options,
    .shared = TAKES_REPORTING,
    .run = run_fmt,
};
