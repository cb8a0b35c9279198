#include "formats/gtfs/files.h"

#include "base/real.h"
#include "base/suggest.h"
#include "formats/read/ending.h"
#include "io/bundle.h"

#include <errno.h>

const char *find_feed_file(const Feed *feed, const char *name) {
    const Bundle *bundle = feed->reader->bundle;
    for (size_t i = 0; i < bundle->paths.count; i++) {
        Slice path = slice_of(bundle->paths.items[i]);
        if (path.length > feed->folder.length &&
            slice_equals((Slice){path.bytes, feed->folder.length}, feed->folder) &&
            slice_is(slice_from(path, feed->folder.length), name))
            return path.bytes;
    }
    return NULL;
}

/* The standard has commas, but a spreadsheet may have saved the file otherwise. */
static char find_separator(Reader *reader) {
    LinePlace ahead = reader->lines.place;
    Slice header = slice_of("");
    while (header.length == 0 && lines_peek(&reader->lines, &ahead, &header))
        continue;
    for (size_t i = 0; i < header.length; i++)
        if (is_one_of(header.bytes[i], ",;\t"))
            return header.bytes[i];
    return ',';
}

static void find_columns(FeedRow *row) {
    const FeedFile *file = row->file;
    row->cells.width = row->cells.cells.count;
    for (size_t column = 0; column < MOST_FEED_COLUMNS && file->columns[column]; column++) {
        row->places[column] = SIZE_MAX;
        for (size_t place = row->cells.width; place-- > 0;)
            if (slice_is(trim(row->cells.cells.items[place].text), file->columns[column]))
                row->places[column] = place;
        if (row->places[column] == SIZE_MAX && column < file->required_count)
            add_help(FILE_ERROR(&row->reader, CODE_INVALID_FEED, row->reader.line,
                                "there is no column `%s`", file->columns[column]),
                     "the first line of %s must name %s", file->name,
                     listed(file->columns, file->required_count, "and").text);
    }
}

static bool next_feed_row(FeedRow *row) {
    Reader *reader = &row->reader;
    if (row->file->need != READ_AGAIN)
        return next_row(reader, &row->cells);
    if (!next_line(reader))
        return false;
    accept_line(reader);
    split_row(&row->cells, reader->line);
    return true;
}

static void read_rows(Feed *feed, FeedRow *row) {
    Reader *reader = &row->reader;
    skip_separator_hint(reader);
    row->cells = (TableRow){.separator = find_separator(reader), .has_no_comments = true};
    if (next_row(reader, &row->cells))
        find_columns(row);
    else if (row->file->need == REQUIRED && !reader->lines.error)
        add_help(FILE_ERROR(reader, CODE_INVALID_FEED, (Slice){0}, "this file is empty"),
                 "check that the feed was saved whole");
    uint64_t refused_for_content = 0;
    while (next_feed_row(row)) {
        if (row->file->need != READ_AGAIN && !check_row_width(reader, &row->cells))
            continue;
        uint64_t before = reader->skipped;
        row->file->take(feed, row);
        refused_for_content += reader->skipped - before;
    }
    /* There is no telling which trips a row that cannot be split would change. */
    reader->fatal |= reader->skipped > refused_for_content;
    require(reader, !row->cells.failed);
    row_free(&row->cells);
}

static int read_open_file(Feed *feed, const FeedFile *file, const char *name, Inflow *inflow) {
    Reader *whole = feed->reader;
    const char *encoding = whole->options.encoding;
    FeedRow row = {.file = file,
                   .reader = {.name = name,
                              .sources = whole->sources,
                              .diagnostics = whole->diagnostics,
                              .progress = whole->progress,
                              .lines = {.inflow = inflow}}};
    inflow->decoder.choice = (EncodingChoice){encoding, encoding != NULL, true};
    int error = add_stand_in(&row.reader, &(Source *){NULL});
    if (!error) {
        read_rows(feed, &row);
        account_for_lines(&row.reader, true);
    }
    inflow->decoder.encoding.is_in_doubt &= file->need != READ_AGAIN;
    error = finish_reader(&row.reader, error);
    whole->fatal |= row.reader.fatal;
    whole->skipped += row.reader.skipped;
    return error;
}

static Text full_name(const Reader *whole, const char *path) {
    Text name = {0};
    text_printf(&name, "%s%s%s", whole->name,
                slice_ends_with(slice_of(whole->name), "/") ? "" : "/", path);
    return name;
}

void pass_feed_file_over(const Feed *feed, const char *path) {
    Reader *whole = feed->reader;
    Text name = full_name(whole, path);
    Source *source = NULL;
    note_unread(whole, excerpt(slice_of(path + feed->folder.length)).text);
    if (require(whole, !name.failed && sources_quote(whole->sources, text_string(&name),
                                                     slice_of(""), 0, &source) == 0) &&
        source)
        source->identity = identify_path(text_string(&name));
    text_free(&name);
}

bool read_feed_file(Feed *feed, const FeedFile *file) {
    Reader *whole = feed->reader;
    const char *path = find_feed_file(feed, file->name);
    if (!path)
        return true;
    Text name = full_name(whole, path);
    Inflow inflow;
    int error = bundle_open_file(whole->bundle, path, &inflow);
    if (!error && require(whole, !name.failed))
        error = read_open_file(feed, file, text_string(&name), &inflow);
    if (require(whole, error != ENOMEM) && error)
        add_help(
            FILE_ERROR(whole, CODE_INVALID_FEED, (Slice){0}, "cannot read %s: %s", file->name,
                       error == EBADMSG ? "it is damaged, or has a password" : strerror(error)),
            "copy the feed again");
    bundle_close_file(&inflow);
    text_free(&name);
    return !whole->fatal && !whole->diagnostics->out_of_memory;
}

bool refuse_cell(FeedRow *row, size_t column, const char *wanted) {
    Slice cell = feed_cell(row, column);
    const char *name = row->file->columns[column];
    add_help(cell.length
                 ? ROW_ERROR(&row->reader, CODE_INVALID_VALUE, cell, "`%s` is no %s",
                             excerpt(cell).text, name)
                 : ROW_ERROR(&row->reader, CODE_INVALID_VALUE, cell, "this row has no %s", name),
             "write %s", wanted);
    return false;
}

uint32_t add_id(FeedRow *row, size_t column, Names *ids) {
    uint32_t number = names_add(ids, feed_text(row, column));
    if (number == 0)
        return refuse_cell(row, column, "one");
    return require(&row->reader, number != NO_NAME) ? number : 0;
}

bool refuse_second_id(FeedRow *row, size_t column) {
    add_help(ROW_ERROR(&row->reader, CODE_DUPLICATE_KEY, feed_cell(row, column),
                       "an earlier row has the %s `%s` too", row->file->columns[column],
                       excerpt(feed_cell(row, column)).text),
             "remove one of them, or give it an ID of its own");
    return false;
}

uint32_t find_id(FeedRow *row, size_t column, const Names *ids, const char *home) {
    uint32_t number = names_find(ids, feed_text(row, column));
    if (number == 0)
        return refuse_cell(row, column, "one");
    if (number != NO_NAME)
        return number;
    Slice cell = feed_cell(row, column);
    Diagnostic *diagnostic = ROW_ERROR(&row->reader, CODE_INVALID_FEED, cell, "%s has no %s `%s`",
                                       home, row->file->columns[column], excerpt(cell).text);
    const char *nearest = diagnostic ? names_nearest(ids, cell) : NULL;
    if (nearest)
        add_help(diagnostic, "did you mean `%s`?", excerpt(slice_of(nearest)).text);
    else
        add_help(diagnostic, "add it there, or remove this row");
    return 0;
}

bool parse_whole_cell(const FeedRow *row, size_t column, int64_t *number) {
    Slice cell = trim(feed_cell(row, column));
    double real = 0;
    if (parse_whole_number(cell, number))
        return true;
    bool ok = parse_real(cell, &real) && real >= 0 && is_whole(real);
    *number = ok ? (int64_t)real : 0;
    return ok;
}

static bool take_sixtieths(Slice *rest, int32_t *total) {
    const char *at = rest->bytes;
    if (rest->length < 3 || at[0] != ':' || !is_digit(at[1]) || at[1] > '5' || !is_digit(at[2]))
        return false;
    *total = *total * 60 + (at[1] - '0') * 10 + (at[2] - '0');
    *rest = slice_from(*rest, 3);
    return true;
}

bool read_clock(FeedRow *row, size_t column, int32_t *seconds) {
    enum { MOST_HOUR_DIGITS = 4 };
    Slice rest = trim(feed_cell(row, column));
    size_t digits = 0;
    *seconds = rest.length ? 0 : NO_TIME;
    if (rest.length == 0)
        return true;
    for (; digits < MIN(rest.length, MOST_HOUR_DIGITS) && is_digit(rest.bytes[digits]); digits++)
        *seconds = *seconds * 10 + (rest.bytes[digits] - '0');
    rest = slice_from(rest, digits);
    bool ok = digits && take_sixtieths(&rest, seconds);
    if (ok && !take_sixtieths(&rest, seconds))
        *seconds *= MINUTE; /* a spreadsheet drops the seconds */
    return (ok && rest.length == 0) ||
           refuse_cell(row, column, "a time such as 08:05:00, or 25:35:00 after midnight");
}

Phrase clock_text(int32_t seconds) {
    return phrase("%02d:%02d:%02d", seconds / HOUR, seconds / MINUTE % 60, seconds % MINUTE);
}
