/* cgc compile: from an input to output files. */
#include "cli/input.h"
#include "cli/targets.h"
#include "time/dates.h"

#include <inttypes.h>
#include <unistd.h>

static const Backend *backend_of(const Settings *settings, const char *path) {
    if (path == settings->node_map)
        return &node_map_backend;
    return settings->format ? settings->format : backend_for_path(path);
}

static Status check_options(const Settings *settings) {
    unsigned heeded = 0;
    for (size_t i = 0; i < MAX(settings->outputs.count, 1); i++)
        heeded |= heeded_by(
            backend_of(settings, settings->outputs.count ? settings->outputs.items[i] : "-"));
    Phrase why;
    return check_write_options(&settings->write, heeded, &why)
               ? STATUS_DONE
               : fail_usage(settings, "%s", why.text);
}

static void describe_result(Text *text, const char *path, const WriteJob *job) {
    text_printf(text, "wrote %s: %s, %s\n", path, counted(job->network->node_count, "node").text,
                counted(job->written, job->backend->unit).text);
    /* REPLAY starts in January 2000 unless told, and then spreads nothing. */
    if (job->backend == &replay_backend && job->written)
        text_printf(text, "  it begins at %s, so give REPLAY --start-time %" PRId64 "\n",
                    iso_time(job->first_start).text, job->first_start);
}

static Status write_target(Input *input, const Settings *settings, Targets *targets, size_t index,
                           Text *results) {
    const char *path = targets->paths[index];
    Sink sink;
    Status status = targets_begin(targets, index, &sink);
    if (status != STATUS_DONE)
        return status;
    bool onto_terminal = isatty(targets->files[index].descriptor);
    WriteJob job = {.backend = backend_of(settings, path),
                    .network = &input->network,
                    .options = settings->write,
                    .sink = &sink,
                    .diagnostics = &input->diagnostics,
                    .progress = onto_terminal ? NULL : input->reporter->progress};
    job.options.time_format = (TimeFormat)settings->time_format;
    job.options.has_node_map = settings->node_map != NULL;
    job.options.has_origin = settings->from.text != NULL;
    job.options.origin = input->window.from;
    uint64_t failures = input_failures(input);
    write_network(&job);
    progress_bar_erase(&input->reporter->bar);
    bool whole = false;
    status = targets_end(targets, index, &sink, &whole);
    if (whole && strcmp(path, "-") != 0)
        describe_result(results, path, &job);
    return worse(status, input_report_since(input, failures));
}

static Status write_targets(Input *input, const Settings *settings, const char *const *paths,
                            size_t count) {
    Targets targets;
    Text results = {0};
    Status status = targets_open(&targets, paths, count, &input->sources);
    for (size_t i = 0; status == STATUS_DONE && i < targets.count; i++)
        status = write_target(input, settings, &targets, i, &results);
    if (status == STATUS_DONE)
        status = targets_commit(&targets);
    targets_discard(&targets);
    if (status == STATUS_DONE && is_terminal(STDERR_FILENO) &&
        settings->renderer == &pretty_renderer)
        status = print_text(STDERR_FILENO, &results);
    text_free(&results);
    return status;
}

Status write_outputs(Input *input, const Settings *settings) {
    Words paths = {0};
    bool listed = settings->outputs.count || VEC_PUSH(&paths, "-");
    for (size_t i = 0; listed && i < settings->outputs.count; i++)
        listed = VEC_PUSH(&paths, settings->outputs.items[i]);
    listed = listed && (!settings->node_map || VEC_PUSH(&paths, settings->node_map));
    Status status =
        listed ? write_targets(input, settings, paths.items, paths.count) : fail_for_memory();
    VEC_FREE(&paths);
    return status;
}

static Status run_compile(const Settings *settings) {
    return check_options(settings) == STATUS_DONE ? run_on_input(settings, write_outputs)
                                                  : STATUS_FAILED;
}

const Command compile_command = {
    .name = "compile",
    .operands = "INPUT",
    .summary = "Turn a scenario or a data file into a contact graph",
    .example = "cgc compile scenario.cg -o graph.txt",
    .option_groups =
        FOR_ALL | FOR_REPORTING | FOR_INPUT | FOR_SELECTION | FOR_RESULTS | FOR_COMPILE,
    .run = run_compile,
};
