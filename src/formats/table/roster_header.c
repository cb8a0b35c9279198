/* The header of a table of nodes. The option `columns` gives names in order, as `id,_,class`, or
 * renames headings, as `id=Pupil`. */
#include "base/suggest.h"
#include "formats/table/headings.h"
#include "formats/table/node_data.h"
#include "formats/table/roster.h"

enum { LONGEST_TITLE = 5, SAMPLE_ROWS = 100 };

typedef struct {
    Reader *reader;
    TableRow *row;
    Slice list; /* it has no bytes if there is none */
    bool renames;
    Arena arena;
    VEC(Slice) names;
} Header;

static bool add_name(Header *header, Slice name) {
    Slice kept = {arena_string(&header->arena, name.bytes, name.length), name.length};
    return require(header->reader, kept.bytes && VEC_PUSH(&header->names, kept));
}

static bool has_key_heading(const Header *header) {
    Slice rest = header->list;
    Slice renamed = slice_of("");
    if (header->renames && split_off(&rest, ',', &renamed))
        (void)split_off(&renamed, '=', &rest);
    for (size_t i = 0; i < header->row->cells.count; i++) {
        Slice cell = trim(header->row->cells.items[i].text);
        if (is_key_heading(cell) || (renamed.length && slice_is(cell, excerpt(trim(renamed)).text)))
            return true;
    }
    return false;
}

static bool begins_with_id(const TableRow *row) {
    return read_id(row->cells.items[0].text, &(uint64_t){0});
}

/* Takes any title, and splits the header or else the first row. False if there is neither. */
static bool seek_first_line(Header *header) {
    Reader *reader = header->reader;
    TableRow *row = header->row;
    LinePlace ahead = reader->lines.place;
    size_t first_wide = 0;
    size_t chosen = 0;
    Slice line;
    for (int seen = 0; !chosen && seen < LONGEST_TITLE && peek_row(reader, row, &ahead, &line);
         seen++) {
        chosen = has_key_heading(header) ? row->lines_before + 1 : 0;
        if (chosen && row->cells.count == 1) /* a list of names, which may hold spaces */
            row->separator = '\t';
        if (!first_wide && (row->cells.count > 1 || begins_with_id(row)))
            first_wide = row->lines_before + 1;
        if (begins_with_id(row))
            break;
    }
    chosen = chosen ? chosen : first_wide;
    skip_lines(reader, row, MAX(chosen, 1) - 1, "it stands above the table");
    ahead = reader->lines.place;
    if (!peek_row(reader, row, &ahead, &line))
        return false;
    skip_lines(reader, row, row->lines_before, NULL);
    point_at_line(reader, line, row->lines_before);
    split_row(row, line);
    return true;
}

/* A heading seldom comes again in its own column, as a value does. */
static bool recurs_below(Header *header) {
    LinePlace ahead = header->reader->lines.place;
    const TableRow *row = header->row;
    Slice line;
    for (int i = 0; i < SAMPLE_ROWS && peek_row(header->reader, header->row, &ahead, &line); i++)
        for (size_t at = 1; i > 0 && at < MIN(row->cells.count, header->names.count); at++)
            if (header->names.items[at].length &&
                slice_equals(row->cells.items[at].text, header->names.items[at]))
                return true;
    return false;
}

static bool take_headings(Header *header) {
    Reader *reader = header->reader;
    TableRow *row = header->row;
    bool is_known = has_key_heading(header);
    bool is_row = !is_known && begins_with_id(row);
    bool is_odd = !has_no_times(row) || row->cells.count == 1;
    for (size_t i = 0; i < row->cells.count; i++)
        if (!add_name(header, is_row ? slice_of("") : trim(cell_name(row, row->cells.items[i]))))
            return false;
    if (is_row)
        return true;
    if (!is_known && (is_odd || recurs_below(header)))
        add_help(report(reader->diagnostics, CODE_ASSUMED_COLUMNS,
                        span_of(reader, CODE_ASSUMED_COLUMNS, reader->line),
                        "this looks like a row, but is taken for the header"),
                 "if there is no header, name the columns in order with the option `columns`; "
                 "otherwise head the first `id` or `name`");
    take_header(reader, row, NULL);
    return true;
}

static bool rename_headings(Header *header, Roster *roster) {
    for (Slice rest = header->list, heading, name; split_off(&rest, ',', &heading);) {
        (void)split_off(&heading, '=', &name);
        heading = trim(heading.bytes ? heading : name);
        Suggestion suggestion = {.typed = heading};
        size_t at = 0;
        for (; at < header->names.count && !slice_is(heading, header->names.items[at].bytes); at++)
            suggest(&suggestion, header->names.items[at].bytes);
        if (at == header->names.count) {
            roster->missing_heading = heading;
            roster->nearest_heading = excerpt(slice_of(suggestion.best ? suggestion.best : ""));
            header->reader->fatal = true;
            return false;
        }
        if (!add_name(header, trim(name)))
            return false;
        header->names.items[at] = header->names.items[--header->names.count];
    }
    return true;
}

static size_t find_key_column(const Header *header) {
    for (Slice keys = slice_of(KEY_HEADINGS), key; split_off(&keys, ' ', &key);)
        for (size_t i = 0; i < header->names.count; i++)
            if (slice_is(key, header->names.items[i].bytes))
                return i;
    size_t first = 0;
    while (first + 1 < header->names.count && slice_is(header->names.items[first], "_"))
        first++;
    return first;
}

/* The table may have a header all the same: its key is then a heading, or a word above IDs. */
static bool take_listed_names(Header *header) {
    Reader *reader = header->reader;
    for (Slice rest = header->list, name; split_off(&rest, ',', &name);)
        if (!add_name(header, trim(name)))
            return false;
    size_t key = find_key_column(header);
    if (key >= header->names.count)
        return true;
    Slice first = trim(cell_at(reader, header->row, key).text);
    bool is_heading = is_key_heading(first) || slice_is(first, header->names.items[key].bytes);
    bool is_id = read_id(first, &(uint64_t){0});
    LinePlace ahead = reader->lines.place;
    Slice line;
    (void)peek_row(reader, header->row, &ahead, &line);
    if (is_heading)
        take_header(reader, header->row, NULL);
    else if (!is_id && peek_row(reader, header->row, &ahead, &line) &&
             read_id(cell_at(reader, header->row, key).text, &(uint64_t){0}))
        take_header(reader, header->row, "it is taken for a header");
    return true;
}

static bool name_columns(Header *header, Roster *roster) {
    Reader *reader = header->reader;
    bool is_named[MAX_ATTRIBUTES + 1] = {false};
    roster->key_column = find_key_column(header);
    for (size_t i = 0; i < header->names.count; i++) {
        Slice name = header->names.items[i];
        Phrase numbered = phrase("column%zu", i + 1);
        /* R and pandas put row numbers first, under an empty heading. */
        bool is_skipped =
            i == roster->key_column || slice_is(name, "_") || (i == 0 && name.length == 0);
        uint32_t attribute = is_skipped ? NO_NAME : LABEL;
        if (!is_skipped && !slice_is(name, "label") &&
            !add_attribute_name(reader, roster->attributes,
                                name.length ? name : slice_of(numbered.text), &attribute))
            return false;
        if (!is_skipped && is_named[attribute]) {
            add_help(FILE_ERROR(reader, CODE_AMBIGUOUS_COLUMNS, reader->line,
                                "two columns are called `%s`", excerpt(name).text),
                     "rename one, or name all in order with the option `columns`");
            return false;
        }
        if (!is_skipped)
            is_named[attribute] = true;
        if (!require(reader, VEC_PUSH(&roster->columns, (RosterColumn){.attribute = attribute})))
            return false;
    }
    return true;
}

bool find_roster_columns(Reader *reader, TableRow *row, Roster *roster) {
    const char *list = reader->options.columns;
    Header header = {reader, row, list ? slice_of(list) : (Slice){0}, list && strchr(list, '='),
                     {0},    {0}};
    skip_separator_hint(reader);
    row->separator = guess_separator(reader, row);
    bool ok =
        seek_first_line(&header) &&
        (list && !header.renames ? take_listed_names(&header)
                                 : take_headings(&header) && rename_headings(&header, roster)) &&
        name_columns(&header, roster);
    arena_free(&header.arena);
    VEC_FREE(&header.names);
    return ok;
}
