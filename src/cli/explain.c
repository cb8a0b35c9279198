/* cgc explain: what a diagnostic means. Without a code it prints doc/codes.md. */
#include "cli/command.h"
#include "diagnostics/options.h"

#include <unistd.h>

static const char *level_of(Code code) {
    return code_is_lint(code) ? "warning of `cgc check`" : severity_name(code_severity(code));
}

static void explain_all(Text *text) {
    text_add(text, "# Diagnostic codes\n\n`cgc explain CODE` prints one of these, and `cgc "
                   "explain` this page.\n");
    for (Code code = 0; code < CODE_COUNT; code++)
        text_printf(text, "\n## `%s` (%s)\n\n%s\n", code_name(code), level_of(code),
                    code_explanation(code));
}

static Status run_explain(const Call *call) {
    if (call->operands.count > 1)
        return fail_usage(call, "name one code, or none for all");
    Text text = {0};
    Code code = 0;
    Refusal refusal = {0};
    if (call->operands.count == 0)
        explain_all(&text);
    else if (find_code(slice_of(call->operands.items[0]), &code, &refusal))
        text_printf(&text, "%s (%s)\n\n%s\n", code_name(code), level_of(code),
                    code_explanation(code));
    else
        return fail_with(call, &refusal);
    Status status = print_text(STDOUT_FILENO, &text);
    text_free(&text);
    return status;
}

const Command explain_command = {
    .name = "explain",
    .operands = "[CODE]",
    .summary = "Say what an error or warning means",
    .example = "cgc explain ignored-delta",
    .run = run_explain,
};
