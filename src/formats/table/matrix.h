/* A square table of numbers, with or without headings above and beside it. */
#ifndef CGC_FORMATS_TABLE_MATRIX_H
#define CGC_FORMATS_TABLE_MATRIX_H

#include "formats/table/cells.h"

/* Sets these fields of ReadOptions: sheet and encoding. */
extern const OptionTable matrix_options;

typedef struct {
    size_t size;       /* set this: the number of rows and of columns that it must have */
    VEC(double) cells; /* row after row */
    Spans row_headings, column_headings; /* each as long as the size, or empty */
} Matrix;

/* The reader holds its text whole. */
void read_matrix(Reader *reader, Matrix *matrix);
void matrix_free(Matrix *matrix);

#endif
