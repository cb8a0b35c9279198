/* RFC 4180 CSV with Overtime's header: a row for each contact, in order of time. */
#include "formats/table/csv_cell.h"
#include "formats/table/table.h"
#include "formats/write/job.h"
#include "formats/write/put.h"
#include "stream/cut_stream.h"

#include <errno.h>

typedef struct {
    WriteJob *job;
    unsigned traits;
    bool timed, dates;
    NameTable nodes, layers;
    TimeText times;
    bool *has_contact;
    Node *by_name, *rank_of; /* NULL without labels */
    Contacts held;           /* those of one start, with ranks for nodes */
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

/* A reader sees labels and not IDs, so only an order by name survives being read and written again.
 */
static bool rank_by_name(Csv *csv) {
    const Network *network = csv->job->network;
    csv->by_name = NEW_ARRAY(Node, network->node_count);
    csv->rank_of = csv->by_name ? rank_nodes_by_name(network) : NULL;
    for (Node node = 0; csv->rank_of && node < network->node_count; node++)
        csv->by_name[csv->rank_of[node]] = node;
    return csv->rank_of;
}

static void write_held_rows(Csv *csv) {
    if (!sort_contacts(&csv->held, KEEP_ALL))
        sink_fail(csv->job->sink, ENOMEM);
    for (size_t i = 0; i < csv->held.count; i++) {
        Contact contact = csv->held.items[i];
        contact.u = csv->by_name[contact.u];
        contact.v = csv->by_name[contact.v];
        write_row(csv, &contact);
    }
    csv->held.count = 0;
}

static void hold_row(Csv *csv, Contact contact) {
    if (csv->held.count && csv->held.items[0].start != contact.start)
        write_held_rows(csv);
    place_ends(&contact, csv->rank_of[contact_source(&contact)],
               csv->rank_of[contact_target(&contact)]);
    if (!VEC_PUSH(&csv->held, contact))
        sink_fail(csv->job->sink, ENOMEM);
}

static void write_rows(Csv *csv) {
    WriteJob *job = csv->job;
    sink_printf(job->sink, FIRST_HEADING ",node2%s%s%s%s\r\n", csv->timed ? ",tstart,tend" : "",
                csv->traits & HAS_ARCS ? ",directed" : "", csv->traits & HAS_LAYERS ? ",layer" : "",
                csv->traits & HAS_VALUES ? ",value" : "");
    CutStream stream;
    cut_stream_open(&stream, job->network,
                    (CutOptions){.length = job->options.cut, .progress = job->progress});
    for (Batch batch; !job->sink->error && cut_stream_read(&stream, &batch);) {
        prefetch_first_names(&csv->nodes, batch);
        for (size_t i = 0; i < batch.count; i++) {
            prefetch_name(&csv->nodes, &batch.items[i], &batch.items[batch.count - 1]);
            if (csv->rank_of)
                hold_row(csv, batch.items[i]);
            else
                write_row(csv, &batch.items[i]);
        }
        job->written += batch.count;
    }
    write_held_rows(csv);
    if (!cut_stream_close(&stream))
        sink_fail(job->sink, ENOMEM);
    if (memchr(csv->has_contact, false, job->network->node_count))
        job->lost |= HAS_ISOLATED_NODES;
}

void write_csv(WriteJob *job) {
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
    if (csv.has_contact && render_names(&csv) &&
        (!(network->traits & HAS_LABELS) || rank_by_name(&csv)))
        write_rows(&csv);
    else
        sink_fail(job->sink, ENOMEM);
    name_table_free(&csv.nodes);
    name_table_free(&csv.layers);
    free(csv.has_contact);
    free(csv.by_name);
    free(csv.rank_of);
    VEC_FREE(&csv.held);
}
