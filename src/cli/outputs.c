#include "cli/outputs.h"

#include "cli/targets.h"
#include "formats/formats.h"
#include "formats/replay/replay.h"

#include <unistd.h>

static const Format *format_for(const Call *call, const char *path) {
    return call->output.format ? call->output.format : output_format_for(path);
}

Status check_outputs(const Call *call, const NetworkOutput *output) {
    const Words *paths = &call->output.paths;
    unsigned heeded = 0;
    for (size_t i = 0; i < MAX(paths->count, 1); i++)
        heeded |= heeded_by(format_for(call, paths->count ? paths->items[i] : "-"));
    Refusal refusal = {0};
    return check_write_options(&output->write, heeded, &refusal) ? STATUS_DONE
                                                                 : fail_with(call, &refusal);
}

static WriteOptions options_for(const Input *input, const NetworkOutput *output) {
    const Call *call = input->call;
    WriteOptions options = output->write;
    options.merge = call->input.select.merge;
    options.max_contacts = call->input.max_contacts;
    options.time_format = call->output.time_format;
    options.has_node_map = output->node_map != NULL;
    options.has_origin = input->load.has_origin;
    options.origin = input->load.window.from;
    return options;
}

static void describe_result(Text *text, const char *path, const WriteJob *job) {
    text_add(text, "wrote ");
    text_add_visibly(text, path);
    text_printf(text, ": %s, %s\n", counted(job->network->node_count, "node").text,
                counted(job->written, job->format->unit).text);
    if (job->format->advise)
        job->format->advise(job, path, text);
}

static Status write_target(Input *input, const NetworkOutput *output, Targets *targets,
                           size_t index, Text *results) {
    const char *path = targets->paths[index];
    Sink sink;
    Status status = targets_begin(targets, index, &sink);
    if (status != STATUS_DONE)
        return status;
    Load *load = &input->load;
    bool is_node_map = output->node_map && index + 1 == targets->count;
    WriteJob job = {.format = is_node_map ? &node_map_format : format_for(input->call, path),
                    .network = &load->network,
                    .options = options_for(input, output),
                    .sink = &sink,
                    .diagnostics = &load->diagnostics,
                    .progress = isatty(targets->files[index].descriptor) ? NULL : load->progress};
    uint64_t failures = input_failures(input);
    if (is_node_map || !input->call->output.format)
        warn_of_extension(&load->diagnostics, path, is_node_map ? "CSV" : job.format->title);
    write_network(&job);
    clear_progress(load->progress);
    bool whole = false;
    status = targets_end(targets, index, &sink, &whole);
    if (whole && strcmp(path, "-") != 0)
        describe_result(results, path, &job);
    return worse(status, input_report_since(input, failures));
}

static Status write_targets(Input *input, const NetworkOutput *output, const Words *paths) {
    Targets targets;
    Text results = {0};
    Status status = open_targets_for(input, &targets, paths->items, paths->count);
    for (size_t i = 0; status == STATUS_DONE && i < targets.count; i++)
        status = write_target(input, output, &targets, i, &results);
    status = targets_close(&targets, status);
    if (status == STATUS_DONE && is_terminal(STDERR_FILENO) &&
        input->call->report.renderer->is_for_people)
        status = print_text(STDERR_FILENO, &results);
    text_free(&results);
    return status;
}

Status write_outputs(Input *input, const NetworkOutput *output) {
    const Words *named = &input->call->output.paths;
    Words paths = {0};
    bool ok = named->count || VEC_PUSH(&paths, "-");
    for (size_t i = 0; ok && i < named->count; i++)
        ok = VEC_PUSH(&paths, named->items[i]);
    ok = ok && (!output->node_map || VEC_PUSH(&paths, output->node_map));
    Status status = ok ? write_targets(input, output, &paths) : fail_for_memory();
    VEC_FREE(&paths);
    return status;
}
