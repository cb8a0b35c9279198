#include "formats/pajek/rows.h"

#include "base/real.h"
#include "formats/read/lifetimes.h"
#include "formats/read/spelling.h"

#include <inttypes.h>

static bool read_vertex_number(PajekRows *pajek, Slice word, Node *node) {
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

static bool take_vertex(PajekRows *pajek, Slice *rest, Node *node) {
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

static bool is_shape(Slice word) {
    static const char *const shapes[] = {"ellipse", "box",   "diamond", "triangle", "cross",
                                         "empty",   "house", "man",     "woman"};
    for (size_t i = 0; i < COUNT_OF(shapes); i++)
        if (slice_is(word, shapes[i]))
            return true;
    return false;
}

void read_pajek_vertex(PajekRows *pajek, Slice rest) {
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
                collect_lifetime(reader, node, pajek->pieces.items[i]);
        } else if (place == 0) {
            add_named_fact(pajek->reader, node, slice_of(""),
                           (Value){VALUE_TEXT, unquote_label(word, &pajek->label)});
        } else if (place <= AXIS_COUNT && parse_real(word, &number)) {
            add_named_fact(pajek->reader, node, (Slice){&"xyz"[place - 1], 1},
                           (Value){VALUE_NUMBER, slice_of(format_real(number).text)});
            continue;
        } else if (place <= AXIS_COUNT + 1 && is_shape(word)) {
            add_named_fact(pajek->reader, node, slice_of("shape"), (Value){VALUE_TEXT, word});
        } else {
            note_unread(reader, "drawing options");
        }
        place += place ? AXIS_COUNT : 0;
    }
}

/* `name` is empty unless this is where the relation is declared. */
static uint32_t layer_of_relation(PajekRows *pajek, Slice number, Slice name) {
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

static Contact begin_link(PajekRows *pajek, Slice *line) {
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

void read_pajek_link(PajekRows *pajek, Slice rest) {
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

/* Old files mark some vertices of a list with a minus sign, which igraph drops too. */
static bool read_listed_vertex(PajekRows *pajek, Slice word, Node *node) {
    bool is_signed = word.length > 1 && word.bytes[0] == '-';
    if (is_signed)
        note_unread(pajek->reader, "the minus signs in lists");
    return read_vertex_number(pajek, slice_from(word, is_signed), node);
}

void read_pajek_list(PajekRows *pajek, Slice rest) {
    Contacts *contacts = &pajek->reader->collector.network.contacts;
    size_t before = contacts->count;
    Contact link = begin_link(pajek, &rest);
    Slice word = slice_from(rest, rest.length);
    (void)take_pajek_word(&rest, &word);
    bool ok = read_listed_vertex(pajek, word, &link.u);
    while (ok && take_pajek_word(&rest, &word))
        ok = read_listed_vertex(pajek, word, &link.v) &&
             require(pajek->reader, collect_contact(&pajek->reader->collector, link));
    contacts->count = ok ? contacts->count : before;
}

/* In a two-mode matrix, rows are the first mode and columns the second. */
void read_pajek_matrix_row(PajekRows *pajek, Slice line) {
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

void begin_pajek_links(PajekRows *pajek, Direction direction, Slice rest) {
    Slice number = slice_of("");
    Slice name = slice_of("");
    rest = trim(rest);
    if (slice_starts_with(rest, ":")) {
        rest = slice_from(rest, 1);
        if (take_pajek_word(&rest, &number))
            name = unquote_label(trim(rest), &pajek->label);
    }
    pajek->layer = layer_of_relation(pajek, number, name);
    pajek->direction = direction;
    pajek->matrix_row = 0;
}

void pajek_rows_free(PajekRows *pajek) {
    require(pajek->reader, !pajek->label.failed);
    names_free(&pajek->relations);
    VEC_FREE(&pajek->layer_of_relation);
    VEC_FREE(&pajek->pieces);
    text_free(&pajek->label);
}
