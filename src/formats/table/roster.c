#include "formats/table/roster.h"

#include "base/hash.h"
#include "formats/table/node_data.h"

#define FIELD(name) .field = offsetof(ReadOptions, name)

static const Option rows[] = {
    {"columns", "LIST", &word_type, FIELD(columns),
     "names for the columns in order, or as id=Pupil"},
    {"sheet", "NAME", &word_type, FIELD(sheet), "which sheet of a workbook to read"},
    {"encoding", "NAME", &encoding_type, FIELD(encoding), "such as windows-1251; else by content"},
};
const OptionTable roster_options = OPTION_TABLE(TOPIC_READING, ReadOptions, rows);

/* Short codes, such as those of classes, come again and again. Finding one here takes one look at
 * memory, and three among all values. */
typedef struct {
    char text[12];
    uint32_t value;
} Recent;

enum { RECENT_COUNT = 1 << 18, LONG_TABLE = 10000 };

typedef struct {
    Reader *reader;
    Roster *roster;
    TableRow row;
    Recent *recent; /* once the table has proved long */
    Text spelling;
    Span first_label;
} Rows;

/* Text is kept in its composed form, so that one name is one value. */
static uint32_t add_value(Rows *table, Value value) {
    if (value.kind != VALUE_NUMBER && !is_ascii(value.text))
        value.text = canonical_name(value.text, &table->spelling);
    return attributes_add_value(table->roster->attributes, value);
}

static uint32_t add_cell_value(Rows *table, Cell cell, uint32_t attribute) {
    Phrase buffer;
    Value value = value_of_cell(&table->row, cell, attribute, &buffer);
    Recent wanted = {0};
    if (!table->recent || value.kind != VALUE_TEXT || value.text.length >= sizeof wanted.text)
        return add_value(table, value);
    memcpy(wanted.text, value.text.bytes, value.text.length);
    wanted.text[sizeof wanted.text - 1] = (char)value.text.length;
    Recent *recent = &table->recent[hash_text(0, value.text) % RECENT_COUNT];
    if (memcmp(recent->text, wanted.text, sizeof wanted.text) != 0) {
        wanted.value = add_value(table, value);
        *recent = wanted;
    }
    return recent->value;
}

static bool check_shape(Rows *table, Cell key) {
    Reader *reader = table->reader;
    size_t width = table->roster->columns.count;
    if (table->row.width == 0) {
        bool is_listed = reader->options.columns && !strchr(reader->options.columns, '=');
        table->row.width = MAX(width, is_listed ? table->row.cells.count : 0);
    }
    if (!check_row_width(reader, &table->row))
        return false;
    if (table->row.cells.count > width && table->roster->ids.count == 0)
        note_unread(reader, phrase("the columns after the first %zu", width).text);
    if (trim(key.text).length == 0)
        add_help(
            ROW_ERROR(reader, CODE_WRONG_CELL_COUNT, key.text, "the ID or label is missing here"),
            "fill it in, or remove the row");
    return trim(key.text).length > 0;
}

/* Arrays that grow by steps are faulted in by small pages, which costs more than the reading. */
static bool prepare_for_length(Rows *table, size_t bytes_so_far) {
    Roster *roster = table->roster;
    size_t more = table->reader->whole->text.bytes.count / bytes_so_far * LONG_TABLE + LONG_TABLE;
    table->recent = NEW_ARRAY(Recent, RECENT_COUNT);
    bool ok = table->recent && VEC_RESERVE(&roster->ids, more) &&
              VEC_RESERVE(&roster->labels, more) && VEC_RESERVE(&roster->keys, more);
    for (size_t i = 0; ok && i < roster->columns.count; i++)
        ok = VEC_RESERVE(&roster->columns.items[i].values, more);
    return ok;
}

static bool store_row(Rows *table, Cell key) {
    Roster *roster = table->roster;
    const Source *source = table->reader->whole;
    uint32_t begin = source->base + (uint32_t)(key.text.bytes - source->text.bytes.items);
    Span span = {begin, begin + (uint32_t)key.text.length};
    uint64_t id = KEYED_BY_LABEL;
    uint32_t label = read_id(trim(key.text), &id)
                         ? 0
                         : add_value(table, (Value){VALUE_TEXT, cell_name(&table->row, key)});
    if (label && roster->label_count++ == 0)
        table->first_label = span;
    bool ok = label != NO_NAME && VEC_PUSH(&roster->ids, id) && VEC_PUSH(&roster->labels, label) &&
              VEC_PUSH(&roster->keys, span);
    ok = ok && (roster->ids.count != LONG_TABLE || prepare_for_length(table, begin - source->base));
    for (size_t i = 0; ok && i < roster->columns.count; i++) {
        RosterColumn *column = &roster->columns.items[i];
        if (column->attribute == NO_NAME)
            continue;
        uint32_t value =
            add_cell_value(table, cell_at(table->reader, &table->row, i), column->attribute);
        ok = value != NO_NAME && VEC_PUSH(&column->values, value);
    }
    return ok;
}

static void finish(Rows *table) {
    Reader *reader = table->reader;
    Roster *roster = table->roster;
    /* Where keys are labels, they stay so, since other tables are joined by them. */
    for (size_t i = 0; roster->label_count && i < roster->columns.count; i++)
        if (roster->columns.items[i].attribute == LABEL)
            (void)add_attribute_name(reader, roster->attributes, slice_of("label"),
                                     &roster->columns.items[i].attribute);
    if (roster->label_count && 2 * roster->label_count < roster->ids.count)
        add_help(report(reader->diagnostics, CODE_STRAY_LABEL, table->first_label,
                        "most keys are whole numbers, but this is not, so it is taken for a label"),
                 "correct it if it is a slip, or remove the row");
    if (roster->ids.count == 0 && !reader->skipped && !reader->fatal)
        add_help(FILE_ERROR(reader, CODE_UNREADABLE_TABLE, (Slice){0}, "this table has no rows"),
                 "check that it was saved whole");
}

void read_roster(Reader *reader, Roster *roster) {
    Rows table = {.reader = reader, .roster = roster};
    Slice header = {0};
    bool ok = find_roster_columns(reader, &table.row, roster);
    if (ok && reader->lines_taken > reader->lines_before)
        header = reader->line;
    while (ok && next_row(reader, &table.row)) {
        Cell key = cell_at(reader, &table.row, roster->key_column);
        /* Files that were joined repeat their header. */
        ok = slice_equals(reader->line, header) || !check_shape(&table, key) ||
             require(reader, store_row(&table, key));
    }
    if (require(reader, !table.row.failed && !table.spelling.failed) &&
        !reader->diagnostics->out_of_memory)
        finish(&table);
    row_free(&table.row);
    text_free(&table.spelling);
    free(table.recent);
}

void roster_free(Roster *roster) {
    for (size_t i = 0; i < roster->columns.count; i++)
        VEC_FREE(&roster->columns.items[i].values);
    VEC_FREE(&roster->columns);
    VEC_FREE(&roster->ids);
    VEC_FREE(&roster->labels);
    VEC_FREE(&roster->keys);
}
