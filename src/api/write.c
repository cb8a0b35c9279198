/* cgc.h: writing a format. */
#include "api/handle.h"
#include "formats/formats.h"
#include "formats/write/job.h"
#include "front/syntax/probe.h"
#include "io/gzip.h"
#include "io/output_file.h"
#include "network/contact_limit.h"
#include "stream/merge.h"

#include <errno.h>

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

static cgc_status read_write_options(const char *const *options, WriteJob *job) {
    OptionSet set = {0};
    bind_options(&set, &format_options, &job->format);
    bind_options(&set, &write_options, &job->options);
    bind_options(&set, &merge_options, &job->options.merge);
    bind_options(&set, &contact_limit_options, &job->options.max_contacts);
    cgc_status status = set_named_options(&set, options);
    release_options(&set);
    return status;
}

cgc_status cgc_write(cgc_network *network, const char *path, const char *const *options) {
    Load *load = &network->load;
    WriteJob job = {
        .network = &load->network,
        .options = {.has_origin = load->window.from > -TIME_BOUND, .origin = load->window.from},
        .diagnostics = &load->diagnostics};
    cgc_status status = read_write_options(options, &job);
    if (status != CGC_OK)
        return status;
    bool is_named = job.format != NULL;
    job.format = is_named ? job.format : output_format_for(path);
    if (!check_write_options(&job.options, heeded_by(job.format), &(Refusal){0}) ||
        find_source(&load->sources, identify_path(path)) ||
        (strcmp(path, "-") != 0 && holds_a_scenario(path)))
        return CGC_BAD_ARGUMENT;
    uint64_t errors = load->diagnostics.counts[SEVERITY_ERROR];
    if (!is_named)
        warn_of_extension(job.diagnostics, path, job.format->title);
    OutputFile file = {.descriptor = -1};
    int error = check_contact_limit(job.network, job.options.max_contacts, job.diagnostics)
                    ? write_to(&file, path, job)
                    : 0;
    output_discard(&file);
    return finish_call(network, errors, error);
}
