/* The table of --node-map: which label each ID of a REPLAY file stands for. */
#include "formats/replay/replay.h"
#include "formats/table/csv_cell.h"

#include <errno.h>
#include <inttypes.h>

static void write_node_map(WriteJob *job) {
    const Network *network = job->network;
    Text row = {0};
    sink_add(job->sink, "id,label\r\n");
    for (Node node = 0; node < network->node_count; node++) {
        Phrase buffer;
        text_clear(&row);
        text_printf(&row, "%" PRIu64 ",", network->ids[node]);
        text_add_csv_cell(&row, name_of(network, node, &buffer));
        text_add(&row, "\r\n");
        sink_write(job->sink, text_slice(&row));
    }
    if (row.failed)
        sink_fail(job->sink, ENOMEM);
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
