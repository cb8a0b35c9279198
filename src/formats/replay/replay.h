/* REPLAY's text format. */
#ifndef CGC_FORMATS_REPLAY_REPLAY_H
#define CGC_FORMATS_REPLAY_REPLAY_H

#include "formats/read/reader.h"
#include "formats/write/job.h"

extern const Format replay_format;
extern const Format node_map_format; /* beside the table of formats: only --node-map chooses it */

#define REPLAY_HEADER "NODE_LIST"

void read_replay(Reader *reader);
void write_replay(WriteJob *job);

uint64_t replay_size_bound(const Network *network, uint64_t contacts);

#endif
