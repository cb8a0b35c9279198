#include "formats/table/node_data.h"

#include "formats/read/spelling.h"
#include "formats/table/cells.h"
#include "network/node_name.h"

enum { SAMPLE_ROWS = 10000 };

typedef struct {
    Reader *reader;
    Network *network;
    TableRow row;
    Names labels; /* as they are, and then in their usual spelling */
    Text spelling;
    Nodes labelled;        /* the node of label number n is at n - 1 */
    VEC(uint32_t) columns; /* the attribute of each column, or NO_NAME */
    size_t key;
    bool *seen;
    uint64_t unmatched;
    Phrase first_unmatched;
} Join;

bool is_key_heading(Slice heading) {
    return is_among(heading, KEY_HEADINGS);
}

Value value_of_cell(TableRow *row, Cell cell, uint32_t attribute, Phrase *buffer) {
    Slice text = cell_name(row, cell);
    Phrase plain;
    Value value = attribute == LABEL ? (Value){VALUE_TEXT, text} : value_of_word(text, buffer);
    if (value.kind != VALUE_TEXT || attribute == LABEL || row->separator == ',' ||
        !memchr(text.bytes, ',', text.length) || plain_number(text, true, &plain) != SPELT_WELL)
        return value;
    value = value_of_word(slice_of(plain.text), buffer);
    *buffer = excerpt(value.text); /* it may lie in `plain` */
    return (Value){value.kind, slice_of(buffer->text)};
}

static bool index_labels(Join *join, bool respelt) {
    for (Node node = 0; node < join->network->node_count; node++) {
        Slice label = label_of(join->network, node);
        uint32_t number =
            names_add(&join->labels, respelt ? canonical_name(label, &join->spelling) : label);
        if (number == NO_NAME ||
            (number > join->labelled.count && !VEC_PUSH(&join->labelled, node)))
            return false;
    }
    return true;
}

static Node find_node(Join *join, Cell cell) {
    const Network *network = join->network;
    Slice name = cell_name(&join->row, cell);
    Slice respelt = canonical_name(name, &join->spelling);
    int64_t id = 0;
    if (!network->ids_are_made_up && parse_whole_number(respelt, &id)) {
        Node node = first_node_from(network, (uint64_t)id);
        if (node < network->node_count && network->ids[node] == (uint64_t)id)
            return node;
    }
    uint32_t number = names_find(&join->labels, name);
    number = number == NO_NAME ? names_find(&join->labels, respelt) : number;
    return number == NO_NAME || number == 0 ? NO_NODE : join->labelled.items[number - 1];
}

static size_t count_matches(Join *join, size_t column) {
    Lines *lines = &join->reader->lines;
    LinePlace ahead = lines->place;
    size_t matches = 0;
    Slice line;
    for (int i = 0; i < SAMPLE_ROWS && lines_peek(lines, &ahead, &line); i++) {
        split_row(&join->row, line);
        matches += column < join->row.cells.count &&
                   find_node(join, join->row.cells.items[column]) != NO_NODE;
    }
    return matches;
}

/* Of the columns headed like a key, the one that names most nodes; failing that, the first. */
static bool choose_key(Join *join, const TableRow *header) {
    size_t most = 0;
    for (size_t column = 0; column < header->cells.count; column++) {
        size_t matches =
            is_key_heading(header->cells.items[column].text) ? count_matches(join, column) : 0;
        if (matches > most) {
            most = matches;
            join->key = column;
        }
    }
    /* R and pandas put row numbers first, under an empty heading. */
    if (!most && header->cells.count > 1 && header->cells.items[0].text.length == 0)
        join->key = count_matches(join, 1) > 0;
    if (most || count_matches(join, join->key))
        return true;
    add_help(FILE_ERROR(join->reader, CODE_AMBIGUOUS_COLUMNS, (Slice){0},
                        "no row of this table names a node of the network"),
             "put the nodes' IDs or labels in the first column, or in one headed `id` or `label`");
    return false;
}

static bool name_columns(Join *join, TableRow *header, bool has_headings) {
    for (size_t column = 0; column < header->cells.count; column++) {
        Phrase numbered = phrase("column%zu", column + 1);
        Slice name =
            has_headings ? cell_name(header, header->cells.items[column]) : slice_of(numbered.text);
        uint32_t attribute = column != join->key && slice_is(name, "label") ? LABEL : NO_NAME;
        if (column != join->key && attribute != LABEL && name.length &&
            !add_attribute_name(join->reader, &join->network->attributes, name, &attribute))
            return false;
        if (!require(join->reader, !header->failed && VEC_PUSH(&join->columns, attribute)))
            return false;
    }
    return true;
}

/* Moves to a line with a key heading, if one comes before any that names a node. */
static void skip_title(Join *join) {
    enum { LONGEST_TITLE = 5 };
    Reader *reader = join->reader;
    LinePlace ahead = reader->lines.place;
    for (Slice line;
         peek_row(reader, &join->row, &ahead, &line) && join->row.lines_before < LONGEST_TITLE;) {
        for (size_t i = 0; i < join->row.cells.count; i++) {
            if (is_key_heading(join->row.cells.items[i].text))
                skip_lines(reader, &join->row, join->row.lines_before,
                           "it stands above the header");
            else if (find_node(join, join->row.cells.items[i]) == NO_NODE)
                continue;
            return;
        }
    }
}

/* Takes the lines before the first that has several cells, and copies that. */
static void copy_first_row(Join *join, Text *copy) {
    Reader *reader = join->reader;
    LinePlace ahead = reader->lines.place;
    for (Slice line;
         copy->bytes.count == 0 && !copy->failed && peek_row(reader, &join->row, &ahead, &line);)
        if (join->row.cells.count > 1)
            text_append(copy, line);
    skip_lines(reader, &join->row, copy->bytes.count ? join->row.lines_before : ahead.lines_before,
               "it has only one cell");
}

/* A table without headings begins with a row, which is left to be read again. */
static bool read_header(Join *join) {
    Reader *reader = join->reader;
    skip_separator_hint(reader);
    join->row.separator = guess_separator(reader, &join->row);
    skip_title(join);
    TableRow header = {.separator = join->row.separator};
    Text line = {0};
    copy_first_row(join, &line);
    split_row(&header, text_slice(&line));
    int64_t number = 0;
    bool has_headings =
        header.cells.count == 0 || (find_node(join, header.cells.items[0]) == NO_NODE &&
                                    !parse_whole_number(header.cells.items[0].text, &number));
    if (has_headings)
        take_header(reader, &join->row, NULL);
    bool ok = require(reader, !line.failed && !header.failed) && choose_key(join, &header) &&
              name_columns(join, &header, has_headings);
    row_free(&header);
    text_free(&line);
    return ok;
}

/* False if the node has had a row with another value here, or memory runs out. */
static bool store_cell(Join *join, Node node, uint32_t attribute, Cell cell) {
    Attributes *attributes = &join->network->attributes;
    Phrase buffer;
    uint32_t number =
        attributes_add_value(attributes, value_of_cell(&join->row, cell, attribute, &buffer));
    if (number == 0 || number == NO_NAME)
        return require(join->reader, number == 0);
    uint32_t earlier = value_number_of(attributes, attribute, node);
    if (join->seen[node] && earlier && earlier != number) {
        add_help(ROW_ERROR(join->reader, CODE_INVALID_VALUE, cell.text,
                           "an earlier row gives this node `%s` here",
                           excerpt(value_numbered(attributes, earlier).text).text),
                 "keep one row for each node");
        return false;
    }
    return require(join->reader, set_attribute(attributes, attribute, node, number));
}

static void read_row(Join *join) {
    Reader *reader = join->reader;
    const TableRow *row = &join->row;
    Cell key = cell_at(reader, row, join->key);
    Node node = find_node(join, key);
    if (row->cells.count > join->columns.count) {
        add_help(ROW_ERROR(reader, CODE_WRONG_CELL_COUNT,
                           row->cells.items[join->columns.count].text,
                           "this row has more cells than the first"),
                 "put a cell that holds the separator in double quotes");
    } else if (node == NO_NODE) {
        if (join->unmatched++ == 0)
            join->first_unmatched = excerpt(key.text);
    } else {
        for (size_t i = 0; i < row->cells.count; i++)
            if (join->columns.items[i] != NO_NAME &&
                !store_cell(join, node, join->columns.items[i], row->cells.items[i]))
                break;
        join->seen[node] = true;
    }
}

void read_node_data(Reader *reader, Network *network) {
    Join join = {
        .reader = reader, .network = network, .seen = NEW_ARRAY(bool, network->node_count)};
    if (require(reader, join.seen && index_labels(&join, false) && index_labels(&join, true)) &&
        read_header(&join))
        while (next_row(reader, &join.row))
            read_row(&join);
    if (join.unmatched)
        note_unread(reader, phrase("%s whose node is not in the network, such as `%s`",
                                   counted(join.unmatched, "row").text, join.first_unmatched.text)
                                .text);
    require(reader, !join.row.failed && !join.spelling.failed && network_settle(network, KEEP_ONE));
    row_free(&join.row);
    text_free(&join.spelling);
    names_free(&join.labels);
    VEC_FREE(&join.labelled);
    VEC_FREE(&join.columns);
    free(join.seen);
}
