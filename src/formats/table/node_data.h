/* Joins a table of attributes to a network's nodes, by ID or by label. */
#ifndef CGC_FORMATS_TABLE_NODE_DATA_H
#define CGC_FORMATS_TABLE_NODE_DATA_H

#include "formats/read/reader.h"

void read_node_data(Reader *reader, Network *network);

#endif
