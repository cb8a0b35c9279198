/* The output formats: one row each in a table, and one file each. */
#ifndef CGC_FORMATS_WRITE_BACKEND_H
#define CGC_FORMATS_WRITE_BACKEND_H

#include "base/progress.h"
#include "diagnostics/diagnostics.h"
#include "io/sink.h"
#include "network/network.h"

typedef enum { TIMES_AS_READ, TIMES_ISO, TIMES_NUMBER } TimeFormat;

typedef struct {
    bool merge;
    bool is_static;
    bool relations;
    bool utf8;
    bool has_node_map; /* which keeps the labels and IDs that a format loses */
    int64_t step;      /* 0 for none */
    bool has_origin;
    int64_t origin; /* where tick 1 begins */
    TimeFormat time_format;
} WriteOptions;

/* The options that only some formats heed. */
typedef enum {
    HEEDS_STATIC = 1 << 0,
    HEEDS_STEP = 1 << 1,
    HEEDS_RELATIONS = 1 << 2,
    HEEDS_UTF8 = 1 << 3,
} Heeds;

typedef struct {
    const struct Backend *backend;
    const Network *network;
    WriteOptions options;
    Sink *sink; /* also takes the writer's own failures */
    Diagnostics *diagnostics;
    Progress *progress;
    unsigned lost;       /* Traits that did not get through; a writer may add to them */
    uint64_t written;    /* result: how many of the format's units */
    int64_t first_start; /* result: the start of the first contact, if any */
} WriteJob;

typedef struct Backend {
    const char *name, *title;
    const char *extension; /* NULL for the default format */
    const char *unit;      /* what `written` counts */
    unsigned holds;        /* Traits; --relations adds layers */
    unsigned heeds;
    void (*write)(WriteJob *job);
} Backend;

extern const Backend replay_backend, netjson_backend, pajek_backend, csv_backend, gexf_backend;
extern const Backend node_map_backend; /* beside the table: no extension or -f chooses it */

/* NULL past the last. */
const Backend *backend_at(size_t index);
/* By the file's extension, before any .gz; REPLAY unless another format claims it. */
const Backend *backend_for_path(const char *path);
bool is_gzip_path(const char *path);

unsigned heeded_by(const Backend *backend);
/* Refuses an option that would be ignored in silence. `heeded` joins those of all outputs. */
bool check_write_options(const WriteOptions *options, unsigned heeded, Phrase *why);

/* Runs the job's back end, and gives one warning for all that the format cannot hold. If it reports
 * an error, the output is of no use. */
void write_network(WriteJob *job);

uint64_t replay_size_bound(const Network *network, uint64_t contacts);

/* For writers. */
bool keeps_layers(const WriteJob *job);
bool shows_dates(const Network *network, TimeFormat format);
/* False, after an error, if some contact lies outside the years that dates can show. */
bool check_dates_fit(const WriteJob *job);
/* For formats that know a node only by its name. `consequence` ends the warning. */
void warn_of_shared_names(const WriteJob *job, const char *consequence);

#endif
