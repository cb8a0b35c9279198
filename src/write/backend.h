/* The output formats: one row each in a table, and one file each. */
#ifndef CGC_WRITE_BACKEND_H
#define CGC_WRITE_BACKEND_H

#include "base/progress.h"
#include "base/sink.h"
#include "diagnostics/diagnostics.h"
#include "network/network.h"

typedef struct {
    const Network *network;
    Sink *sink; /* also takes the writer's own failures */
    Diagnostics *diagnostics;
    Progress *progress;
    uint64_t written;    /* result: how many of the format's units */
    int64_t first_start; /* result: the start of the first contact, if any */
} WriteJob;

typedef struct {
    const char *name;
    const char *extension; /* NULL for the default format */
    const char *unit;      /* what `written` counts */
    void (*write)(WriteJob *job);
} Backend;

extern const Backend replay_backend;

/* NULL past the last. */
const Backend *backend_at(size_t index);
/* By the file's extension; REPLAY unless another format claims it. */
const Backend *backend_for_path(const char *path);

#endif
