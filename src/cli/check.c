/* cgc check: diagnostics as the result, without expanding a contact. */
#include "cli/input.h"

#include <unistd.h>

static Status run_check(const Settings *settings) {
    if (settings->inputs.count == 0)
        return fail_usage(settings, "name the files to check, or - for standard input");
    Reporter reporter;
    reporter_begin(&reporter, settings, STDOUT_FILENO);
    Status status = STATUS_DONE;
    for (size_t i = 0; i < settings->inputs.count; i++) {
        Input input;
        status = worse(status, input_load(&input, settings->inputs.items[i], settings, &reporter));
        input_close(&input);
    }
    return worse(status, reporter_end(&reporter, NULL));
}

const Command check_command = {
    .name = "check",
    .operands = "INPUT...",
    .summary = "Find the mistakes in scenarios, without compiling them",
    .example = "cgc check scenario.cg --diagnostics gcc",
    .option_groups = FOR_ALL | FOR_INPUT | FOR_SELECTION,
    .run = run_check,
};
