#include "formats/table/cells.h"

enum { LONGEST_QUOTE_IN_LINES = 100, SAMPLE_LINES = 200, FARTHEST_LOOK = 64 << 20 };

static bool separates(char separator, char c) {
    return c == separator || (separator == ' ' && c == '\t');
}

static size_t skip_padding(Slice line, size_t at, char separator) {
    while (at < line.length &&
           (line.bytes[at] == ' ' || (line.bytes[at] == '\t' && separator != '\t')))
        at++;
    return at;
}

/* The place of the quote that closes the one at `open`, or the length of the line. */
static size_t find_closing_quote(Slice line, size_t open) {
    for (size_t at = open + 1; at < line.length; at++) {
        if (line.bytes[at] != '"')
            continue;
        if (at + 1 == line.length || line.bytes[at + 1] != '"')
            return at;
        at++;
    }
    return line.length;
}

/* Takes the cell at `*at`, and stops at the separator after it. */
static Cell take_cell(TableRow *row, Slice line, size_t *at) {
    size_t begin = *at;
    /* Excel writes ="007" to keep the zeros. */
    size_t open = begin + (begin + 1 < line.length && line.bytes[begin] == '=' &&
                           line.bytes[begin + 1] == '"');
    if (open < line.length && line.bytes[open] == '"') {
        size_t close = find_closing_quote(line, open);
        row->has_open_quote |= close == line.length;
        size_t after =
            row->separator == ' ' ? close + 1 : skip_padding(line, close + 1, row->separator);
        if (after >= line.length || separates(row->separator, line.bytes[after])) {
            *at = MIN(after, line.length);
            return (Cell){{line.bytes + open + 1, close - open - 1}, true};
        }
    }
    size_t end = begin;
    while (end < line.length && !separates(row->separator, line.bytes[end]))
        end++;
    *at = end;
    return (Cell){trim((Slice){line.bytes + begin, end - begin}), false};
}

/* Between spaces, `2018-02-25 03:44:34 PM` is still one cell. */
static bool continues_a_date(const TableRow *row, Cell cell) {
    if (row->separator != ' ' || row->cells.count == 0 || cell.quoted)
        return false;
    Cell before = row->cells.items[row->cells.count - 1];
    Slice date = before.text;
    if (before.quoted || date.length < strlen("1/1/01") || !is_digit(date.bytes[0]))
        return false;
    if (memchr(date.bytes, ':', date.length))
        return slice_is(cell.text, "AM") || slice_is(cell.text, "PM") || slice_is(cell.text, "UTC");
    return memchr(cell.text.bytes, ':', MIN(cell.text.length, 3)) &&
           (memchr(date.bytes, '-', date.length) || memchr(date.bytes, '/', date.length) ||
            memchr(date.bytes, '.', date.length));
}

void split_row(TableRow *row, Slice line) {
    row->cells.count = 0;
    row->has_open_quote = false;
    size_t filled = 0;
    for (size_t at = 0; (at = skip_padding(line, at, row->separator)) < line.length; at++) {
        Cell cell = take_cell(row, line, &at);
        if (continues_a_date(row, cell)) {
            Slice *date = &row->cells.items[row->cells.count - 1].text;
            date->length = (size_t)(cell.text.bytes - date->bytes) + cell.text.length;
        } else if (row->cells.count <= MAX_COLUMNS) {
            row->failed |= !VEC_PUSH(&row->cells, cell);
        }
        if (cell.text.length)
            filled = row->cells.count;
    }
    row->cells.count = filled;
}

/* A quoted cell may hold line ends. Lengthens the line and splits it until its quote is closed. */
static void join_lines(Lines *lines, TableRow *row, LinePlace *ahead, Slice *line) {
    size_t begin = (size_t)(line->bytes - lines->window.bytes.items);
    Slice more;
    for (int i = 0;
         row->has_open_quote && i < LONGEST_QUOTE_IN_LINES && lines_peek(lines, ahead, &more);
         i++) {
        line->bytes = lines->window.bytes.items + begin;
        line->length = (size_t)(more.bytes - line->bytes) + more.length;
        if (memchr(more.bytes, '"', more.length))
            split_row(row, *line);
    }
    line->bytes = lines->window.bytes.items + begin; /* a look may have moved it */
}

/* If it never closes, only its first line is at fault. */
static bool close_quote(Reader *reader, TableRow *row) {
    size_t first_length = reader->line.length;
    LinePlace ahead = reader->lines.place;
    join_lines(&reader->lines, row, &ahead, &reader->line);
    if (!row->has_open_quote) {
        extend_line(reader, ahead);
        return true;
    }
    reader->line.length = first_length;
    add_help(ROW_ERROR(reader, CODE_SYNTAX, reader->line, "a quote in this row is never closed"),
             "close it; a quote inside a quoted cell is written twice");
    return false;
}

static bool has_bare_line_end(const TableRow *row) {
    bool has = false;
    for (const Cell *cell = row->cells.items; cell < row->cells.items + row->cells.count; cell++)
        has |= !cell->quoted && (memchr(cell->text.bytes, '\n', cell->text.length) ||
                                 memchr(cell->text.bytes, '\r', cell->text.length));
    return has;
}

void split_whole_row(Reader *reader, TableRow *row, LinePlace *ahead, Slice *line) {
    LinePlace after_first = *ahead;
    size_t first_length = line->length;
    row->lines_before = ahead->lines_before - 1;
    split_row(row, *line);
    if (!row->has_open_quote || is_comment(*line))
        return;
    join_lines(&reader->lines, row, ahead, line);
    if (row->has_open_quote || has_bare_line_end(row)) {
        *ahead = after_first;
        line->length = first_length;
        split_row(row, *line);
    }
}

/* A label may begin with #, so a comment in the shape of a row is worth a word. */
static void take_comment(Reader *reader, const TableRow *row) {
    if (row->cells.count >= 2) {
        Slice first = row->cells.items[0].text;
        Slice last = row->cells.items[row->cells.count - 1].text;
        bool is_tag = first.length > 1 && !is_one_of(first.bytes[1], "#%/ ");
        if ((is_tag && is_digit(last.bytes[0])) ||
            (row->cells.count == row->width && (is_tag || row->separator != ' ')))
            pass_line_over(
                reader,
                "it begins as comments do; if it is a row, put its first cell in double quotes");
    }
    accept_line(reader);
}

bool next_row(Reader *reader, TableRow *row) {
    while (next_line(reader)) {
        split_row(row, reader->line);
        if (!row->has_no_comments && is_comment(reader->line)) {
            take_comment(reader, row);
            continue;
        }
        accept_line(reader);
        if ((!row->has_open_quote || close_quote(reader, row)) && require(reader, !row->failed) &&
            row->cells.count && check_intact(reader, reader->line))
            return true;
    }
    return false;
}

bool check_row_width(Reader *reader, const TableRow *row) {
    if (row->cells.count > row->width)
        add_help(ROW_ERROR(reader, CODE_WRONG_CELL_COUNT, row->cells.items[row->width].text,
                           "this row has %zu cells, and the table has %zu columns",
                           row->cells.count, row->width),
                 "put a cell that holds the separator in double quotes");
    return row->cells.count <= row->width;
}

bool peek_row(Reader *reader, TableRow *row, LinePlace *ahead, Slice *line) {
    while (ahead->offset - reader->lines.place.offset < FARTHEST_LOOK &&
           lines_peek(&reader->lines, ahead, line)) {
        split_whole_row(reader, row, ahead, line);
        if (row->cells.count && !is_comment(*line))
            return true;
    }
    return false;
}

void skip_lines(Reader *reader, TableRow *row, size_t line_count, const char *why) {
    while (reader->lines_taken < line_count && next_line(reader)) {
        split_row(row, reader->line);
        if (is_comment(reader->line))
            take_comment(reader, row);
        else if (row->cells.count)
            pass_line_over(reader, why);
        accept_line(reader);
    }
}

void take_header(Reader *reader, TableRow *row, const char *doubt) {
    if (!next_line(reader))
        return;
    LinePlace after = reader->lines.place;
    split_whole_row(reader, row, &after, &reader->line);
    extend_line(reader, after);
    if (doubt)
        pass_line_over(reader, doubt);
    accept_line(reader);
}

void skip_separator_hint(Reader *reader) {
    LinePlace ahead = reader->lines.place;
    Slice line;
    if (lines_peek(&reader->lines, &ahead, &line) && line.length <= strlen("\"sep=;\"") &&
        memmem(line.bytes, line.length, "sep=", 4) && next_line(reader))
        accept_line(reader);
}

Slice cell_name(TableRow *row, Cell cell) {
    Slice text = cell.text;
    if (text.length && text.bytes[0] == '\'' && looks_like_formula(text))
        text = slice_from(text, 1);
    if (!cell.quoted || !memchr(text.bytes, '"', text.length))
        return text;
    text_clear(&row->buffer);
    for (size_t i = 0; i < text.length; i += text.bytes[i] == '"' ? 2 : 1)
        text_repeat(&row->buffer, text.bytes[i], 1);
    row->failed |= row->buffer.failed;
    return row->buffer.failed ? text : text_slice(&row->buffer);
}

char guess_separator(Reader *reader, TableRow *row) {
    char fallback = 0;
    for (const char *separator = SEPARATORS; *separator; separator++) {
        size_t cut = 0;
        size_t sampled = 0;
        LinePlace ahead = reader->lines.place;
        row->separator = *separator;
        for (Slice line; sampled < SAMPLE_LINES && peek_row(reader, row, &ahead, &line); sampled++)
            cut += row->cells.count > 1;
        if (sampled && 2 * cut >= sampled)
            return *separator;
        if (cut && (!fallback || *separator == ','))
            fallback = *separator;
    }
    return (char)(fallback ? fallback : ',');
}

void row_free(TableRow *row) {
    VEC_FREE(&row->cells);
    text_free(&row->buffer);
}
