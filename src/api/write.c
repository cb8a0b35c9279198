/* cgc.h: writing a format. */
#include "api/handle.h"
#include "diagnostics/options.h"
#include "formats/formats.h"
#include "formats/write/job.h"
#include "io/gzip.h"
#include "io/output_file.h"
#include "load/protect.h"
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

static bool write_file(const Load *load, const char *path, WriteJob job, Refusal *refusal) {
    bool is_named = job.format != NULL;
    job.format = is_named ? job.format : output_format_for(path);
    if (!check_write_options(&job.options, heeded_by(job.format), refusal) ||
        !check_may_replace(path, &load->sources, refusal))
        return false;
    if (!is_named)
        warn_of_extension(job.diagnostics, path, job.format->title);
    OutputFile file = {.descriptor = -1};
    refusal->error = check_contact_limit(job.network, job.options.max_contacts, job.diagnostics)
                         ? write_to(&file, path, job)
                         : 0;
    output_discard(&file);
    return !refusal->error ||
           refuse(refusal, "cannot write %s: %s", path, strerror(refusal->error));
}

cgc_status cgc_save(cgc_task *task, const cgc_network *network, const char *path,
                    const char *const *options) {
    const Load *load = &network->load;
    Diagnostics diagnostics = diagnostics_within(&load->diagnostics);
    WriteJob job = {.network = &load->network,
                    .options = {.has_origin = load->has_origin, .origin = load->window.from},
                    .diagnostics = &diagnostics,
                    .progress = &task->progress};
    NamedOptions bound = {0};
    begin_call(task);
    bind_options(&bound.set, &format_options, &job.format);
    bind_options(&bound.set, &write_options, &job.options);
    bind_options(&bound.set, &merge_options, &job.options.merge);
    bind_options(&bound.set, &contact_limit_options, &job.options.max_contacts);
    bind_options(&bound.set, &time_format_options, &job.options.time_format);
    bind_options(&bound.set, &allow_options, diagnostics.silenced);
    bool ok = !task->is_cancelled && set_named_options(&bound, options, &task->refusal);
    job.options.merge |= load->network.is_merged; /* a format may have more to join */
    ok = ok && write_file(load, path, job, &task->refusal);
    ok &= hand_over(task, &diagnostics);
    named_options_free(&bound);
    diagnostics_free(&diagnostics);
    return end_call(task, ok);
}

/* The network takes over the diagnostics. */
cgc_status cgc_write(cgc_network *network, const char *path, const char *const *options) {
    cgc_task task = {0};
    cgc_status status = cgc_save(&task, network, path, options);
    int error = errno;
    arena_adopt(&network->published.arena, &task.published.arena);
    for (size_t i = 0; i < task.published.list.count; i++)
        if (!VEC_PUSH(&network->published.list, task.published.list.items[i]))
            status = CGC_NO_MEMORY;
    published_free(&task.published);
    errno = error;
    return status;
}
