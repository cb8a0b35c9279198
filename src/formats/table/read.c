/* Delimited tables, and the presets for the well-known collections. */
#include "formats/read/lifetimes.h"
#include "formats/table/columns.h"
#include "formats/table/rows.h"
#include "formats/table/table.h"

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
    if (row->width && !check_row_width(reader, row))
        return false;
    size_t used = table->columns.listed + (table->has_groups ? 2 : 0);
    if (table->columns.listed && row->cells.count > used && !table->has_more_columns) {
        table->has_more_columns = true;
        note_unread(reader, phrase("the columns after the first %zu", used).text);
    }
    for (Role role = COLUMN_U; role <= COLUMN_V; role++) {
        if (cell_at(reader, row, table->columns.of[role]).text.length == 0) {
            add_help(ROW_ERROR(reader, CODE_WRONG_CELL_COUNT, cell_of(table, role),
                               "a %s is missing here",
                               !table->columns.are_visits ? "node"
                               : role == COLUMN_U         ? "person"
                                                          : "place"),
                     "fill it in, or remove the row");
            return false;
        }
    }
    return true;
}

static bool read_node(Table *table, Role role, Node *node) {
    Collector *collector = &table->reader->collector;
    Slice name = cell_name(&table->row, table->row.cells.items[table->columns.of[role]]);
    if (table->two_modes) { /* each side counts from 1 */
        text_clear(&table->sided_name);
        text_add(&table->sided_name, role == COLUMN_U ? "L" : "R");
        text_append(&table->sided_name, name);
        name = text_slice(&table->sided_name);
        if (table->sided_name.failed)
            return false;
    }
    Node count = collector->network.node_count;
    *node = collect_named_node(collector, name);
    if (*node != count)
        return *node != NO_NODE;
    if (table->two_modes && role == COLUMN_V &&
        !collect_fact(collector, *node, SECOND_MODE, (Value){VALUE_TEXT, name}))
        return false;
    Slice group = cell_at(table->reader, &table->row, 3 + role).text;
    if (!table->has_groups || table->columns.are_visits || group.length == 0)
        return true;
    return add_named_fact(table->reader, *node, slice_of("group"), (Value){VALUE_TEXT, group});
}

static bool add_stay(Table *table, Contact contact) {
    Reader *reader = table->reader;
    Visits *visits = &table->visits;
    Slice place = cell_name(&table->row, table->row.cells.items[table->columns.of[COLUMN_V]]);
    Stay stay = {table->times.items[0].start,
                 table->times.items[0].end,
                 reader->lines_before + 1,
                 contact.u,
                 names_add(&visits->places, canonical_name(place, &reader->collector.spelling)),
                 contact.layer};
    return stay.place != NO_NAME && VEC_PUSH(&visits->stays, stay);
}

static bool add_contacts(Table *table, Contact contact) {
    bool ok = read_node(table, COLUMN_V, &contact.v);
    for (size_t i = 0; ok && i < table->times.count; i++) {
        contact.start = table->times.items[i].start;
        contact.end = table->times.items[i].end;
        ok = collect_contact(&table->reader->collector, contact);
    }
    return ok;
}

static void read_row(Table *table) {
    Reader *reader = table->reader;
    Contact contact = {.value = 1};
    if (!check_shape(table) || !read_row_times(table) || !read_direction(table, &contact) ||
        (has_column(table, COLUMN_VALUE) &&
         !read_value(reader, cell_of(table, COLUMN_VALUE), &contact.value)))
        return;
    if (has_column(table, COLUMN_LAYER))
        contact.layer = names_add(
            &reader->collector.network.layers,
            cell_name(&table->row, cell_at(reader, &table->row, table->columns.of[COLUMN_LAYER])));
    require(reader, contact.layer != NO_NAME && read_node(table, COLUMN_U, &contact.u) &&
                        (table->columns.are_visits ? add_stay : add_contacts)(table, contact) &&
                        !table->row.failed);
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
    if (!stray.bytes || 2 * numbers <= keys->strings.count)
        return;
    Diagnostic *diagnostic =
        report(reader->diagnostics, CODE_STRAY_LABEL, reader->file,
               "most nodes are whole numbers, but `%s` is not, so all are taken for "
               "labels and get new IDs",
               excerpt(stray).text);
    add_help(diagnostic,
             "correct it if it is a slip; otherwise `--node-map FILE` lists the new IDs");
    if (is_among(stray, "-1 -2 -9 -99 -999 NA NaN NULL None"))
        add_help(diagnostic, "if it stands for nobody, `--skip-nodes=%s` leaves its contacts out",
                 stray.bytes);
}

static void finish_times(Table *table) {
    Reader *reader = table->reader;
    if (reader->fatal || reader->diagnostics->out_of_memory)
        return;
    if (table->columns.are_visits && table->directed)
        add_help(FILE_ERROR(reader, CODE_AMBIGUOUS_COLUMNS, (Slice){0},
                            "this is a table of visits, whose contacts have no direction"),
                 "leave the direction out, or name the nodes' columns as u and v in `--columns`");
    else if (table->columns.are_visits)
        meet_visitors(reader, &table->visits);
    else if (table->has_open_ends)
        settle_times(reader, NO_BOUNDS);
}

static void read_rows(Table *table, const char *usual_columns) {
    Reader *reader = table->reader;
    table->directed |= reader->options.directed;
    const char *list = reader->options.columns ? reader->options.columns : usual_columns;
    if (find_columns(reader, &table->row, list, &table->columns)) {
        reader->separator = table->row.separator;
        if (has_column(table, COLUMN_START))
            settle_date_order(table);
        else
            reader->collector.network.time_kind = TIME_NONE;
        /* Files that were joined repeat their header. */
        while (next_row(reader, &table->row))
            if (!slice_equals(reader->line, text_slice(&table->columns.header)))
                read_row(table);
        warn_of_stray_label(reader);
        finish_times(table);
    }
    require(reader, !table->row.failed);
    row_free(&table->row);
    text_free(&table->sided_name);
    VEC_FREE(&table->times);
    visits_free(&table->visits);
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
