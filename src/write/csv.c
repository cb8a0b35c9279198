/* RFC 4180 CSV with Overtime's header: a row for each contact, in order of time. */
#include "base/csv_cell.h"
#include "network/time_stream.h"
#include "write/backend.h"
#include "write/put.h"

#include <errno.h>

typedef struct {
    WriteJob *job;
    unsigned traits;
    bool timed, dates;
    NameTable nodes, layers;
    TimeText times;
    bool *has_contact;
} Csv;

static bool render_names(Csv *csv) {
    const Network *network = csv->job->network;
    for (Node node = 0; node < network->node_count; node++) {
        Phrase buffer;
        name_table_next(&csv->nodes);
        text_add_csv_cell(&csv->nodes.text, name_of(network, node, &buffer));
    }
    for (uint32_t layer = 0; layer < names_count(&network->layers); layer++) {
        name_table_next(&csv->layers);
        text_add_csv_cell(&csv->layers.text, names_at(&network->layers, layer));
    }
    return name_table_finish(&csv->nodes) && name_table_finish(&csv->layers);
}

static inline char *put_name(Sink *sink, char *out, Slice name) {
    if (name.length <= SHORT_NAME)
        return put_short_name(out, name);
    sink->at = out;
    sink_write(sink, name);
    return sink_reserve(sink);
}

static inline char *put_time_cell(char *out, Csv *csv, int64_t time) {
    out = PUT_LITERAL(out, ",");
    return csv->dates ? put_time(out, &csv->times, time) : put_integer(out, time);
}

static void write_row(Csv *csv, const Contact *contact) {
    Sink *sink = csv->job->sink;
    csv->has_contact[contact->u] = csv->has_contact[contact->v] = true;
    char *out = put_name(sink, sink_reserve(sink), name_at(&csv->nodes, contact_source(contact)));
    out = put_name(sink, PUT_LITERAL(out, ","), name_at(&csv->nodes, contact_target(contact)));
    if (csv->timed)
        out = put_time_cell(put_time_cell(out, csv, contact->start), csv, contact->end);
    if (csv->traits & HAS_ARCS)
        out = contact->direction == UNDIRECTED ? PUT_LITERAL(out, ",false")
                                               : PUT_LITERAL(out, ",true");
    if (csv->traits & HAS_LAYERS)
        out = put_name(sink, PUT_LITERAL(out, ","), name_at(&csv->layers, contact->layer));
    if (csv->traits & HAS_VALUES)
        out = put_real(PUT_LITERAL(out, ","), contact->value);
    sink->at = PUT_LITERAL(out, "\r\n");
}

static void write_rows(Csv *csv) {
    WriteJob *job = csv->job;
    sink_printf(job->sink, "node1,node2%s%s%s%s\r\n", csv->timed ? ",tstart,tend" : "",
                csv->traits & HAS_ARCS ? ",directed" : "", csv->traits & HAS_LAYERS ? ",layer" : "",
                csv->traits & HAS_VALUES ? ",value" : "");
    TimeStream stream;
    time_stream_open(&stream, job->network, job->progress);
    for (Batch batch; !job->sink->error && time_stream_read(&stream, &batch);) {
        for (size_t i = 0; i < batch.count; i++)
            write_row(csv, &batch.items[i]);
        job->written += batch.count;
    }
    if (!time_stream_close(&stream))
        sink_fail(job->sink, ENOMEM);
    if (memchr(csv->has_contact, false, job->network->node_count))
        job->lost |= HAS_ISOLATED_NODES;
}

static void write_csv(WriteJob *job) {
    const Network *network = job->network;
    Csv csv = {.job = job,
               .traits = network->traits,
               .timed = network->time_kind != TIME_NONE,
               .dates = shows_dates(network, job->options.time_format)};
    if (csv.dates && !check_dates_fit(job))
        return;
    warn_of_shared_names(job, "so the CSV cannot tell them apart");
    time_text_init(&csv.times);
    csv.has_contact = NEW_ARRAY(bool, network->node_count);
    if (csv.has_contact && render_names(&csv))
        write_rows(&csv);
    else
        sink_fail(job->sink, ENOMEM);
    name_table_free(&csv.nodes);
    name_table_free(&csv.layers);
    free(csv.has_contact);
}

const Backend csv_backend = {
    .name = "csv",
    .title = "CSV",
    .extension = ".csv",
    .unit = "contact",
    .holds = HAS_ARCS | HAS_LAYERS | HAS_VALUES | HAS_LOOPS | HAS_LABELS,
    .write = write_csv,
};
