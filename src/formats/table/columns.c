#include "formats/table/columns.h"

#include "base/suggest.h"
#include "formats/read/spelling.h"

enum { LINES_BEFORE_HEADER = 30, SAMPLE_ROWS = 1000 };

/* numpy and SNAP put the header in a comment. */
static Slice uncommented(Slice line) {
    line = trim(line);
    return line.length && is_one_of(line.bytes[0], "#%") ? slice_from(line, 1) : line;
}

static void split_header(TableRow *row, Slice line) {
    split_row(row, is_comment(line) && row->separator == ' ' ? uncommented(line) : line);
}

/* In a comment, all must be headings, or any sentence with `from` and `to` would do. */
static bool is_all_taken(const TableRow *row, const Columns *columns) {
    for (size_t i = 0; i < row->cells.count; i++)
        if (!is_taken(columns, i))
            return false;
    return true;
}

static bool is_header_line(TableRow *row, Slice line, const char *list, Columns *columns) {
    for (const char *separator = SEPARATORS; *separator; separator++) {
        row->separator = *separator;
        split_header(row, line);
        if (match_header(row, list, columns) &&
            (list || (*separator != ' ' && !is_comment(line)) || is_all_taken(row, columns) ||
             (!is_comment(line) && columns->of[COLUMN_START] != NO_COLUMN)))
            return true;
    }
    return false;
}

/* The first line of another format may be many megabytes, and is not worth splitting. */
bool is_known_header(Slice line) {
    enum { LONGEST_HEADER = 2048 };
    Cell room[LONGEST_HEADER + 1]; /* so that it cannot fail */
    TableRow row = {.cells = {.items = room, .capacity = COUNT_OF(room)}};
    Columns columns;
    return line.length <= LONGEST_HEADER && is_header_line(&row, line, NULL, &columns);
}

static bool has_digit_first(Slice line) {
    line = trim(line);
    return line.length && is_digit(line.bytes[0]);
}

/* Lines above the header are a title, unless they look like rows. */
static void check_title(Reader *reader, TableRow *row, size_t header_line) {
    size_t width = row->cells.count;
    LinePlace ahead = reader->lines.place;
    int seen = 0;
    for (Slice line;
         ahead.lines_before + 1 < header_line && lines_peek(&reader->lines, &ahead, &line);) {
        split_row(row, line);
        if (row->cells.count && !is_comment(line) &&
            (++seen > 3 || has_digit_first(line) || row->cells.count == width))
            note_unread(reader, "the lines above the header");
    }
}

static bool seek_header(Reader *reader, TableRow *row, const char *list, Columns *columns) {
    LinePlace ahead = reader->lines.place;
    Slice line;
    for (int seen = 0; seen < LINES_BEFORE_HEADER && lines_peek(&reader->lines, &ahead, &line);) {
        if (is_header_line(row, line, list, columns)) {
            check_title(reader, row, ahead.lines_before);
            reader->lines.place = ahead;
            reader->line = line;
            reader->lines_before = ahead.lines_before - 1;
            split_header(row, line);
            return true;
        }
        seen += !is_comment(line) && row->cells.count;
    }
    return false;
}

static bool holds_directions(Reader *reader, TableRow *row, size_t column) {
    LinePlace ahead = reader->lines.place;
    for (Slice line; lines_peek(&reader->lines, &ahead, &line);) {
        split_row(row, line);
        if (row->cells.count && !is_comment(line))
            return column < row->cells.count &&
                   slice_ends_with(row->cells.items[column].text, "directed");
    }
    return false;
}

static void note_unit_of_lengths(const TableRow *header, Columns *columns) {
    Slice heading = columns->of[COLUMN_DURATION] < header->cells.count
                        ? header->cells.items[columns->of[COLUMN_DURATION]].text
                        : slice_of("");
    columns->lengths_in_seconds =
        slice_ends_with(heading, "seconds") || is_heading(heading, slice_of("durationsec"));
}

static bool adopt_header(Reader *reader, TableRow *row, const char *list, Columns *columns) {
    row->width = row->cells.count;
    text_append(&columns->header, reader->line);
    size_t date = find_heading(row, columns, slice_of("date"), true);
    size_t start = columns->of[COLUMN_START];
    note_unit_of_lengths(row, columns);
    if (!(list && strstr(list, "start")) && date != NO_COLUMN && start != NO_COLUMN &&
        is_heading(row->cells.items[start].text, slice_of("time"))) {
        add_help(FILE_ERROR(reader, CODE_AMBIGUOUS_COLUMNS, row->cells.items[date].text,
                            "there is both a date and a time column"),
                 "join them into one, or choose as in `--columns start=date`");
        return false;
    }
    size_t type = find_heading(row, columns, slice_of("type"), true); /* Gephi's word */
    if (type != NO_COLUMN && columns->of[COLUMN_DIRECTED] == NO_COLUMN &&
        holds_directions(reader, row, type))
        columns->of[COLUMN_DIRECTED] = type;
    split_header(row, text_slice(&columns->header));
    for (size_t i = 0; i < row->cells.count; i++)
        if (!is_taken(columns, i) && row->cells.items[i].text.length)
            note_unread(reader,
                        phrase("the column `%s`", excerpt(row->cells.items[i].text).text).text);
    return require(reader, !columns->header.failed);
}

static bool is_date(Slice cell) {
    LooseDate date;
    return parse_loose_date(cell, DATES_DMY, &date) != SPELT_OTHERWISE;
}

/* `u v start end`, and not `u v weight time`: each end follows its start, on the same scale. */
static bool looks_like_intervals(Reader *reader, TableRow *row) {
    LinePlace ahead = reader->lines.place;
    Slice line;
    for (int seen = 0; seen < SAMPLE_ROWS && lines_peek(&reader->lines, &ahead, &line); seen++) {
        int64_t start = 0;
        int64_t end = 0;
        split_row(row, line);
        if (row->cells.count == 4 && !is_comment(line) &&
            parse_integer(row->cells.items[2].text, &start) &&
            parse_integer(row->cells.items[3].text, &end) &&
            (end < start || (start < 1000000 && end >= 100000000)))
            return false;
    }
    return true;
}

static void refuse_bare_columns(Reader *reader, const TableRow *row, size_t width) {
    if (width == 3 && !has_no_times(row)) {
        Diagnostic *diagnostic =
            FILE_ERROR(reader, CODE_AMBIGUOUS_COLUMNS, reader->line,
                       "three columns without a header could be `u v t` or `t u v`");
        add_help(
            diagnostic,
            "for `u v t`, give `--columns u,v,start`, or `--input-format snap` if it is directed");
        add_help(diagnostic,
                 "for `t u v`, give `--columns start,u,v`, or `--input-format sociopatterns`");
        return;
    }
    add_help(FILE_ERROR(reader, CODE_AMBIGUOUS_COLUMNS, reader->line,
                        "cannot tell which columns hold the two nodes and the times"),
             "name them in order, as in `--columns u,v,start,end`, or by heading, as in `--columns "
             "u=Actor,v=Partner`");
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
    for (LinePlace ahead = reader->lines.place; lines_peek(&reader->lines, &ahead, &reader->line);
         reader->lines.place = ahead) {
        reader->lines_before = ahead.lines_before - 1;
        split_row(row, reader->line);
        note_if_row_is_comment(reader, row);
        if (!is_comment(reader->line) &&
            (row->cells.count > 1 || (row->cells.count && !has_no_times(row))))
            return true;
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
        refuse_bare_columns(reader, row, width);
        return false;
    }
    add_help(report(reader->diagnostics, CODE_ASSUMED_COLUMNS,
                    span_of(reader, CODE_ASSUMED_COLUMNS, reader->line),
                    "there is no header that cgc knows, so it takes this for a row of `%s`", list),
             "confirm or correct that with `--columns`");
    (void)apply_list(row, list, columns);
    return true;
}

static void refuse_missing_heading(Reader *reader, TableRow *row, Slice heading) {
    Diagnostic *diagnostic = FILE_ERROR(reader, CODE_AMBIGUOUS_COLUMNS, reader->line,
                                        "there is no column `%s`", excerpt(heading).text);
    Suggestion suggestion = {.typed = heading};
    Phrase nearest = {{0}};
    for (size_t i = 0; i < row->cells.count; i++) {
        Phrase name = excerpt(row->cells.items[i].text);
        size_t before = suggestion.best ? suggestion.distance : SIZE_MAX;
        suggest(&suggestion, name.text);
        if (suggestion.best && suggestion.distance < before)
            nearest = name;
    }
    if (*nearest.text)
        add_help(diagnostic, "did you mean `%s`?", nearest.text);
    else
        add_help(diagnostic, "give `--columns` a heading from this line");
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
        if (!match_header(row, NULL, &named))
            note_unread(
                reader,
                phrase("`%s`, which is taken for a header", excerpt(reader->line).text).text);
        else if (!reader->options.columns && named.of[COLUMN_START] != NO_COLUMN)
            memcpy(columns->of, named.of, sizeof named.of);
        note_unit_of_lengths(row, columns);
        row->width = MAX(row->cells.count, columns->listed);
        text_clear(&columns->header);
        text_append(&columns->header, reader->line);
        if (!lines_peek(&reader->lines, &reader->lines.place, &reader->line) ||
            !peek_first_row(reader, row))
            break;
    }
}

static void skip_separator_hint(Reader *reader) {
    LinePlace ahead = reader->lines.place;
    Slice line;
    if (lines_peek(&reader->lines, &ahead, &line) && line.length <= strlen("\"sep=;\"") &&
        memmem(line.bytes, line.length, "sep=", 4))
        reader->lines.place = ahead;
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
        refuse_bare_columns(reader, row, 0);
    if (by_heading)
        return false;
    for (Slice rest = slice_of(list), entry; split_off(&rest, ',', &entry);)
        columns->listed++;
    skip_headers(reader, row, columns);
    return require(reader, !columns->header.failed);
}
