/* Delimited tables, and the presets for the well-known collections. */
#include "formats/read/spelling.h"
#include "formats/table/columns.h"
#include "formats/table/table.h"

typedef struct {
    Reader *reader;
    TableRow row;
    Columns columns;
    bool directed;
    int64_t before;  /* a row's contact begins this long before its time */
    bool has_groups; /* in the fourth and fifth columns */
    bool two_modes;
    bool has_more_columns; /* than were listed */
    bool warned_of_lengths;
} Table;

static Slice cell_of(const Table *table, Role role) {
    Cell cell = cell_at(table->reader, &table->row, table->columns.of[role]);
    return cell.quoted ? trim(cell.text) : cell.text;
}

static bool has(const Table *table, Role role) {
    return table->columns.of[role] != NO_COLUMN;
}

/* Looks ahead until some date shows whether the day or the month comes first. */
static void settle_date_order(Table *table) {
    Reader *reader = table->reader;
    LinePlace ahead = reader->lines.place;
    bool in_doubt = false;
    while (!reader->options.date_order && lines_peek(&reader->lines, &ahead, &reader->line)) {
        split_row(&table->row, reader->line);
        for (Role role = COLUMN_START; role <= COLUMN_END && !is_comment(reader->line); role++) {
            Slice cell = cell_of(table, role);
            LooseDate date;
            Spelling spelling = parse_loose_date(cell, DATES_UNKNOWN, &date);
            bool year_first =
                cell.length >= 4 && is_digit(cell.bytes[2]) && is_digit(cell.bytes[1]);
            in_doubt |= spelling == SPELT_AMBIGUOUSLY;
            if (spelling == SPELT_WELL && date.settles && !reader->options.date_order)
                reader->options.date_order = date.settles;
            else if (!in_doubt &&
                     (spelling == SPELT_OTHERWISE ? looks_like_time(cell) : year_first))
                return;
        }
    }
}

static void warn_if_time_for_length(Table *table, Slice cell, const Contact *contact) {
    Reader *reader = table->reader;
    if (table->warned_of_lengths ||
        !is_time_for_length(contact->start, contact->end - contact->start))
        return;
    table->warned_of_lengths = true;
    add_help(report(reader->diagnostics, CODE_TIME_AS_LENGTH,
                    span_of(reader, CODE_TIME_AS_LENGTH, cell),
                    "this duration is as large as the start, so it looks like an end"),
             "if the column holds ends, say so with `--columns`, as in `--columns end=duration`");
}

static bool read_times(Table *table, Contact *contact) {
    Reader *reader = table->reader;
    if (!has(table, COLUMN_START))
        return true;
    if (!read_time(reader, cell_of(table, COLUMN_START), &contact->start))
        return false;
    Role ending = has(table, COLUMN_END) ? COLUMN_END : COLUMN_DURATION;
    Slice cell = cell_of(table, ending);
    int64_t length = reader->options.duration;
    if (!has(table, ending) || (cell.length == 0 && length)) {
        length = table->before ? table->before : length;
        contact->start -= table->before;
        contact->end = contact->start + length;
        return check_order(reader, cell_of(table, COLUMN_START), contact->start, contact->end);
    }
    if (cell.length == 0) {
        add_help(ROW_ERROR(reader, CODE_INVALID_TIME, cell, "this row has no %s",
                           ending == COLUMN_END ? "end" : "duration"),
                 "fill it in, or give such rows a length as in `--duration 20s`");
        return false;
    }
    TimeUnit unit = table->columns.lengths_in_seconds ? (TimeUnit){0} : reader->options.unit;
    if (ending == COLUMN_END ? !read_time(reader, cell, &contact->end)
                             : !read_length(reader, cell, unit, &length))
        return false;
    if (ending == COLUMN_DURATION) {
        contact->end = contact->start + length;
        warn_if_time_for_length(table, cell, contact);
    }
    return check_order(reader, cell, contact->start, contact->end);
}

static bool read_direction(Table *table, Contact *contact) {
    static const char *const words[] = {"false", "true",       "0",        "1", "no",
                                        "yes",   "undirected", "directed", "f", "t"};
    Slice cell = cell_of(table, COLUMN_DIRECTED);
    contact->direction = table->directed ? U_TO_V : UNDIRECTED;
    for (size_t i = 0; cell.length && i < COUNT_OF(words); i++) {
        if (slice_is(cell, words[i])) {
            contact->direction = i % 2 ? U_TO_V : UNDIRECTED;
            return true;
        }
    }
    if (cell.length)
        add_help(ROW_ERROR(table->reader, CODE_INVALID_VALUE, cell,
                           "`%s` does not say whether the contact is directed", excerpt(cell).text),
                 "write true or false");
    return cell.length == 0;
}

static bool check_shape(Table *table) {
    Reader *reader = table->reader;
    const TableRow *row = &table->row;
    if (row->width && row->cells.count > row->width) {
        add_help(ROW_ERROR(reader, CODE_WRONG_CELL_COUNT, row->cells.items[row->width].text,
                           "this row has %zu cells, and the table has %zu columns",
                           row->cells.count, row->width),
                 "put a cell that holds the separator in double quotes");
        return false;
    }
    size_t used = table->columns.listed + (table->has_groups ? 2 : 0);
    if (table->columns.listed && row->cells.count > used && !table->has_more_columns) {
        table->has_more_columns = true;
        note_unread(reader, phrase("the columns after the first %zu", used).text);
    }
    for (Role role = COLUMN_U; role <= COLUMN_V; role++) {
        if (cell_at(reader, row, table->columns.of[role]).text.length == 0) {
            add_help(ROW_ERROR(reader, CODE_WRONG_CELL_COUNT, cell_of(table, role),
                               "a node is missing here"),
                     "fill it in, or remove the row");
            return false;
        }
    }
    return true;
}

static bool read_node(Table *table, Role role, Node *node) {
    Collector *collector = &table->reader->collector;
    Slice name = cell_name(&table->row, table->row.cells.items[table->columns.of[role]]);
    Phrase sided;
    if (table->two_modes) { /* each side counts from 1 */
        sided = phrase("%s%s", role == COLUMN_U ? "L" : "R", excerpt(name).text);
        name = slice_of(sided.text);
    }
    Node count = collector->network.node_count;
    *node = collect_named_node(collector, name);
    if (*node != count)
        return *node != NO_NODE;
    if (table->two_modes && role == COLUMN_V &&
        !collect_fact(collector, *node, SECOND_MODE, (Value){VALUE_TEXT, name}))
        return false;
    Slice group = cell_at(table->reader, &table->row, 3 + role).text;
    if (!table->has_groups || group.length == 0)
        return true;
    uint32_t attribute = names_add(&collector->network.attributes.names, slice_of("group"));
    return attribute != NO_NAME &&
           collect_fact(collector, *node, attribute, (Value){VALUE_TEXT, group});
}

static void read_row(Table *table) {
    Reader *reader = table->reader;
    Contact contact = {.value = 1};
    if (!check_shape(table) || !read_times(table, &contact) || !read_direction(table, &contact) ||
        (has(table, COLUMN_VALUE) &&
         !read_value(reader, cell_of(table, COLUMN_VALUE), &contact.value)))
        return;
    if (has(table, COLUMN_LAYER))
        contact.layer = names_add(
            &reader->collector.network.layers,
            cell_name(&table->row, cell_at(reader, &table->row, table->columns.of[COLUMN_LAYER])));
    require(reader, contact.layer != NO_NAME && read_node(table, COLUMN_U, &contact.u) &&
                        read_node(table, COLUMN_V, &contact.v) && !table->row.failed &&
                        collect_contact(&reader->collector, contact));
}

/* One slip among the IDs would give every node a new one. */
static void warn_of_stray_label(Reader *reader) {
    const Names *keys = &reader->collector.keys;
    size_t numbers = 0;
    Slice stray = {0};
    for (uint32_t i = 1; i < names_count(keys); i++) {
        uint64_t id = 0;
        if (read_id(names_at(keys, i), &id))
            numbers++;
        else if (!stray.bytes)
            stray = names_at(keys, i);
    }
    if (stray.bytes && 2 * numbers > keys->strings.count)
        add_help(report(reader->diagnostics, CODE_STRAY_LABEL, reader->file,
                        "most nodes are whole numbers, but `%s` is not, so all are taken for "
                        "labels and get new IDs",
                        excerpt(stray).text),
                 "correct it if it is a slip; otherwise `--node-map FILE` lists the new IDs");
}

static void read_rows(Table *table, const char *usual_columns) {
    Reader *reader = table->reader;
    table->directed |= reader->options.directed;
    const char *list = reader->options.columns ? reader->options.columns : usual_columns;
    if (find_columns(reader, &table->row, list, &table->columns)) {
        reader->separator = table->row.separator;
        if (has(table, COLUMN_START))
            settle_date_order(table);
        else
            reader->collector.network.time_kind = TIME_NONE;
        /* Files that were joined repeat their header. */
        while (next_row(reader, &table->row))
            if (!slice_equals(reader->line, text_slice(&table->columns.header)))
                read_row(table);
        warn_of_stray_label(reader);
    }
    require(reader, !table->row.failed);
    row_free(&table->row);
    text_free(&table->columns.header);
}

void read_table(Reader *reader) {
    read_rows(&(Table){.reader = reader}, NULL);
}

void read_sociopatterns(Reader *reader) {
    int64_t resolution = reader->options.duration ? reader->options.duration : 20;
    read_rows(&(Table){.reader = reader, .before = resolution, .has_groups = true}, "start,u,v");
}

void read_snap(Reader *reader) {
    read_rows(&(Table){.reader = reader, .directed = true}, "u,v,start");
}

void read_konect(Reader *reader) {
    static const char *const by_width[] = {"u,v", "u,v", "u,v", "u,v,value", "u,v,value,start"};
    Table table = {.reader = reader, .row = {.separator = ' '}};
    LinePlace ahead = reader->lines.place;
    for (Slice line; table.row.cells.count == 0 && lines_peek(&reader->lines, &ahead, &line);) {
        Slice kind = is_comment(line) ? trim(slice_from(trim(line), 1)) : slice_of("");
        table.directed |= slice_starts_with(kind, "asym");
        table.two_modes |= slice_starts_with(kind, "bip");
        if (!is_comment(line))
            split_row(&table.row, line);
    }
    table.row.width = table.row.cells.count;
    read_rows(&table, by_width[MIN(table.row.width, COUNT_OF(by_width) - 1)]);
}
