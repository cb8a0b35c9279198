/* Pajek's .net, and Ianus TEN. Vertices are known by their numbers, from 1. */
#include "base/real.h"
#include "formats/pajek/pajek.h"
#include "formats/pajek/words.h"
#include "formats/read/lifetimes.h"
#include "network/node_set.h"

#include <inttypes.h>

/* A file may have this many more vertices than it has bytes, which need not be listed. */
enum { UNLISTED_VERTICES = 1000000 };

typedef struct Pajek Pajek;
typedef void LineReader(Pajek *pajek, Slice line);

struct Pajek {
    Reader *reader;
    LineReader *read_line; /* for this section; NULL skips its lines */
    Direction direction;
    uint32_t layer;
    bool has_vertices, finished;
    Node first_mode, matrix_row;
    uint64_t bytes;
    Span header;
    Names relations; /* their numbers */
    VEC(uint32_t) layer_of_relation;
    TimePieces pieces;
    Lifetimes lifetimes;
    Text label;
};

static bool read_vertex_number(Pajek *pajek, Slice word, Node *node) {
    Reader *reader = pajek->reader;
    uint32_t count = reader->collector.network.node_count;
    int64_t number = 0;
    if (parse_whole_number(word, &number) && number >= 1 && number <= count) {
        *node = (Node)(number - 1);
        return true;
    }
    add_help(word.length
                 ? ROW_ERROR(reader, CODE_UNDEFINED_NODE, word, "there is no vertex `%s`",
                             excerpt(word).text)
                 : ROW_ERROR(reader, CODE_WRONG_CELL_COUNT, word, "a vertex is missing here"),
             "vertices are numbered from 1 to %" PRIu32 ", as the *Vertices line says", count);
    return false;
}

static bool take_vertex(Pajek *pajek, Slice *rest, Node *node) {
    Slice word = slice_from(*rest, rest->length);
    (void)take_pajek_word(rest, &word);
    return read_vertex_number(pajek, word, node);
}

static bool check_closed(Reader *reader, Slice word) {
    if (word.bytes[0] != '"' || (word.length > 1 && slice_ends_with(word, "\"")))
        return true;
    add_help(ROW_ERROR(reader, CODE_SYNTAX, word, "this label is not closed"), "end it with `\"`");
    return false;
}

static void add_attribute(Pajek *pajek, Node node, Slice name, Value value) {
    Collector *collector = &pajek->reader->collector;
    uint32_t attribute = names_add(&collector->network.attributes.names, name);
    require(pajek->reader, attribute != NO_NAME && collect_fact(collector, node, attribute, value));
}

static bool is_shape(Slice word) {
    static const char *const shapes[] = {"ellipse", "box",   "diamond", "triangle", "cross",
                                         "empty",   "house", "man",     "woman"};
    for (size_t i = 0; i < COUNT_OF(shapes); i++)
        if (slice_is(word, shapes[i]))
            return true;
    return false;
}

static void read_vertex(Pajek *pajek, Slice rest) {
    Reader *reader = pajek->reader;
    Node node = 0;
    if (!take_vertex(pajek, &rest, &node))
        return;
    size_t place = 0; /* the label, then x, y and z */
    for (Slice word; take_pajek_word(&rest, &word) && check_closed(reader, word); place++) {
        double number = 0;
        if (word.bytes[0] == '[') {
            if (!read_time_set(reader, word, &pajek->pieces))
                return;
            for (size_t i = 0; i < pajek->pieces.count; i++)
                note_lifetime(&pajek->lifetimes, pajek->pieces.items[i].start,
                              pajek->pieces.items[i].end);
        } else if (place == 0) {
            add_attribute(pajek, node, slice_of(""),
                          (Value){VALUE_TEXT, pajek_label(word, &pajek->label)});
        } else if (place <= AXIS_COUNT && parse_real(word, &number)) {
            add_attribute(pajek, node, (Slice){&"xyz"[place - 1], 1},
                          (Value){VALUE_NUMBER, slice_of(format_real(number).text)});
            continue;
        } else if (place <= AXIS_COUNT + 1 && is_shape(word)) {
            add_attribute(pajek, node, slice_of("shape"), (Value){VALUE_TEXT, word});
        } else {
            note_unread(reader, "drawing options");
        }
        place += place ? AXIS_COUNT : 0;
    }
}

/* `name` is empty unless this is where the relation is declared. */
static uint32_t layer_of_relation(Pajek *pajek, Slice number, Slice name) {
    Names *layers = &pajek->reader->collector.network.layers;
    uint32_t relation = names_add(&pajek->relations, number);
    if (relation == 0 || !require(pajek->reader, relation != NO_NAME))
        return 0;
    if (relation <= pajek->layer_of_relation.count)
        return pajek->layer_of_relation.items[relation - 1];
    Phrase distinct = phrase("%s (%s)", excerpt(name).text, excerpt(number).text);
    name = name.length ? name : number;
    uint32_t layer =
        names_add(layers, names_find(layers, name) == NO_NAME ? name : slice_of(distinct.text));
    return require(pajek->reader, layer != NO_NAME && VEC_PUSH(&pajek->layer_of_relation, layer))
               ? layer
               : 0;
}

static Contact begin_link(Pajek *pajek, Slice *line) {
    Contact link = {OPEN_START, OPEN_END, 1, .layer = pajek->layer, .direction = pajek->direction};
    Slice rest = *line;
    Slice prefix;
    int64_t number = 0;
    if (split_off(&rest, ':', &prefix) && rest.bytes && parse_whole_number(trim(prefix), &number)) {
        link.layer = layer_of_relation(pajek, trim(prefix), slice_of(""));
        *line = rest;
    }
    return link;
}

static void read_link(Pajek *pajek, Slice rest) {
    Reader *reader = pajek->reader;
    Contact link = begin_link(pajek, &rest);
    if (!take_vertex(pajek, &rest, &link.u) || !take_vertex(pajek, &rest, &link.v))
        return;
    bool timed = false;
    bool first = true;
    for (Slice word; take_pajek_word(&rest, &word); first = false) {
        if (word.bytes[0] == '[' && !timed) {
            timed = true;
            if (!read_time_set(reader, word, &pajek->pieces))
                return;
        } else if (!first || !is_one_of(word.bytes[0], "0123456789+-.")) {
            note_unread(reader, "drawing options");
        } else if (!read_value(reader, word, &link.value)) {
            return;
        }
    }
    double weight = link.value;
    for (size_t i = 0; i < (timed ? pajek->pieces.count : 1); i++) {
        if (timed) {
            link.start = pajek->pieces.items[i].start;
            link.end = pajek->pieces.items[i].end;
            link.value = weight == 1 ? pajek->pieces.items[i].value : weight;
        }
        require(reader, collect_contact(&reader->collector, link));
    }
}

static void read_list(Pajek *pajek, Slice rest) {
    Contacts *contacts = &pajek->reader->collector.network.contacts;
    size_t before = contacts->count;
    Contact link = begin_link(pajek, &rest);
    bool ok = take_vertex(pajek, &rest, &link.u);
    for (Slice word; ok && take_pajek_word(&rest, &word);)
        ok = read_vertex_number(pajek, word, &link.v) &&
             require(pajek->reader, collect_contact(&pajek->reader->collector, link));
    contacts->count = ok ? contacts->count : before;
}

/* In a two-mode matrix, rows are the first mode and columns the second. */
static void read_matrix_row(Pajek *pajek, Slice line) {
    Reader *reader = pajek->reader;
    Network *network = &reader->collector.network;
    size_t before = network->contacts.count;
    Contact link = {OPEN_START,
                    OPEN_END,
                    0,
                    pajek->matrix_row++,
                    pajek->first_mode,
                    pajek->layer,
                    pajek->first_mode ? UNDIRECTED : U_TO_V};
    Slice rest = line;
    bool ok = true;
    for (Slice word; ok && take_pajek_word(&rest, &word); link.v++)
        ok = read_value(reader, word, &link.value) &&
             (link.value == 0 || require(reader, collect_contact(&reader->collector, link)));
    Node rows = pajek->first_mode ? pajek->first_mode : network->node_count;
    if (ok && (link.v != network->node_count || link.u >= rows)) {
        add_help(ROW_ERROR(reader, CODE_WRONG_CELL_COUNT, line, "this row does not fit the matrix"),
                 "it has %" PRIu32 " rows of %" PRIu32 " values", rows,
                 network->node_count - pajek->first_mode);
        ok = false;
    }
    network->contacts.count = ok ? network->contacts.count : before;
}

static void begin_vertices(Pajek *pajek, Slice line, Slice rest) {
    Reader *reader = pajek->reader;
    Slice word = slice_from(rest, rest.length);
    int64_t count = 0;
    int64_t first_mode = 0;
    if (pajek->has_vertices) { /* of a partition, a vector or a second network */
        note_unread(reader, "what follows the first network");
        pajek->finished = true;
    } else if (!take_pajek_word(&rest, &word) || !parse_whole_number(word, &count) ||
               (take_pajek_word(&rest, &word) &&
                (!parse_whole_number(word, &first_mode) || first_mode > count))) {
        add_help(
            FILE_ERROR(reader, CODE_SYNTAX, word, "expected the number of vertices"),
            "write `*Vertices 15`, or with two modes the whole and the first, as `*Vertices 15 6`");
    } else if (count > MAX_NODES) {
        add_help(
            FILE_ERROR(reader, CODE_TOO_MANY_NODES, line, "this is more nodes than cgc can hold"),
            "the limit is %s", with_commas(MAX_NODES).text);
    } else {
        pajek->header = span_of(reader, CODE_TOO_MANY_NODES, line);
        pajek->has_vertices = true;
        pajek->first_mode = (Node)first_mode;
        pajek->read_line = read_vertex;
        reader->collector.network.node_count = (Node)count;
    }
}

static void begin_links(Pajek *pajek, Slice rest) {
    Slice number = slice_of("");
    Slice name = slice_of("");
    rest = trim(rest);
    if (slice_starts_with(rest, ":")) {
        rest = slice_from(rest, 1);
        if (take_pajek_word(&rest, &number))
            name = pajek_label(trim(rest), &pajek->label);
    }
    pajek->layer = layer_of_relation(pajek, number, name);
    pajek->matrix_row = 0;
}

static void read_title(Pajek *pajek, Slice rest) {
    Text *title = &pajek->reader->collector.network.title;
    const char *quote = memchr(rest.bytes, '"', rest.length);
    if (slice_starts_with(rest, ":")) /* TEN */
        rest = slice_from(rest, quote ? (size_t)(quote - rest.bytes) : 1);
    if (!pajek->has_vertices && title->bytes.count == 0)
        text_append(title, pajek_label(trim(rest), &pajek->label));
    require(pajek->reader, !title->failed);
}

static void skip_time_labels(Pajek *pajek, Slice line) {
    (void)line;
    note_unread(pajek->reader, "the names of times");
}

static void refuse_stray_line(Pajek *pajek, Slice line) {
    add_help(FILE_ERROR(pajek->reader, CODE_SYNTAX, line, "expected a section"),
             "a Pajek file begins with `*Vertices n`");
}

static void begin_section(Pajek *pajek, Slice line) {
    static const struct {
        const char *name;
        LineReader *read_line;
        Direction direction;
    } link_sections[] = {{"*arcs", read_link, U_TO_V},
                         {"*edges", read_link, UNDIRECTED},
                         {"*arcslist", read_list, U_TO_V},
                         {"*edgeslist", read_list, UNDIRECTED},
                         {"*matrix", read_matrix_row, U_TO_V}};
    Slice name = {line.bytes, 1 + leading_letters(slice_from(line, 1)).length};
    Slice rest = slice_from(line, name.length);
    pajek->read_line = NULL;
    for (size_t i = 0; i < COUNT_OF(link_sections); i++) {
        if (slice_is(name, link_sections[i].name)) {
            pajek->read_line = pajek->has_vertices ? link_sections[i].read_line : refuse_stray_line;
            pajek->direction = link_sections[i].direction;
            begin_links(pajek, rest);
            return;
        }
    }
    if (slice_is(name, "*vertices") || slice_is(name, "*nodes"))
        begin_vertices(pajek, line, rest);
    else if (slice_is(name, "*network"))
        read_title(pajek, rest);
    else if (slice_is(name, "*timescale"))
        pajek->read_line = skip_time_labels;
    else if (slice_is(name, "*partition") || slice_is(name, "*vector") ||
             slice_is(name, "*permutation") || slice_is(name, "*cluster"))
        note_unread(pajek->reader, "partitions and vectors");
    else if (!slice_is(name, "*metadata") && !slice_is(name, "*type"))
        add_help(ROW_ERROR(pajek->reader, CODE_UNKNOWN_COMMAND, name, "unknown section `%s`",
                           excerpt(name).text),
                 "cgc reads *Vertices, *Arcs, *Edges, *Arcslist, *Edgeslist and *Matrix");
}

/* Nothing has been allocated for the vertices yet, and the header alone must not decide how much.
 */
static void finish_vertices(Pajek *pajek) {
    Reader *reader = pajek->reader;
    Node count = reader->collector.network.node_count;
    if (count > pajek->bytes + UNLISTED_VERTICES) {
        reader->fatal = true;
        add_help(report(reader->diagnostics, CODE_TOO_MANY_NODES, pajek->header,
                        "the file is far too short for so many vertices"),
                 "correct the number, or list the vertices");
        return;
    }
    bool ok = true;
    for (Node node = pajek->first_mode; ok && pajek->first_mode && node < count; node++)
        ok = require(reader, collect_fact(&reader->collector, node, SECOND_MODE,
                                          (Value){VALUE_TEXT, slice_of("2")}));
}

void read_pajek(Reader *reader) {
    Pajek pajek = {.reader = reader, .read_line = refuse_stray_line, .lifetimes = NO_LIFETIMES};
    while (!pajek.finished && next_line(reader)) {
        Slice line = trim(reader->line);
        pajek.bytes += reader->line.length;
        if (line.length == 0 || is_one_of(line.bytes[0], "%#") || !check_intact(reader, line))
            continue;
        if (line.bytes[0] == '*')
            begin_section(&pajek, line);
        else if (pajek.read_line)
            pajek.read_line(&pajek, line);
    }
    finish_vertices(&pajek);
    settle_lifetimes(reader, &pajek.lifetimes);
    require(reader, !pajek.label.failed);
    names_free(&pajek.relations);
    VEC_FREE(&pajek.layer_of_relation);
    VEC_FREE(&pajek.pieces);
    text_free(&pajek.label);
}
