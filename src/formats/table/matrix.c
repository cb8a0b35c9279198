/* Headings may be numbers, such as ages, so they are told by the size that is wanted. Numbers count
 * as headings only if they rise, which keeps a matrix that is one too large from being misread. */
#include "formats/table/matrix.h"

#include "base/real.h"

#define FIELD(name) .field = offsetof(ReadOptions, name)

static const Option rows[] = {
    {"sheet", "NAME", &word_type, FIELD(sheet), "which sheet of a workbook to read"},
    {"encoding", "NAME", &encoding_type, FIELD(encoding), "such as windows-1251; else by content"},
};
const OptionTable matrix_options = OPTION_TABLE(TOPIC_READING, ReadOptions, rows);

typedef struct {
    size_t rows, columns; /* the second is that of the last row */
    bool has_top, has_side;
} Outline;

/* Watches cells that may be headings. */
typedef struct {
    double last;
    size_t count;
    bool has_text, falls;
} Edge;

/* Nobody meets thousands, so a comma marks a fraction. */
static bool read_number(Cell cell, double *number) {
    Phrase plain = phrase("%.*s", (int)MIN(cell.text.length, 100), cell.text.bytes);
    char *comma = strchr(plain.text, ',');
    if (comma)
        *comma = '.';
    return parse_real(slice_of(plain.text), number) && strlen(plain.text) == cell.text.length;
}

static void watch(Edge *edge, Cell cell) {
    double number = 0;
    edge->has_text |= !read_number(cell, &number);
    edge->falls |= edge->count++ && number <= edge->last;
    edge->last = number;
}

static bool may_be_headings(Edge edge) {
    return edge.has_text || !edge.falls;
}

static Outline find_outline(Reader *reader, TableRow *row, size_t size) {
    Outline outline = {0};
    Edge top = {0};
    Edge side = {0};
    Edge side_below_top = {0};
    LinePlace ahead = reader->lines.place;
    for (Slice line; peek_row(reader, row, &ahead, &line); outline.rows++) {
        outline.columns = row->cells.count;
        for (size_t i = outline.columns > size; outline.rows == 0 && i < outline.columns; i++)
            watch(&top, row->cells.items[i]);
        watch(&side, cell_at(reader, row, 0));
        if (outline.rows)
            watch(&side_below_top, cell_at(reader, row, 0));
    }
    outline.has_top = top.has_text || (outline.rows == size + 1 && may_be_headings(top));
    side = outline.has_top ? side_below_top : side;
    outline.has_side = outline.columns == size + 1 && may_be_headings(side);
    return outline;
}

static bool add_heading(Reader *reader, Spans *headings, Cell cell) {
    const Source *source = reader->whole;
    uint32_t begin = source->base + (uint32_t)(cell.text.bytes - source->text.bytes.items);
    return require(reader, VEC_PUSH(headings, (Span){begin, begin + (uint32_t)cell.text.length}));
}

/* R leaves out the corner. */
static bool read_top(Reader *reader, const TableRow *row, Matrix *matrix) {
    bool ok = true;
    for (size_t i = 0; ok && i < matrix->size; i++)
        ok = add_heading(reader, &matrix->column_headings,
                         cell_at(reader, row, i + (row->cells.count > matrix->size)));
    return ok;
}

static bool read_row(Reader *reader, const TableRow *row, Outline outline, Matrix *matrix) {
    if (row->cells.count > outline.columns) {
        add_help(FILE_ERROR(reader, CODE_WRONG_CELL_COUNT, row->cells.items[outline.columns].text,
                            "this row has %zu cells, and the last has %zu", row->cells.count,
                            outline.columns),
                 "give each row a number for each part");
        return false;
    }
    bool ok =
        !outline.has_side || add_heading(reader, &matrix->row_headings, cell_at(reader, row, 0));
    for (size_t i = outline.has_side; ok && i < outline.columns; i++) {
        Cell cell = cell_at(reader, row, i);
        double number = 0;
        if (!read_number(cell, &number) || number < 0 || number > MAX_VALUE)
            add_help(
                cell.text.length
                    ? ROW_ERROR(reader, CODE_INVALID_MATRIX, cell.text,
                                "`%s` is not a number of contacts", excerpt(cell.text).text)
                    : ROW_ERROR(reader, CODE_INVALID_MATRIX, cell.text, "a number is missing here"),
                "write how many of the column's part a member of the row's meets, or 0");
        ok = require(reader, VEC_PUSH(&matrix->cells, number));
    }
    return ok;
}

void read_matrix(Reader *reader, Matrix *matrix) {
    TableRow row = {0};
    skip_separator_hint(reader);
    row.separator = guess_separator(reader, &row);
    Outline outline = find_outline(reader, &row, matrix->size);
    size_t height = outline.rows - outline.has_top;
    size_t width = outline.columns - outline.has_side;
    bool ok = require(reader, !row.failed);
    if (ok && (height != matrix->size || width != matrix->size || height == 0))
        add_help(FILE_ERROR(reader, CODE_INVALID_MATRIX, (Slice){0},
                            "this has %s of %s, and the group has %s", counted(height, "row").text,
                            counted(width, "cell").text, counted(matrix->size, "part").text),
                 "give a row and a column for each part; `BY age AT 5,18,65` makes four");
    for (bool is_top = outline.has_top; ok && next_row(reader, &row); is_top = false)
        ok = is_top ? read_top(reader, &row, matrix) : read_row(reader, &row, outline, matrix);
    /* The outline takes a stray quote for text, where the rows join lines. */
    if (require(reader, !row.failed) && ok && !reader->fatal && !reader->skipped &&
        matrix->cells.count != height * width)
        add_help(FILE_ERROR(reader, CODE_INVALID_MATRIX, (Slice){0},
                            "a stray quote joins several lines of this file into one row"),
                 "remove it; a quote inside a quoted cell is written twice");
    row_free(&row);
}

void matrix_free(Matrix *matrix) {
    VEC_FREE(&matrix->cells);
    VEC_FREE(&matrix->row_headings);
    VEC_FREE(&matrix->column_headings);
}
