/* REPLAY text: a NODE_LIST line, then `u, v, start, end;` in any order. */
#include "formats/read/reader.h"
#include "formats/replay/replay.h"

enum { STAMP_LENGTH = sizeof "1970-01-01T00:00:00Z" - 1 };

/* Most lines have the times of the line before. */
typedef struct {
    char text[STAMP_LENGTH];
    int64_t time;
    bool known;
} Stamp;

static bool read_stamp(Reader *reader, Stamp *stamp, Slice cell) {
    if (stamp->known && cell.length == STAMP_LENGTH &&
        memcmp(cell.bytes, stamp->text, STAMP_LENGTH) == 0)
        return true;
    stamp->known = false;
    if (!read_time(reader, cell, &stamp->time))
        return false;
    stamp->known = cell.length == STAMP_LENGTH;
    memcpy(stamp->text, cell.bytes, MIN(cell.length, STAMP_LENGTH));
    return true;
}

static Slice without_leading_zeros(Slice id) {
    while (id.length > 1 && id.bytes[0] == '0')
        id = slice_from(id, 1);
    return id;
}

static void read_node_list(Reader *reader, Slice rest) {
    for (Slice id; take_blank_separated(&rest, &id);) {
        int64_t number = 0;
        if (!parse_whole_number(id, &number)) {
            add_help(FILE_ERROR(reader, CODE_SYNTAX, id, "`%s` is not a node ID", excerpt(id).text),
                     "NODE_LIST takes whole numbers with spaces between them");
            return;
        }
        if (!require(reader,
                     collect_named_node(&reader->collector, without_leading_zeros(id)) != NO_NODE))
            return;
    }
}

static bool read_node(Reader *reader, Slice cell, Node *node) {
    *node = cell.length ? find_collected(&reader->collector, without_leading_zeros(cell)) : NO_NODE;
    if (*node == NO_NODE)
        add_help(ROW_ERROR(reader, CODE_UNDEFINED_NODE, cell, "node `%s` is not in NODE_LIST",
                           excerpt(cell).text),
                 "add it to the NODE_LIST line at the top");
    return *node != NO_NODE;
}

static void read_contact(Reader *reader, Slice line, Stamp stamps[2]) {
    Slice rest = {line.bytes, line.length - (line.bytes[line.length - 1] == ';')};
    Slice cells[4];
    size_t count = 0;
    for (; count < COUNT_OF(cells) && split_off(&rest, ',', &cells[count]); count++)
        cells[count] = trim(cells[count]);
    if (count < COUNT_OF(cells) || rest.bytes) {
        add_help(ROW_ERROR(reader, CODE_WRONG_CELL_COUNT, line, "expected two nodes and two times"),
                 "write it as `1, 2, 1970-01-01T00:00:00Z, 1970-01-01T00:01:00Z;`");
        return;
    }
    Contact contact = {.value = 1};
    if (!read_node(reader, cells[0], &contact.u) || !read_node(reader, cells[1], &contact.v) ||
        !read_stamp(reader, &stamps[0], cells[2]) || !read_stamp(reader, &stamps[1], cells[3]))
        return;
    contact.start = stamps[0].time;
    contact.end = stamps[1].time;
    if (check_order(reader, cells[3], contact.start, contact.end))
        require(reader, collect_contact(&reader->collector, contact));
}

void read_replay(Reader *reader) {
    Stamp stamps[2] = {0};
    while (next_line(reader)) {
        Slice line = trim(reader->line);
        accept_line(reader);
        if (line.length == 0 || line.bytes[0] == '#' || !check_intact(reader, line))
            continue;
        if (!is_digit(line.bytes[0]) && slice_starts_with(line, REPLAY_HEADER))
            read_node_list(reader, slice_from(line, strlen(REPLAY_HEADER)));
        else
            read_contact(reader, line, stamps);
    }
}
