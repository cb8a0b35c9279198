/* Cuts the rows of a table into cells, as RFC 4180 and spreadsheets do. */
#ifndef CGC_FORMATS_TABLE_CELLS_H
#define CGC_FORMATS_TABLE_CELLS_H

#include "formats/read/reader.h"
#include "formats/table/csv_cell.h"

/* As a separator, a space stands for any run of spaces and tabs. */
#define SEPARATORS "\t;,| "

enum { MAX_COLUMNS = 10000 };

typedef struct {
    Slice text; /* without padding and quotes; a quote inside is still doubled */
    bool quoted;
} Cell;

typedef struct {
    char separator;
    size_t width;    /* of the table, once that is known */
    VEC(Cell) cells; /* without the empty ones at the end */
    bool has_open_quote;
    bool failed; /* for lack of memory */
    Text buffer;
} TableRow;

void split_row(TableRow *row, Slice line);

/* Makes the next row that is not blank or a comment the one in hand, and splits it. */
bool next_row(Reader *reader, TableRow *row);

/* A label may begin with #, so a comment in the shape of a row is worth a word. */
void note_if_row_is_comment(Reader *reader, const TableRow *row);

/* A cell as a name. It lasts until the next call. */
Slice cell_name(TableRow *row, Cell cell);

/* A cell past the last is empty, and stands at the end of the line. */
static inline Cell cell_at(const Reader *reader, const TableRow *row, size_t column) {
    return column < row->cells.count ? row->cells.items[column]
                                     : (Cell){slice_from(reader->line, reader->line.length), false};
}

/* The first separator that cuts most of the coming lines. */
char guess_separator(Reader *reader, TableRow *row);

void row_free(TableRow *row);

#endif
