/* Tables with a row for each node. */
#ifndef CGC_FORMATS_TABLE_NODE_DATA_H
#define CGC_FORMATS_TABLE_NODE_DATA_H

#include "formats/table/cells.h"

/* The likeliest first. */
#define KEY_HEADINGS "id node node_id nodeid label name"

bool is_key_heading(Slice heading);
/* It lasts until the next cell is read. */
Value value_of_cell(TableRow *row, Cell cell, uint32_t attribute, Phrase *buffer);

/* Joins the table's columns to the nodes that the network has. */
void read_node_data(Reader *reader, Network *network);

#endif
