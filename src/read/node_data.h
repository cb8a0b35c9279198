/* Joins a table of attributes to a network's nodes, by ID or by label. */
#ifndef CGC_READ_NODE_DATA_H
#define CGC_READ_NODE_DATA_H

#include "read/reader.h"

void read_node_data(Reader *reader, Network *network);

#endif
