/* The lines of a Pajek file that hold vertices and links. Vertices are numbered from 1. */
#ifndef CGC_FORMATS_PAJEK_ROWS_H
#define CGC_FORMATS_PAJEK_ROWS_H

#include "formats/pajek/words.h"

typedef struct {
    Reader *reader;
    Direction direction; /* of the present section, as is the layer */
    uint32_t layer;
    Node first_mode, matrix_row;
    Names relations; /* their numbers */
    VEC(uint32_t) layer_of_relation;
    TimePieces pieces;
    Text label;
} PajekRows;

typedef void PajekLineReader(PajekRows *pajek, Slice line);
PajekLineReader read_pajek_vertex, read_pajek_link, read_pajek_list, read_pajek_matrix_row;

/* `rest` follows the name of the section, and may declare a relation. */
void begin_pajek_links(PajekRows *pajek, Direction direction, Slice rest);
void pajek_rows_free(PajekRows *pajek);

#endif
