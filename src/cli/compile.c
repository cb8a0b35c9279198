/* cgc compile: from an input to output files. */
#include "base/dates.h"
#include "cli/input.h"
#include "cli/targets.h"

#include <inttypes.h>
#include <unistd.h>

static const char *const standard_output[] = {"-"};

static const Backend *backend_of(const Settings *settings, const char *path) {
    return settings->format ? settings->format : backend_for_path(path);
}

/* An option that no output heeds would be ignored in silence. */
static Status check_options(const Settings *settings, const char *const *paths, size_t count) {
    const WriteOptions *write = &settings->write;
    unsigned heeded = 0;
    for (size_t i = 0; i < count; i++) {
        const Backend *backend = backend_of(settings, paths[i]);
        heeded |= backend->heeds | (backend->holds & HAS_LAYERS ? HEEDS_RELATIONS : 0);
    }
    const struct {
        bool given;
        Heeds flag;
        const char *name, *formats;
    } particular[] = {
        {write->is_static, HEEDS_STATIC, "static", "netJSON, Pajek and GEXF"},
        {write->step > 0, HEEDS_STEP, "step", "netJSON, Pajek and GEXF"},
        {write->relations, HEEDS_RELATIONS, "relations", "Pajek and GEXF"},
        {write->utf8, HEEDS_UTF8, "utf8", "netJSON and Pajek"},
    };
    for (size_t i = 0; i < COUNT_OF(particular); i++)
        if (particular[i].given && !(heeded & particular[i].flag))
            return fail_usage(settings, "`--%s` is for %s, and no output is one of those",
                              particular[i].name, particular[i].formats);
    if (write->is_static && write->step)
        return fail_usage(settings, "`--static` drops time, so it cannot go with `--step`");
    return STATUS_DONE;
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
    job.options.has_origin = settings->from.text != NULL;
    job.options.origin = input->window.from;
    uint64_t failures = input_failures(input);
    write_network(&job);
    progress_bar_erase(&input->reporter->bar);
    bool whole = false;
    status = targets_end(targets, index, &sink, &whole);
    if (whole && strcmp(path, "-") != 0)
        describe_result(results, path, &job);
    if (input_report(input) == STATUS_FAILED)
        return STATUS_FAILED;
    return worse(status, failures < input_failures(input) ? STATUS_BAD_INPUT : STATUS_DONE);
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
    const char *const *paths = settings->outputs.count ? settings->outputs.items : standard_output;
    size_t path_count = MAX(settings->outputs.count, 1);
    if (check_options(settings, paths, path_count) != STATUS_DONE)
        return STATUS_FAILED;
    Reporter reporter;
    reporter_begin(&reporter, settings, STDERR_FILENO);
    Input input;
    Status status = input_load(&input, settings->inputs.items[0], settings, &reporter);
    Phrase outcome = phrase("nothing was written");
    if (status == STATUS_DONE ||
        (status == STATUS_BAD_INPUT && settings->keep_going && input.usable)) {
        Status written = write_targets(&input, settings, paths, path_count);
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
    .option_groups = FOR_ALL | FOR_REPORTING | FOR_INPUT | FOR_SELECTION | FOR_COMPILE,
    .run = run_compile,
};
