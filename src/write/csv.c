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

static bool add_cell(NameTable *table, Slice name, Text *cell) {
    text_clear(cell);
    text_add_csv_cell(cell, name);
    return !cell->failed && name_table_add(table, text_slice(cell));
}

static bool render_names(Csv *csv) {
    const Network *network = csv->job->network;
    Text cell = {0};
    Phrase buffer;
    bool ok = true;
    for (Node node = 0; ok && node < network->node_count; node++)
        ok = add_cell(&csv->nodes, name_of(network, node, &buffer), &cell);
    for (uint32_t layer = 0; ok && layer < names_count(&network->layers); layer++)
        ok = add_cell(&csv->layers, names_at(&network->layers, layer), &cell);
    text_free(&cell);
    return ok;
}

static inline char *put_time_cell(char *out, Csv *csv, int64_t time) {
    out = PUT_LITERAL(out, ",");
    return csv->dates ? put_time(out, &csv->times, time) : put_integer(out, time);
}

static void write_row(Csv *csv, const Contact *contact) {
    Sink *sink = csv->job->sink;
    csv->has_contact[contact->u] = csv->has_contact[contact->v] = true;
    char *out = put_name(sink_reserve(sink), sink, &csv->nodes, contact_source(contact));
    out = put_name(PUT_LITERAL(out, ","), sink, &csv->nodes, contact_target(contact));
    if (csv->timed)
        out = put_time_cell(put_time_cell(out, csv, contact->start), csv, contact->end);
    if (csv->traits & HAS_ARCS)
        out = contact->direction == UNDIRECTED ? PUT_LITERAL(out, ",false")
                                               : PUT_LITERAL(out, ",true");
    if (csv->traits & HAS_LAYERS)
        out = put_name(PUT_LITERAL(out, ","), sink, &csv->layers, contact->layer);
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
        prefetch_names(&csv->nodes, batch);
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
