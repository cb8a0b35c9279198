#include "formats/table/columns.h"

#include "formats/read/spelling.h"
#include "formats/table/advice.h"
#include "formats/table/header.h"
#include "io/gzip.h"

static bool is_date(Slice cell) {
    LooseDate date;
    return parse_loose_date(cell, DATES_DMY, &date) != SPELT_OTHERWISE;
}

/* `u v start end`, and not `u v weight time`: each end follows its start, on the same scale, and
 * the starts are not all the usual weight. Network Repository's .edges files have the weight first.
 */
static bool looks_like_intervals(Reader *reader, TableRow *row) {
    LinePlace ahead = reader->lines.place;
    Slice line;
    int seen = 0;
    int ones = 0;
    for (; seen < SAMPLE_ROWS && peek_row(reader, row, &ahead, &line); seen++) {
        int64_t start = 0;
        int64_t end = 0;
        if (row->cells.count != 4 || !parse_integer(row->cells.items[2].text, &start) ||
            !parse_integer(row->cells.items[3].text, &end))
            continue;
        if (end < start || (start < 1000000 && end >= 100000000))
            return false;
        ones += start == 1;
    }
    return ones < seen || (seen < 3 && !has_extension(reader->name, ".edges"));
}

static const char *columns_by_shape(const TableRow *row) {
    const Cell *cells = row->cells.items;
    if (row->cells.count == 2)
        return "u,v";
    if (row->cells.count == 3 && is_date(cells[0].text) != is_date(cells[2].text))
        return is_date(cells[0].text) ? "start,u,v" : "u,v,start";
    if (row->cells.count == 4 && looks_like_time(cells[2].text) && looks_like_time(cells[3].text) &&
        !is_date(cells[0].text) && is_date(cells[2].text) == is_date(cells[3].text))
        return "u,v,start,end";
    return NULL;
}

/* Puts the first row in hand, but leaves it to be read again. A single cell above it is a title. */
static bool peek_first_row(Reader *reader, TableRow *row) {
    Slice line;
    for (LinePlace ahead = reader->lines.place; lines_peek(&reader->lines, &ahead, &line);
         ahead = reader->lines.place) {
        split_whole_row(reader, row, &ahead, &line);
        if (!is_comment(line) &&
            (row->cells.count > 1 || (row->cells.count && !has_no_times(row)))) {
            point_at_line(reader, line, row->lines_before);
            return true;
        }
        skip_lines(reader, row, ahead.lines_before, "it has only one cell");
        if (reader->lines_taken < ahead.lines_before)
            break;
    }
    return false;
}

static bool guess_columns(Reader *reader, TableRow *row, Columns *columns) {
    size_t width = row->width = row->cells.count;
    const char *list = columns_by_shape(row);
    if (width == 4 && list && !looks_like_intervals(reader, row))
        list = NULL;
    if (!peek_first_row(reader, row))
        return false;
    if (!list) {
        refuse_bare_columns(reader, row);
        return false;
    }
    add_help(report(reader->diagnostics, CODE_ASSUMED_COLUMNS,
                    span_of(reader, CODE_ASSUMED_COLUMNS, reader->line),
                    "there is no header that cgc knows, so it takes this for a row of `%s`", list),
             "confirm or correct that with `--columns`");
    (void)apply_list(row, list, columns);
    return true;
}

/* With columns given by place, a header is a first row without a number or a date where one
 * belongs. */
static bool is_unknown_header(const TableRow *row, const Columns *columns) {
    Columns named;
    if (columns->of[COLUMN_START] == NO_COLUMN && columns->of[COLUMN_VALUE] == NO_COLUMN)
        return match_header(row, NULL, &named);
    return has_no_times(row);
}

/* A preset's order gives way to headings that cgc knows. The user's own does not. */
static void skip_headers(Reader *reader, TableRow *row, Columns *columns) {
    /* A title may have several words, and so may be several cells. */
    for (int skipped = 0; skipped < 3 && is_unknown_header(row, columns); skipped++) {
        Columns named;
        bool is_known = match_header(row, NULL, &named);
        if (is_known && !named.are_visits && !reader->options.columns &&
            named.of[COLUMN_START] != NO_COLUMN)
            memcpy(columns->of, named.of, sizeof named.of);
        note_unit_of_lengths(row, columns);
        row->width = MAX(row->cells.count, columns->listed);
        text_clear(&columns->header);
        text_append(&columns->header, reader->line);
        take_header(reader, row, is_known ? NULL : "it is taken for a header");
        if (!peek_first_row(reader, row))
            break;
    }
}

bool find_columns(Reader *reader, TableRow *row, const char *list, Columns *columns) {
    skip_separator_hint(reader);
    bool by_heading = !list || strchr(list, '=');
    if (by_heading && seek_header(reader, row, list, columns))
        return adopt_header(reader, row, list, columns);
    row->separator = guess_separator(reader, row);
    if (!peek_first_row(reader, row))
        return false;
    if (!list)
        return guess_columns(reader, row, columns);
    Slice missing = apply_list(row, list, columns);
    if (missing.bytes)
        refuse_missing_heading(reader, row, missing);
    else if (by_heading)
        refuse_bare_columns(reader, row);
    if (by_heading)
        return false;
    for (Slice rest = slice_of(list), entry; split_off(&rest, ',', &entry);)
        columns->listed++;
    skip_headers(reader, row, columns);
    return require(reader, !columns->header.failed);
}
