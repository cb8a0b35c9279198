/* One network on its way into one file, and what all writers share. */
#ifndef CGC_FORMATS_WRITE_JOB_H
#define CGC_FORMATS_WRITE_JOB_H

#include "base/progress.h"
#include "diagnostics/diagnostics.h"
#include "formats/write/options.h"
#include "io/sink.h"
#include "network/network.h"

typedef struct WriteJob {
    const Format *format;
    const Network *network;
    WriteOptions options;
    Sink *sink; /* also takes the writer's own failures */
    Diagnostics *diagnostics;
    Progress *progress;
    unsigned lost;       /* Traits that did not get through; a writer may add to them */
    uint64_t written;    /* result: how many of the format's units */
    int64_t first_start; /* result: the start of the first contact, if any */
} WriteJob;

/* Runs the job's writer, and gives one warning for all that the format cannot hold. If it reports
 * an error, the output is of no use. */
void write_network(WriteJob *job);

/* For writers. */
bool keeps_layers(const WriteJob *job);
bool shows_dates(const Network *network, TimeFormat format);
/* False, after an error, if some contact lies outside the years that dates can show. */
bool check_dates_fit(const WriteJob *job);
/* For formats that know a node only by its name. `consequence` ends the warning. */
void warn_of_shared_names(const WriteJob *job, const char *consequence);

#endif
