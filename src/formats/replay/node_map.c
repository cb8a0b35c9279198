/* The table of --node-map: each node's ID, its label, and its number in REPLAY's results. */
#include "formats/replay/lines.h"
#include "formats/replay/replay.h"
#include "formats/table/csv_cell.h"

#include <errno.h>
#include <inttypes.h>

static void number_if_new(Node *numbers, Node node, Node *count) {
    if (!numbers[node])
        numbers[node] = ++*count;
}

/* Counts from 1 in order of first appearance, which neither --cut nor --merge changes. REPLAY
 * cannot tell apart the nodes that never appear, so any order serves for them. */
static bool number_as_replay(const WriteJob *job, Node *numbers) {
    Node node_count = job->network->node_count;
    Node count = 0;
    CutStream stream;
    open_lines(&stream, job->network, 0, job->progress);
    for (Batch batch; count < node_count && cut_stream_read(&stream, &batch);) {
        for (const Contact *contact = batch.items; contact < batch.items + batch.count; contact++) {
            if (contact->u == contact->v)
                continue;
            number_if_new(numbers, contact->u, &count);
            number_if_new(numbers, contact->v, &count);
        }
    }
    for (Node node = 0; node < node_count; node++)
        number_if_new(numbers, node, &count);
    return cut_stream_close(&stream);
}

static void write_node_map(WriteJob *job) {
    const Network *network = job->network;
    Text row = {0};
    Node *numbers = NEW_ARRAY(Node, network->node_count);
    bool ok = numbers && number_as_replay(job, numbers);
    sink_add(job->sink, "id,label,replay_index\r\n");
    for (Node node = 0; ok && node < network->node_count; node++) {
        Phrase buffer;
        text_clear(&row);
        text_printf(&row, "%" PRIu64 ",", network->ids[node]);
        text_add_csv_cell(&row, name_of(network, node, &buffer));
        text_printf(&row, ",%" PRIu32 "\r\n", numbers[node] - 1);
        sink_write(job->sink, text_slice(&row));
    }
    if (!ok || row.failed)
        sink_fail(job->sink, ENOMEM);
    free(numbers);
    text_free(&row);
    job->written = network->node_count;
}

const Format node_map_format = {
    .name = "node-map",
    .title = "node map",
    .flags = HAS_NODES_ONLY,
    .unit = "row",
    .holds = ALL_TRAITS, /* nobody expects more of it, so nothing is lost */
    .write = write_node_map,
};
