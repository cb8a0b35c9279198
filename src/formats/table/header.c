#include "formats/table/header.h"

#include "formats/read/spelling.h"
#include "formats/read/time_sets.h"
#include "formats/table/advice.h"

enum { LINES_BEFORE_HEADER = 30 };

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

/* Some headings may be unknown if the comment stands right above a row that it fits. Of four, an
 * unknown last one after `start` is left to be taken for the end. */
static bool heads_next_row(Reader *reader, TableRow *row, Slice comment, LinePlace ahead,
                           Columns *columns) {
    const char *separator = SEPARATORS;
    for (; (row->separator = *separator); separator++) {
        split_header(row, comment);
        if (match_header(row, NULL, columns) && columns->of[COLUMN_START] != NO_COLUMN)
            break;
    }
    size_t width = row->cells.count;
    Slice line;
    if (!*separator ||
        (width == 4 && columns->of[COLUMN_START] == 2 && !is_taken(columns, 3) &&
         !is_among(row->cells.items[2].text, "t time timestamp ts date datetime")) ||
        !lines_peek(&reader->lines, &ahead, &line) || is_comment(line))
        return false;
    split_row(row, line);
    return row->cells.count == width &&
           looks_like_time(row->cells.items[columns->of[COLUMN_START]].text);
}

/* The separator is not known yet, but only the right one finds a quote that begins a cell. */
static void take_in_wrapped_cells(Reader *reader, TableRow *row, LinePlace *ahead, Slice *line) {
    size_t lines = ahead->lines_before;
    for (const char *separator = SEPARATORS; *separator && ahead->lines_before == lines;
         separator++) {
        row->separator = *separator;
        split_whole_row(reader, row, ahead, line);
    }
}

bool seek_header(Reader *reader, TableRow *row, const char *list, Columns *columns) {
    LinePlace ahead = reader->lines.place;
    Slice line;
    for (int seen = 0; seen < LINES_BEFORE_HEADER && lines_peek(&reader->lines, &ahead, &line);) {
        take_in_wrapped_cells(reader, row, &ahead, &line);
        bool is_remark = is_comment(line);
        bool found = is_header_line(row, line, list, columns);
        seen += !is_remark && row->cells.count;
        if (found ||
            (is_remark && !seen && !list && heads_next_row(reader, row, line, ahead, columns))) {
            skip_lines(reader, row, row->lines_before, "it stands above the header");
            take_header(reader, row, NULL);
            split_header(row, reader->line);
            return true;
        }
    }
    return false;
}

void note_unit_of_lengths(const TableRow *header, Columns *columns) {
    Slice heading = columns->of[COLUMN_DURATION] < header->cells.count
                        ? header->cells.items[columns->of[COLUMN_DURATION]].text
                        : slice_of("");
    columns->lengths_in_seconds =
        slice_ends_with(heading, "seconds") || is_heading(heading, slice_of("durationsec"));
}

/* Whether the column holds the same clock as the dates, in Unix seconds where they have minutes. */
static bool is_finer_time(Reader *reader, TableRow *row, size_t dates, size_t column) {
    enum { YEAR_1973 = 100000000, WIDEST_OFFSET = 14 * HOUR + MINUTE };
    LinePlace ahead = reader->lines.place;
    bool has_seconds = false;
    Slice line;
    for (int i = 0; i < SAMPLE_ROWS && peek_row(reader, row, &ahead, &line); i++) {
        int64_t number = 0;
        bool agrees = false;
        if (MAX(dates, column) >= row->cells.count ||
            !parse_whole_number(row->cells.items[column].text, &number) || number < YEAR_1973 ||
            number > LAST_TIME)
            return false;
        for (DateOrder order = DATES_DMY; order <= DATES_MDY; order++) {
            LooseDate date;
            agrees |= parse_loose_date(row->cells.items[dates].text, order, &date) == SPELT_WELL &&
                      date.value.clock % MINUTE == 0 &&
                      llabs(date.value.clock - number) <= WIDEST_OFFSET;
        }
        if (!agrees)
            return false;
        has_seconds |= number % MINUTE != 0;
    }
    return has_seconds;
}

static void prefer_finer_time(Reader *reader, const TableRow *header, TableRow *row,
                              Columns *columns) {
    for (size_t i = 0; i < header->cells.count; i++)
        if (!is_taken(columns, i) && columns->of[COLUMN_END] == NO_COLUMN &&
            is_among(header->cells.items[i].text, "t ts time unixtime unix_time unixts unix_ts") &&
            is_finer_time(reader, row, columns->of[COLUMN_START], i))
            columns->of[COLUMN_START] = i;
}

/* Gephi's columns are known by their content, since their headings could mean anything. */
static void find_gephi_columns(Reader *reader, const TableRow *header, TableRow *row,
                               Columns *columns) {
    size_t type = find_heading(header, columns, slice_of("type"), true);
    size_t *start = &columns->of[COLUMN_START];
    LinePlace ahead = reader->lines.place;
    Slice line;
    for (int seen = 0;
         seen < SAMPLE_ROWS && !columns->are_visits && peek_row(reader, row, &ahead, &line);
         seen++) {
        if (seen == 0 && type < row->cells.count && columns->of[COLUMN_DIRECTED] == NO_COLUMN &&
            slice_ends_with(row->cells.items[type].text, "directed"))
            columns->of[COLUMN_DIRECTED] = type;
        for (size_t i = 0; i < MIN(row->cells.count, header->cells.count); i++) {
            Slice cell = row->cells.items[i].text;
            bool is_free = *start == NO_COLUMN && !is_taken(columns, i) &&
                           (slice_starts_with(header->cells.items[i].text, "time") ||
                            slice_starts_with(header->cells.items[i].text, "interval"));
            if ((i != *start && !is_free) ||
                !(slice_starts_with(cell, "<[") || slice_starts_with(cell, "<(")))
                continue;
            *start = i;
            columns->has_time_sets = true;
            columns->sets_are_instants |=
                lists_instants(cell) || slice_starts_with(header->cells.items[i].text, "timestamp");
        }
    }
}

static bool settle_columns(Reader *reader, const TableRow *header, TableRow *row, const char *list,
                           Columns *columns) {
    bool start_is_given = list && strstr(list, "start");
    size_t date = find_heading(header, columns, slice_of("date"), true);
    size_t start = columns->of[COLUMN_START];
    if (!start_is_given && date != NO_COLUMN && start != NO_COLUMN &&
        is_heading(header->cells.items[start].text, slice_of("time"))) {
        Slice heading = header->cells.items[date].text;
        add_help(FILE_ERROR(reader, CODE_AMBIGUOUS_COLUMNS, row->cells.items[date].text,
                            "there is both a date and a time column"),
                 "join them into one, or take the date alone with `%s`",
                 columns_option(list, "start", heading).text);
        return false;
    }
    if (!start_is_given && start != NO_COLUMN)
        prefer_finer_time(reader, header, row, columns);
    find_gephi_columns(reader, header, row, columns);
    if (columns->of[COLUMN_START] == NO_COLUMN || columns->has_time_sets)
        columns->of[COLUMN_END] = columns->of[COLUMN_DURATION] = NO_COLUMN;
    note_unread_columns(reader, header, row, list, columns);
    return true;
}

bool adopt_header(Reader *reader, TableRow *row, const char *list, Columns *columns) {
    TableRow header = {.separator = row->separator};
    row->width = row->cells.count;
    text_append(&columns->header, reader->line);
    split_header(&header, text_slice(&columns->header));
    note_unit_of_lengths(&header, columns);
    bool ok = require(reader, !columns->header.failed && !header.failed) &&
              settle_columns(reader, &header, row, list, columns);
    row_free(&header);
    return ok;
}
