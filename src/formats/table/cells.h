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
    size_t width;         /* of the table, once that is known */
    VEC(Cell) cells;      /* without the empty ones at the end */
    bool has_no_comments; /* a row may begin with anything */
    size_t lines_before;  /* of one that was seen ahead */
    bool has_open_quote;
    bool failed; /* for lack of memory */
    Text buffer;
} TableRow;

void split_row(TableRow *row, Slice line);

/* Makes the next row that is not blank or a comment the one in hand, and splits it. */
bool next_row(Reader *reader, TableRow *row);

/* False, after an error, for more cells than the table is wide. */
bool check_row_width(Reader *reader, const TableRow *row);

/* For a line that was seen ahead. It grows by those that a quoted cell goes on into, unless the
 * quote is a stray one, as a title may have. */
void split_whole_row(Reader *reader, TableRow *row, LinePlace *ahead, Slice *line);

/* Splits the next such row from `ahead` on, and takes nothing. It lasts until the next look. */
bool peek_row(Reader *reader, TableRow *row, LinePlace *ahead, Slice *line);

/* Takes the lines before that number, of which all but comments are passed over for `why`. */
void skip_lines(Reader *reader, TableRow *row, size_t line_count, const char *why);
/* Takes the next row, which has been used while it was seen ahead. A `doubt` makes it a warning. */
void take_header(Reader *reader, TableRow *row, const char *doubt);
/* Takes Excel's `sep=;`, if it comes next. */
void skip_separator_hint(Reader *reader);

/* A cell as a name. It lasts until the next call. */
Slice cell_name(TableRow *row, Cell cell);

/* A cell past the last is empty, and stands at the end of the line. */
static inline Cell cell_at(const Reader *reader, const TableRow *row, size_t column) {
    return column < row->cells.count ? row->cells.items[column]
                                     : (Cell){slice_from(reader->line, reader->line.length), false};
}

/* The first separator that cuts most of the coming lines, or failing that any of them. */
char guess_separator(Reader *reader, TableRow *row);

void row_free(TableRow *row);

#endif
