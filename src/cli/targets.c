#include "cli/targets.h"

#include "cli/signals.h"
#include "io/gzip.h"
#include "load/protect.h"

#include <errno.h>
#include <unistd.h>

static bool is_standard_output(const char *path) {
    return strcmp(path, "-") == 0;
}

static const char *shown_name(const char *path) {
    return is_standard_output(path) ? "to standard output" : path;
}

static Status outcome(const char *path, int error) {
    if (error == ENOMEM)
        return fail_for_memory();
    return error ? fail("cannot write %s: %s", shown_name(path), strerror(error)) : STATUS_DONE;
}

Status protect_inputs(const char *path, const Sources *inputs) {
    Refusal refusal = {0};
    return check_may_replace(path, inputs, &refusal) ? STATUS_DONE : fail("%s", refusal.text);
}

static Status open_next(Targets *targets) {
    const char *path = targets->paths[targets->count];
    OutputFile file;
    /* Opening a FIFO waits for its reader, and the user must be able to interrupt that. */
    bool may_wait = is_special_file(path);
    if (!may_wait)
        hold_signals();
    int error = output_open(&file, path);
    if (may_wait)
        hold_signals();
    targets->files[targets->count++] = file;
    watch_files(targets->files, targets->count);
    release_signals();
    if (error == EACCES && access(path, W_OK) == 0)
        return fail("cannot write %s: replacing it safely needs a folder that can be written",
                    path);
    for (size_t i = 0; !error && i + 1 < targets->count; i++)
        if (output_collides(&targets->files[i], &file))
            return fail("will not write %s twice", shown_name(path));
    return outcome(path, error);
}

Status targets_open(Targets *targets, const char *const *paths, size_t count) {
    *targets = (Targets){.paths = paths, .files = NEW_ARRAY(OutputFile, count)};
    if (!targets->files)
        return fail_for_memory();
    Status status = STATUS_DONE;
    while (status == STATUS_DONE && targets->count < count)
        status = open_next(targets);
    return status;
}

Status targets_begin(Targets *targets, size_t index, Sink *sink) {
    return sink_open(sink, targets->files[index].descriptor, is_gzip_path(targets->paths[index]))
               ? STATUS_DONE
               : fail_for_memory();
}

Status targets_end(Targets *targets, size_t index, Sink *sink, bool *whole) {
    int error = sink_close(sink);
    *whole = error == 0;
    if (error == 0 || error == EPIPE)
        error = output_close(&targets->files[index]);
    return outcome(targets->paths[index], error);
}

static Status commit(Targets *targets) {
    Status status = STATUS_DONE;
    hold_signals();
    for (size_t i = 0; status == STATUS_DONE && i < targets->count; i++)
        status =
            outcome(targets->paths[i], output_commit(&targets->files[i], i + 1 < targets->count));
    for (size_t i = 0; i < targets->count; i++) {
        if (status != STATUS_DONE)
            output_undo(&targets->files[i]);
        output_discard(&targets->files[i]);
    }
    release_signals();
    return status;
}

Status targets_close(Targets *targets, Status status) {
    if (status == STATUS_DONE)
        status = commit(targets);
    hold_signals();
    for (size_t i = 0; i < targets->count; i++)
        output_discard(&targets->files[i]);
    watch_files(NULL, 0);
    release_signals();
    free(targets->files);
    return status;
}

static Status write_file(const char *path, Slice bytes) {
    Targets targets;
    Sink sink;
    bool whole = false;
    Status status = targets_open(&targets, &path, 1);
    if (status == STATUS_DONE)
        status = targets_begin(&targets, 0, &sink);
    if (status == STATUS_DONE) {
        sink_write(&sink, bytes);
        status = targets_end(&targets, 0, &sink, &whole);
    }
    return targets_close(&targets, status);
}

Status rewrite_source(const char *path, const Source *source, Slice text) {
    if (source->encoding.packed && strcmp(path, "-") != 0 && !is_gzip_path(path))
        return fail("will not rewrite %s: it is packed, but its name does not end in .gz", path);
    Text encoded = {0};
    int error = encode(text, &source->encoding, &encoded);
    Status status = outcome(path, error == EILSEQ ? 0 : error);
    if (error == EILSEQ)
        status = fail("will not rewrite %s: part of it is not valid %s and would be lost",
                      source->name, source->encoding.name);
    if (!error)
        status = write_file(path, text_slice(&encoded));
    text_free(&encoded);
    return status;
}
