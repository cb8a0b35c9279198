#include "cli/input.h"

#include "network/contact_limit.h"
#include "stream/merge.h"

#include <errno.h>
#include <fcntl.h>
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

static void input_begin(Input *input, const Settings *settings, Reporter *reporter,
                        uint64_t limit) {
    *input =
        (Input){.reporter = reporter, .diagnostics = {.sources = &input->sources, .limit = limit}};
    choose_warnings(&input->diagnostics, settings);
    input->load = (Load){.scenario = {.sources = &input->sources,
                                      .diagnostics = &input->diagnostics,
                                      .progress = reporter->progress,
                                      .seed = {settings->seed != NO_SEED, settings->seed}},
                         .options = settings->read};
}

typedef int FileReader(Load *load, const char *name, Inflow *inflow, Network *network);

static Status read_file(Input *input, const char *path, const Settings *settings,
                        FileReader *read_with) {
    bool piped = strcmp(path, "-") == 0;
    const char *name = !piped                     ? path
                       : settings->stdin_filename ? settings->stdin_filename
                                                  : "<stdin>";
    int descriptor = piped ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    int error = descriptor < 0 ? errno : 0;
    if (!error) {
        Inflow inflow = inflow_from_file(descriptor);
        error = read_with(&input->load, name, &inflow, &input->network);
        inflow_free(&inflow);
    }
    if (!piped && descriptor >= 0)
        (void)close(descriptor);
    progress_bar_erase(&input->reporter->bar);
    if (error == ENOMEM)
        return fail_for_memory();
    return error ? fail("cannot read %s: %s", name, strerror(error)) : STATUS_DONE;
}

static int read_text(Load *load, const char *name, Inflow *inflow, Network *network) {
    (void)network;
    return sources_read(load->scenario.sources, name, inflow, &(Text){0}, &load->source);
}

Status input_open_text(Input *input, const char *path, const Settings *settings,
                       Reporter *reporter) {
    input_begin(input, settings, reporter, settings->max_errors);
    return read_file(input, path, settings, read_text);
}

/* An option that the input's format does not use would be ignored in silence. */
static Status check_read_options(const Input *input, const Settings *settings) {
    const Format *format = input->load.format;
    const ReadOptions *read = &input->load.options;
    if (!format || input->load.fatal || settings->inputs.count > 1)
        return STATUS_DONE;
    if (!is_table_format(format) && (read->columns || read->directed || read->duration))
        return fail_usage(settings,
                          "`--columns`, `--directed` and `--duration` are for tables, and the "
                          "input's format is %s",
                          format->name);
    if (format == &scenario_format &&
        (read->unit.seconds || read->has_origin || read->zone || read->date_order))
        return fail_usage(
            settings, "options about times are for data files; a scenario has TIMEZONE and units");
    return STATUS_DONE;
}

Status input_read(Input *input, const char *path, const Settings *settings, Reporter *reporter,
                  uint64_t limit) {
    input_begin(input, settings, reporter, limit);
    Status status = read_file(input, path, settings, load_network);
    if (status == STATUS_DONE)
        status = check_read_options(input, settings);
    if (status == STATUS_DONE && settings->node_data && !input->load.fatal)
        status = read_file(input, settings->node_data, settings, load_node_data);
    return status;
}

Status input_load(Input *input, const char *path, const Settings *settings, Reporter *reporter) {
    Status status = input_read(input, path, settings, reporter, settings->max_errors);
    if (status != STATUS_DONE)
        return status;
    /* A name may be unknown only because its line is faulty, so those errors come first. */
    status = input_report(input);
    if (status == STATUS_FAILED || input->load.fatal ||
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
    return input_report_since(input, 0);
}

Status input_report_since(Input *input, uint64_t earlier) {
    Reporter *reporter = input->reporter;
    const Diagnostics *diagnostics = &input->diagnostics;
    progress_bar_erase(&reporter->bar);
    if (diagnostics->out_of_memory)
        return fail_for_memory();
    rendering_add(&reporter->rendering, diagnostics, input->shown);
    input->shown = diagnostics->kept.count;
    return worse(print_text(reporter->descriptor, &reporter->rendering.text),
                 input_failures(input) > earlier ? STATUS_BAD_INPUT : STATUS_DONE);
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

static Phrase describe_skipping(const Load *load) {
    if (load->skipped_rows)
        return phrase("skipped %s, and used the rest", counted(load->skipped_rows, "row").text);
    if (load->scenario.dependent_lines == 0)
        return phrase("wrote what the other lines give");
    return phrase("wrote what the other lines give, except %s that depended on faulty ones",
                  counted(load->scenario.dependent_lines, "line").text);
}

/* `compile` leaves this to each format, which may join more. */
static Status merge_if_asked(Input *input, const Settings *settings) {
    if (!settings->write.merge || !settings->command || settings->command == &compile_command)
        return STATUS_DONE;
    Network merged;
    LinkOptions links = {
        .by_direction = true, .by_layer = true, .progress = input->reporter->progress};
    bool ok = merge_contacts(&input->network, links, &merged);
    VEC_FREE(&input->network.contacts);
    input->network = merged;
    return ok ? STATUS_DONE : fail_for_memory();
}

Status run_on_input(const Settings *settings, InputUser *use) {
    if (settings->inputs.count == 0)
        return fail_usage(settings, "name the file to read, or - for standard input");
    if (settings->inputs.count > 1)
        return fail_usage(settings, "this takes one INPUT; to write to %s, put -o before it",
                          settings->inputs.items[1]);
    Reporter reporter;
    reporter_begin(&reporter, settings, STDERR_FILENO);
    Input input;
    Status status = input_load(&input, settings->inputs.items[0], settings, &reporter);
    Phrase outcome = phrase("nothing was written");
    if (status == STATUS_DONE ||
        (status == STATUS_BAD_INPUT && settings->keep_going && input.usable)) {
        Status used = merge_if_asked(&input, settings);
        if (used == STATUS_DONE)
            used = use(&input, settings);
        if (used == STATUS_DONE)
            outcome = describe_skipping(&input.load);
        status = worse(status, used);
    }
    input_close(&input);
    return worse(status, reporter_end(&reporter, outcome.text));
}
