/* cgc.h: writing a format. */
#include "api/handle.h"
#include "formats/write/backend.h"
#include "io/output_file.h"
#include "network/contact_limit.h"

#include <errno.h>

static const Backend *backend_named(const char *name) {
    size_t i = 0;
    while (backend_at(i) && !slice_is(slice_of(name), backend_at(i)->name))
        i++;
    return backend_at(i);
}

static bool read_option(const char *name, const char *value, WriteJob *job, uint64_t *limit) {
    WriteOptions *options = &job->options;
    const struct {
        const char *name;
        bool *flag;
    } flags[] = {{"static", &options->is_static},
                 {"relations", &options->relations},
                 {"utf8", &options->utf8},
                 {"merge", &options->merge}};
    for (size_t i = 0; i < COUNT_OF(flags); i++) {
        if (strcmp(name, flags[i].name) == 0) {
            *flags[i].flag = true;
            return !*value;
        }
    }
    if (strcmp(name, "format") == 0)
        return (job->backend = backend_named(value)) != NULL;
    if (strcmp(name, "step") == 0)
        return parse_length(slice_of(value), &options->step);
    return strcmp(name, "max-contacts") == 0 && read_count(value, limit);
}

static int write_to(OutputFile *file, const char *path, WriteJob job) {
    uint64_t errors = job.diagnostics->counts[SEVERITY_ERROR];
    Sink sink;
    int error = output_open(file, path);
    if (error || !sink_open(&sink, file->descriptor, is_gzip_path(path)))
        return error ? error : ENOMEM;
    job.sink = &sink;
    write_network(&job);
    error = sink_close(&sink);
    error = error ? error : output_close(file);
    bool is_usable = !error && !job.diagnostics->out_of_memory &&
                     job.diagnostics->counts[SEVERITY_ERROR] == errors;
    return is_usable ? output_commit(file, false) : error;
}

cgc_status cgc_write(cgc_network *network, const char *path, const char *const *options) {
    WriteJob job = {.backend = backend_for_path(path),
                    .network = &network->network,
                    .options = {.has_origin = network->has_from, .origin = network->from},
                    .diagnostics = &network->diagnostics};
    uint64_t limit = DEFAULT_MAX_CONTACTS;
    for (; options && *options; options += 2)
        if (!options[1] || !read_option(options[0], options[1], &job, &limit))
            return CGC_BAD_ARGUMENT;
    Phrase why;
    if (!check_write_options(&job.options, heeded_by(job.backend), &why) ||
        find_source(&network->sources, identify_path(path)))
        return CGC_BAD_ARGUMENT;
    uint64_t errors = network->diagnostics.counts[SEVERITY_ERROR];
    OutputFile file = {.descriptor = -1};
    int error =
        check_contact_limit(job.network, limit, job.diagnostics) ? write_to(&file, path, job) : 0;
    output_discard(&file);
    return finish_call(network, errors, error);
}
