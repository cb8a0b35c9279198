#include "cli/reporter.h"

#include <unistd.h>

void reporter_begin(Reporter *reporter, const Call *call, int descriptor) {
    bool colour = call->report.renderer->is_for_people && wants_colour(descriptor);
    *reporter = (Reporter){.descriptor = descriptor,
                           .strict = call->input.strict,
                           .rendering = {.renderer = call->report.renderer, .colour = colour}};
    reporter->progress = progress_bar_start(&reporter->bar);
    rendering_begin(&reporter->rendering);
}

static void summarise(const Reporter *reporter, const char *outcome, Text *text) {
    for (Severity severity = 0; severity < SEVERITY_COUNT; severity++) {
        uint64_t count = reporter->left_out[severity];
        if (count)
            text_printf(text, "cgc: %s more %s%s not shown; `--max-errors 0` shows all\n",
                        with_commas(count).text, severity_name(severity), plural(count));
    }
    Severity failing =
        reporter->counts[SEVERITY_ERROR] || !reporter->strict ? SEVERITY_ERROR : SEVERITY_WARNING;
    if (reporter->counts[failing] && reporter->rendering.renderer->is_for_people)
        text_printf(text, "cgc: %s%s%s%s\n",
                    counted(reporter->counts[failing], severity_name(failing)).text,
                    failing == SEVERITY_WARNING ? " under --strict" : "", outcome ? "; " : "",
                    outcome ? outcome : "");
}

Status reporter_end(Reporter *reporter, const char *outcome) {
    Rendering *rendering = &reporter->rendering;
    rendering_end(rendering);
    Status status = print_text(reporter->descriptor, &rendering->text);
    /* Nothing may follow a document that a program is to parse. */
    if (status == STATUS_DONE &&
        !(rendering->renderer->end && reporter->descriptor == STDERR_FILENO)) {
        summarise(reporter, outcome, &rendering->text);
        status = print_text(STDERR_FILENO, &rendering->text);
    }
    text_free(&rendering->text);
    return status;
}
