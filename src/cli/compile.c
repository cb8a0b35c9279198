/* cgc compile: from an input to output files. */
#include "base/dates.h"
#include "cli/input.h"
#include "cli/targets.h"

#include <inttypes.h>
#include <unistd.h>

static void describe_result(Text *text, const char *path, const Backend *backend,
                            const WriteJob *job) {
    text_printf(text, "wrote %s: %s, %s\n", path, counted(job->network->node_count, "node").text,
                counted(job->written, backend->unit).text);
    /* REPLAY starts in January 2000 unless told, and then spreads nothing. */
    if (backend == &replay_backend && job->written)
        text_printf(text, "  it begins at %s, so give REPLAY --start-time %" PRId64 "\n",
                    iso_time(job->first_start).text, job->first_start);
}

static Status write_target(Input *input, const Settings *settings, Targets *targets, size_t index,
                           Text *results) {
    const char *path = targets->paths[index];
    const Backend *backend = settings->format ? settings->format : backend_for_path(path);
    Sink sink;
    Status status = targets_begin(targets, index, &sink);
    if (status != STATUS_DONE)
        return status;
    bool onto_terminal = isatty(targets->files[index].descriptor);
    WriteJob job = {.network = &input->network,
                    .sink = &sink,
                    .diagnostics = &input->diagnostics,
                    .progress = onto_terminal ? NULL : input->reporter->progress};
    backend->write(&job);
    progress_bar_erase(&input->reporter->bar);
    bool whole = false;
    status = targets_end(targets, index, &sink, &whole);
    if (whole && strcmp(path, "-") != 0)
        describe_result(results, path, backend, &job);
    return status;
}

static Status write_targets(Input *input, const Settings *settings) {
    static const char *const standard_output[] = {"-"};
    const Words *outputs = &settings->outputs;
    Targets targets;
    Text results = {0};
    Status status = targets_open(&targets, outputs->count ? outputs->items : standard_output,
                                 MAX(outputs->count, 1), &input->sources);
    for (size_t i = 0; status == STATUS_DONE && i < targets.count; i++)
        status = write_target(input, settings, &targets, i, &results);
    if (status == STATUS_DONE && input_report(input) == STATUS_FAILED)
        status = STATUS_FAILED;
    if (status == STATUS_DONE)
        status = targets_commit(&targets);
    targets_discard(&targets);
    if (status == STATUS_DONE && is_terminal(STDERR_FILENO) &&
        settings->renderer == &pretty_renderer)
        status = print_text(STDERR_FILENO, &results);
    text_free(&results);
    return status;
}

static Phrase describe_skipping(const Input *input) {
    if (input->dependent_lines == 0)
        return phrase("wrote what the other lines give");
    return phrase("wrote what the other lines give, except %s that depended on faulty ones",
                  counted(input->dependent_lines, "line").text);
}

static Status run_compile(const Settings *settings) {
    if (settings->inputs.count == 0)
        return fail_usage(settings, "name the file to compile, or - for standard input");
    if (settings->inputs.count > 1)
        return fail_usage(settings, "compile takes one INPUT; to write to %s, put -o before it",
                          settings->inputs.items[1]);
    Reporter reporter;
    reporter_begin(&reporter, settings, STDERR_FILENO);
    Input input;
    Status status = input_load(&input, settings->inputs.items[0], settings, &reporter);
    Phrase outcome = phrase("nothing was written");
    if (status == STATUS_DONE ||
        (status == STATUS_BAD_INPUT && settings->keep_going && input.usable)) {
        Status written = write_targets(&input, settings);
        if (written == STATUS_DONE)
            outcome = describe_skipping(&input);
        status = worse(status, written);
    }
    input_close(&input);
    return worse(status, reporter_end(&reporter, outcome.text));
}

const Command compile_command = {
    .name = "compile",
    .operands = "INPUT",
    .summary = "Turn a scenario into a contact graph",
    .example = "cgc compile scenario.cg -o graph.txt",
    .option_groups = FOR_ALL | FOR_INPUT | FOR_COMPILE,
    .run = run_compile,
};
