#include "load/load.h"

#include "diagnostics/encoding.h"
#include "formats/detect.h"
#include "front/scenario.h"
#include "front/syntax/literals.h"
#include "front/syntax/probe.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <unistd.h>

static bool add_override(void *field, const Option *option, const char *value, Refusal *refusal) {
    Slice rest = slice_of(value);
    Slice name = {0};
    if (!split_off(&rest, '=', &name) || !rest.bytes || strpbrk(value, "\r\n") ||
        !is_name(slice_from(trim(name), is_parameter(trim(name)))))
        return refuse_value(refusal, "a name and a value on one line, as size=25", value);
    return words_type.set(field, option, value, refusal);
}

static void release_overrides(void *field) {
    words_type.release(field);
}

static const OptionType override_type = {add_override, release_overrides};

#define FIELD(name) .field = offsetof(LoadOptions, name)

static const Option rows[] = {
    {"seed", "N", &optional_count_type, FIELD(seed), "use this in place of the scenario's SEED"},
    {"set", "NAME=VALUE", &override_type, FIELD(overrides),
     "use this in place of the value in a scenario's LET"},
    {FIELD(read), .nested = &read_options},
    {"node-data", "FILE", &word_type, FIELD(node_data),
     "join a table of attributes by ID or label"},
    {"node-sheet", "NAME", &word_type, FIELD(node_sheet), "which sheet of that workbook to join"},
};
const OptionTable load_options = OPTION_TABLE(TOPIC_READING, LoadOptions, rows);

void load_begin(Load *load) {
    *load = (Load){.diagnostics.sources = &load->sources,
                   .file = {.sources = &load->sources, .diagnostics = &load->diagnostics},
                   .window = ALL_TIME};
    for (Code code = 0; code < CODE_COUNT; code++)
        load->diagnostics.silenced[code] = code_is_lint(code);
}

bool load_branch(Load *branch, const Load *trunk) {
    *branch = *trunk;
    branch->diagnostics = diagnostics_within(&trunk->diagnostics);
    bool ok = VEC_COPY(&branch->selections, &trunk->selections);
    return network_branch(&trunk->network, &branch->network) && ok;
}

void load_free(Load *load) {
    if (!load->network.is_branch)
        sources_free(&load->sources);
    network_free(&load->network);
    diagnostics_free(&load->diagnostics);
    VEC_FREE(&load->selections);
}

/* After the file, without its folder and extensions, unless the input says otherwise. */
static int name_network(Network *network, const char *path) {
    const char *file = *path == '<' ? "network" : path;
    for (const char *at = file; *at; at++)
        if (at[0] == '/' && at[1] && at[1] != '/')
            file = at + 1;
    if (network->name.bytes.count == 0 && *file)
        text_append(&network->name, (Slice){file, strcspn(file + 1, "./") + 1});
    return network->name.failed ? ENOMEM : 0;
}

static bool has_draws(const Network *network) {
    bool found = network_work(network).draws > 0;
    for (size_t i = 0; i < network->groups.groups.count; i++)
        found |= network->groups.groups.items[i].is_random;
    return found;
}

static void warn_of_idle_seed(Load *load) {
    if (load->seed_has_other_use || load->diagnostics.counts[SEVERITY_ERROR] || load->is_random)
        return;
    add_help(report(&load->diagnostics, CODE_IDLE_SEED, (Span){0},
                    "nothing here is random, so every seed gives the same network"),
             "only a scenario's PROBABILITY, CONTACTS, SAMPLE, SHUFFLE, `SPLIT a..b` and "
             "distributions draw "
             "at random");
}

/* Each returns 0 or an errno value. */
typedef int FileReader(Load *load, const char *name, Inflow *inflow, const LoadOptions *options);

static int read_network(Load *load, const char *name, Inflow *inflow, const LoadOptions *options) {
    InputFile *file = &load->file;
    file->options = options->read;
    file->progress = load->progress;
    load->seed = options->seed.value;
    load->options = *options;
    int error = read_input(file, name, inflow, probe_scenario, &load->network);
    if (!error && !file->fatal && file->format->flags & IS_SCENARIO) {
        Scenario scenario = {.sources = &load->sources,
                             .diagnostics = &load->diagnostics,
                             .progress = load->progress,
                             .seed = options->seed,
                             .overrides = options->overrides,
                             .defined_overrides = load->defined_overrides};
        error = compile_scenario(&scenario, file->source, &load->network) ? 0 : ENOMEM;
        load->is_random = scenario.has_draws || has_draws(&load->network);
        load->seed = scenario.seed_used;
        load->rule_count = scenario.rule_count;
        load->dependent_lines = scenario.dependent_lines;
    }
    if (!error && file->is_doubtful)
        name_failed_guess(&load->diagnostics, 0, file->format);
    warn_of_assumed_encodings(&load->diagnostics, 0);
    if (!error && options->seed.given)
        warn_of_idle_seed(load);
    return error ? error : name_network(&load->network, name);
}

static int read_attributes(Load *load, const char *name, Inflow *inflow,
                           const LoadOptions *options) {
    size_t first_source = load->sources.files.count;
    int error = join_node_data(&load->file, name, options->node_sheet, inflow, &load->network);
    warn_of_assumed_encodings(&load->diagnostics, first_source);
    return error;
}

static int read_text(Load *load, const char *name, Inflow *inflow, const LoadOptions *options) {
    (void)options;
    return sources_read(&load->sources, name, inflow, &(Text){0}, &load->file.source);
}

static bool end_reading(const Load *load, const char *name, int error, Refusal *refusal) {
    clear_progress(load->progress);
    refusal->error = error;
    if (!error || error == ENOMEM)
        return !error;
    return refuse(
        refusal, "cannot read %s: %s%s", name,
        error == ELIBACC ? "it needs libzip or uchardet, which is not installed" : strerror(error),
        error == EISDIR && !load->file.format ? "; a GTFS feed's folder has stops.txt right in it"
                                              : "");
}

static bool read_path(Load *load, const char *path, FileReader *read_with,
                      const LoadOptions *options, Refusal *refusal) {
    bool piped = load->stdin_name && strcmp(path, "-") == 0;
    const char *name = piped ? load->stdin_name : path;
    int descriptor = piped ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return end_reading(load, name, errno, refusal);
    Inflow inflow = inflow_from_file(descriptor);
    int error = read_with(load, name, &inflow, options);
    inflow_free(&inflow);
    if (!piped)
        (void)close(descriptor);
    return end_reading(load, name, error, refusal);
}

static bool add_node_data(Load *load, const LoadOptions *options, Refusal *refusal) {
    if (options->node_sheet && !options->node_data)
        return refuse_misuse(refusal,
                             "`--node-sheet` needs `--node-data`, which may name the input again");
    return !options->node_data || load->file.fatal ||
           read_path(load, options->node_data, read_attributes, options, refusal);
}

bool load_file(Load *load, const char *path, const LoadOptions *options, Refusal *refusal) {
    return read_path(load, path, read_network, options, refusal) &&
           add_node_data(load, options, refusal);
}

bool load_memory(Load *load, const char *name, Slice bytes, const LoadOptions *options,
                 Refusal *refusal) {
    Inflow inflow = inflow_from_memory(bytes);
    int error = read_network(load, name, &inflow, options);
    inflow_free(&inflow);
    return end_reading(load, name, error, refusal) && add_node_data(load, options, refusal);
}

bool load_redrawn(Load *load, const Load *first, uint64_t seed, Refusal *refusal) {
    const Source *source = first->file.source;
    LoadOptions reseeded = first->options;
    Text original = {0};
    if (first->is_narrowed_otherwise)
        return refuse(refusal, "a network that was narrowed in place cannot be drawn again");
    for (size_t i = 1; i < first->sources.files.count; i++)
        if (has_changed_on_disk(first->sources.files.items[i]))
            return refuse(refusal,
                          "cannot draw %s again, since %s has changed or moved; load it anew",
                          source->name, first->sources.files.items[i]->name);
    reseeded.seed = (OptionalCount){true, seed};
    reseeded.read.format = first->file.format;
    load->defined_overrides = first->defined_overrides;
    bool ok = encode(text_slice(&source->text), &source->encoding, &original) != ENOMEM &&
              load_memory(load, source->name, text_slice(&original), &reseeded, refusal) &&
              !load->diagnostics.out_of_memory;
    text_free(&original);
    for (size_t i = 0;
         ok && !first->diagnostics.counts[SEVERITY_ERROR] && i < load->diagnostics.kept.count;
         i++) {
        const Diagnostic *diagnostic = load->diagnostics.kept.items[i];
        if (code_severity(diagnostic->code) == SEVERITY_ERROR)
            return refuse(refusal, "%s has an error with `--seed %" PRIu64 "`: %s", source->name,
                          seed, diagnostic->message);
    }
    return ok;
}

bool load_text(Load *load, const char *path, Refusal *refusal) {
    return read_path(load, path, read_text, NULL, refusal);
}

bool check_options_were_used(const Load *load, Refusal *refusal) {
    const Format *format = load->file.format;
    if (format && !load->file.fatal && load->options.overrides.count &&
        !(format->flags & IS_SCENARIO))
        return refuse_misuse(refusal, "`--set` is for scenarios, and the input's format is %s",
                             format->name);
    return check_read_options_were_used(&load->file, refusal);
}
