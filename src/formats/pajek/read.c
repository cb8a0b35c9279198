/* The sections of Pajek's .net and .paj, and of Ianus TEN. A project holds several networks, and
 * partitions and vectors, each with a *Vertices line of its own. */
#include "formats/pajek/pajek.h"
#include "formats/pajek/rows.h"
#include "formats/read/lifetimes.h"
#include "formats/read/spelling.h"
#include "network/node_set.h"

/* A file may have this many more vertices than it has bytes, which need not be listed. */
enum { UNLISTED_VERTICES = 1000000, LONGEST_LISTING = 300 };

typedef enum { PREAMBLE, REMARKS, TIME_NAMES, ROWS, OTHER_DATA, OTHER_NETWORK } Section;

typedef struct {
    PajekRows rows;
    Section section;
    PajekLineReader *read_row;
    bool has_vertices;  /* of the network that is read */
    bool is_elsewhere;  /* in another network */
    bool awaits_values; /* the next *Vertices belongs to a partition or its like */
    uint64_t network_count;
    Text title;   /* for the next network */
    Text listing; /* of all networks */
    uint64_t bytes;
    Span header;
} Pajek;

static void read_vertex_count(Pajek *pajek, Slice line, Slice rest) {
    Reader *reader = pajek->rows.reader;
    Slice word = slice_from(rest, rest.length);
    int64_t count = 0;
    int64_t first_mode = 0;
    if (!take_pajek_word(&rest, &word) || !parse_whole_number(word, &count) ||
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
        pajek->rows.first_mode = (Node)first_mode;
        reader->collector.network.node_count = (Node)count;
        text_append(&reader->collector.network.title, text_slice(&pajek->title));
        require(reader, !reader->collector.network.title.failed);
    }
}

static bool is_chosen(const Pajek *pajek) {
    const char *choice = pajek->rows.reader->options.network;
    int64_t number = 0;
    return !pajek->has_vertices && (!choice || slice_is(text_slice(&pajek->title), choice) ||
                                    (parse_whole_number(slice_of(choice), &number) &&
                                     (uint64_t)number == pajek->network_count));
}

static void list_network(Pajek *pajek) {
    Text *listing = &pajek->listing;
    if (listing->bytes.count < LONGEST_LISTING)
        text_printf(listing, pajek->title.bytes.count ? "%s%s `%s`" : "%s%s%s",
                    listing->bytes.count ? ", " : "", with_commas(pajek->network_count).text,
                    excerpt(text_slice(&pajek->title)).text);
    else if (!slice_ends_with(text_slice(listing), "more"))
        text_add(listing, " and more");
}

static void begin_vertices(Pajek *pajek, Slice line, Slice rest) {
    if (pajek->awaits_values) {
        pajek->awaits_values = false;
        return;
    }
    pajek->network_count++;
    list_network(pajek);
    pajek->is_elsewhere = !is_chosen(pajek);
    pajek->section = pajek->is_elsewhere ? OTHER_NETWORK : ROWS;
    pajek->read_row = read_pajek_vertex;
    if (!pajek->is_elsewhere)
        read_vertex_count(pajek, line, rest);
    text_clear(&pajek->title);
}

static void read_title(Pajek *pajek, Slice rest) {
    const char *quote = memchr(rest.bytes, '"', rest.length);
    if (slice_starts_with(rest, ":")) /* TEN */
        rest = slice_from(rest, quote ? (size_t)(quote - rest.bytes) : 1);
    if (pajek->title.bytes.count == 0)
        text_append(&pajek->title, unquote_label(trim(rest), &pajek->rows.label));
    pajek->awaits_values = false;
    pajek->section = pajek->has_vertices ? OTHER_NETWORK : PREAMBLE;
}

static bool begin_links(Pajek *pajek, Slice name, Slice rest) {
    static const struct {
        const char *name;
        PajekLineReader *read_row;
        Direction direction;
    } sections[] = {{"*arcs", read_pajek_link, U_TO_V},
                    {"*edges", read_pajek_link, UNDIRECTED},
                    {"*arcslist", read_pajek_list, U_TO_V},
                    {"*edgeslist", read_pajek_list, UNDIRECTED},
                    {"*matrix", read_pajek_matrix_row, U_TO_V}};
    size_t i = 0;
    while (i < COUNT_OF(sections) && !slice_is(name, sections[i].name))
        i++;
    if (i == COUNT_OF(sections))
        return false;
    pajek->section = pajek->is_elsewhere ? OTHER_NETWORK : ROWS;
    pajek->read_row = pajek->has_vertices ? sections[i].read_row : NULL;
    if (!pajek->is_elsewhere)
        begin_pajek_links(&pajek->rows, sections[i].direction, rest);
    return true;
}

static void begin_section(Pajek *pajek, Slice line) {
    Slice name = {line.bytes, 1 + leading_letters(slice_from(line, 1)).length};
    Slice rest = slice_from(line, name.length);
    if (begin_links(pajek, name, rest))
        return;
    if (is_among(name, "*vertices *nodes")) {
        begin_vertices(pajek, line, rest);
    } else if (is_among(name, "*network *net")) {
        read_title(pajek, rest);
    } else if (is_among(name, "*timescale *metadata *type *description")) {
        pajek->section = slice_is(name, "*timescale") ? TIME_NAMES : REMARKS;
    } else {
        pajek->section = OTHER_DATA;
        pajek->awaits_values =
            is_among(name, "*partition *vector *permutation *cluster *hierarchy");
        if (pajek->awaits_values || pajek->is_elsewhere)
            return;
        pajek->section = REMARKS; /* the error covers its lines */
        add_help(ROW_ERROR(pajek->rows.reader, CODE_UNKNOWN_COMMAND, name, "unknown section `%s`",
                           excerpt(name).text),
                 "cgc reads *Vertices, *Arcs, *Edges, *Arcslist, *Edgeslist and *Matrix");
    }
}

/* Returns why the line is not read, or NULL. */
static const char *read_line(Pajek *pajek, Slice line) {
    Reader *reader = pajek->rows.reader;
    bool is_heading = line.bytes[0] == '*';
    if (is_heading)
        begin_section(pajek, line);
    if (pajek->section == OTHER_DATA)
        return "partitions, vectors and their like are no part of a network";
    if (pajek->section == OTHER_NETWORK)
        return reader->options.network ? NULL : "it belongs to another network";
    if (is_heading || pajek->section == REMARKS)
        return NULL;
    if (pajek->section == PREAMBLE)
        return "it belongs to no section";
    if (pajek->section == TIME_NAMES)
        return read_time_name(reader, line) ? NULL : "it is not a time and its name";
    if (pajek->read_row)
        pajek->read_row(&pajek->rows, line);
    else
        add_help(FILE_ERROR(reader, CODE_SYNTAX, line, "this link comes before the vertices"),
                 "a Pajek file begins with `*Vertices n`");
    return NULL;
}

/* Nothing has been allocated for the vertices yet, and the header alone must not decide how much.
 */
static void finish_vertices(Pajek *pajek) {
    Reader *reader = pajek->rows.reader;
    Node count = reader->collector.network.node_count;
    if (count > pajek->bytes + UNLISTED_VERTICES) {
        reader->fatal = true;
        add_help(report(reader->diagnostics, CODE_TOO_MANY_NODES, pajek->header,
                        "the file is far too short for so many vertices"),
                 "correct the number, or list the vertices");
        return;
    }
    bool ok = true;
    for (Node node = pajek->rows.first_mode; ok && pajek->rows.first_mode && node < count; node++)
        ok = require(reader, collect_fact(&reader->collector, node, SECOND_MODE,
                                          (Value){VALUE_TEXT, slice_of("2")}));
}

static void explain_networks(Pajek *pajek) {
    Reader *reader = pajek->rows.reader;
    const char *choice = reader->options.network;
    if (choice && !pajek->has_vertices && !reader->fatal)
        add_help(FILE_ERROR(reader, CODE_UNKNOWN_CHOICE, (Slice){0}, "there is no network `%s`",
                            excerpt(slice_of(choice)).text),
                 "this file has %s%s%s", counted(pajek->network_count, "network").text,
                 pajek->network_count ? ": " : "", text_string(&pajek->listing));
    else if (!choice && pajek->network_count > 1)
        text_printf(&reader->passed.help, "the networks are %s; choose one as in `--network 2`",
                    text_string(&pajek->listing));
}

void read_pajek(Reader *reader) {
    Pajek pajek = {.rows.reader = reader};
    while (next_line(reader)) {
        Slice line = trim(reader->line);
        const char *why = NULL;
        pajek.bytes += reader->line.length;
        if (slice_starts_with(line, "% " TIME_NAME_MARK))
            (void)read_time_name(reader, slice_from(line, strlen("% " TIME_NAME_MARK)));
        else if (line.length && !is_one_of(line.bytes[0], "%#") &&
                 (pajek.is_elsewhere || check_intact(reader, line)))
            why = read_line(&pajek, line);
        if (why)
            pass_line_over(reader, why);
        accept_line(reader);
    }
    explain_networks(&pajek);
    finish_vertices(&pajek);
    settle_times(reader, NO_BOUNDS);
    require(reader, !pajek.title.failed && !pajek.listing.failed);
    pajek_rows_free(&pajek.rows);
    text_free(&pajek.title);
    text_free(&pajek.listing);
}
