#include "cli/input.h"

#include "base/output_file.h"
#include "front/scenario.h"
#include "network/contact_limit.h"

#include <errno.h>
#include <unistd.h>

void reporter_begin(Reporter *reporter, const Settings *settings, int descriptor) {
    bool colour = settings->renderer == &pretty_renderer && wants_colour(descriptor);
    *reporter = (Reporter){.descriptor = descriptor,
                           .strict = settings->strict,
                           .rendering = {.renderer = settings->renderer, .colour = colour}};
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
    if (reporter->counts[failing] && reporter->rendering.renderer == &pretty_renderer)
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

/* `check` gives every warning. Other commands give a few of each that suggests a wrong result. */
static void choose_warnings(Diagnostics *diagnostics, const Settings *settings) {
    enum { FEW = 3 };
    bool checking = settings->command == &check_command;
    diagnostics->limit_per_warning = checking || !settings->max_errors ? 0 : FEW;
    for (Code code = 0; code < CODE_COUNT; code++)
        diagnostics->silenced[code] = settings->allowed[code] || (code_is_lint(code) && !checking);
}

Status input_open(Input *input, const char *path, const Settings *settings, Reporter *reporter) {
    *input = (Input){.reporter = reporter,
                     .diagnostics = {.sources = &input->sources, .limit = settings->max_errors}};
    choose_warnings(&input->diagnostics, settings);
    bool piped = strcmp(path, "-") == 0;
    const char *name = !piped                     ? path
                       : settings->stdin_filename ? settings->stdin_filename
                                                  : "<stdin>";
    int error = piped ? sources_read(&input->sources, name, STDIN_FILENO, &input->source)
                      : sources_open(&input->sources, path, &input->source);
    if (!error && piped && settings->stdin_filename && !input->source->identity.known)
        input->source->identity = identify_path(name);
    if (error == EFBIG)
        return fail("cannot read %s: it is over the limit of %s of text", name,
                    byte_size(MAX_SOURCE_BYTES).text);
    return error ? fail("cannot read %s: %s", name, strerror(error)) : STATUS_DONE;
}

/* After the file, without its folder and extensions, unless the input says otherwise. */
static bool name_network(Network *network, const char *path) {
    const char *file = strcmp(path, "<stdin>") == 0 ? "network" : path + directory_length(path);
    if (network->name.bytes.count == 0)
        text_append(&network->name, (Slice){file, strcspn(file + 1, ".") + 1});
    return !network->name.failed;
}

Status input_compile(Input *input, const Settings *settings) {
    Scenario scenario = {.sources = &input->sources,
                         .diagnostics = &input->diagnostics,
                         .progress = input->reporter->progress,
                         .overrides_seed = settings->seed != NO_SEED,
                         .seed = settings->seed};
    bool compiled = compile_scenario(&scenario, input->source, &input->network);
    progress_bar_erase(&input->reporter->bar);
    input->rule_count = scenario.rule_count;
    input->dependent_lines = scenario.dependent_lines;
    return compiled && name_network(&input->network, input->source->name) ? STATUS_DONE
                                                                          : fail_for_memory();
}

Status input_load(Input *input, const char *path, const Settings *settings, Reporter *reporter) {
    Status status = input_open(input, path, settings, reporter);
    if (status == STATUS_DONE)
        status = input_compile(input, settings);
    if (status != STATUS_DONE)
        return status;
    /* A name may be unknown only because its line is faulty, so those errors come first. */
    status = input_report(input);
    if (status == STATUS_FAILED ||
        (status == STATUS_BAD_INPUT && !settings->keep_going && has_selection(settings)))
        return status;
    status = apply_selection(settings, &input->network, &input->window);
    if (status != STATUS_DONE)
        return status;
    input->usable =
        check_contact_limit(&input->network, settings->max_contacts, &input->diagnostics);
    return input_report(input);
}

uint64_t input_failures(const Input *input) {
    const uint64_t *counts = input->diagnostics.counts;
    return counts[SEVERITY_ERROR] + (input->reporter->strict ? counts[SEVERITY_WARNING] : 0);
}

Status input_report(Input *input) {
    Reporter *reporter = input->reporter;
    const Diagnostics *diagnostics = &input->diagnostics;
    progress_bar_erase(&reporter->bar);
    if (diagnostics->out_of_memory)
        return fail_for_memory();
    rendering_add(&reporter->rendering, diagnostics, input->shown);
    input->shown = diagnostics->kept.count;
    return worse(print_text(reporter->descriptor, &reporter->rendering.text),
                 input_failures(input) ? STATUS_BAD_INPUT : STATUS_DONE);
}

void input_close(Input *input) {
    for (Severity severity = 0; severity < SEVERITY_COUNT; severity++) {
        input->reporter->counts[severity] += input->diagnostics.counts[severity];
        input->reporter->left_out[severity] += input->diagnostics.left_out[severity];
    }
    network_free(&input->network);
    diagnostics_free(&input->diagnostics);
    sources_free(&input->sources);
}
