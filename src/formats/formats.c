#include "formats/formats.h"

#include "base/suggest.h"
#include "formats/table/cells.h"

enum { LINES_LOOKED_AT = 50 };

const Format scenario_format = {"scenario", NULL};
static const Format replay = {"replay", read_replay};
static const Format netjson = {"netjson", read_netjson};
static const Format pajek = {"pajek", read_pajek};
static const Format ten = {"ten", read_pajek};
static const Format csv = {"csv", read_table};
static const Format table = {"table", read_table};
static const Format sociopatterns = {"sociopatterns", read_sociopatterns};
static const Format snap = {"snap", read_snap};
static const Format konect = {"konect", read_konect};

const Format *format_at(size_t index) {
    static const Format *const formats[] = {
        &scenario_format, &replay,        &netjson, &pajek, &ten, &csv,
        &table,           &sociopatterns, &snap,    &konect};
    return index < COUNT_OF(formats) ? formats[index] : NULL;
}

bool is_table_format(const Format *format) {
    return format->read == read_table || format == &sociopatterns || format == &snap ||
           format == &konect;
}

/* The other commands begin with words that a heading or a title could begin with too. */
static bool is_command(Slice line) {
    static const char *const commands[] = {"ADDNODE", "ADDEDGE", "ADDARC"};
    Slice word = leading_letters(line);
    Slice rest = trim(slice_from(line, word.length));
    if (slice_starts_with(word, "ADD") && !slice_starts_with(word, "address") &&
        nearest_word(word, commands, COUNT_OF(commands)))
        return rest.length == 0 || !is_one_of(rest.bytes[0], ",;");
    if (slice_is(word, "TITLE") || slice_is(word, "INCLUDE"))
        return slice_starts_with(rest, "\"");
    Slice argument;
    if (slice_is(word, "SEED") || slice_is(word, "TIMEZONE"))
        return word.length < line.length && is_one_of(line.bytes[word.length], " \t") &&
               take_blank_separated(&rest, &argument) &&
               (trim(rest).length == 0 || is_comment(rest));
    return slice_is(word, "GROUP") && memchr(rest.bytes, '[', rest.length);
}

static bool refuse_foreign(Reader *reader, Slice line) {
    static const struct {
        const char *start, *what, *help;
    } foreign[] = {
        {"PK\x03\x04", "a workbook or a zip archive",
         "save the sheet as CSV, or unpack the archive"},
        {"\u00D0\u00CF\x11\u00E0", "an old Excel workbook", "save the sheet as CSV"},
        {"BZh", "packed with bzip2", "unpack it; cgc reads gzip only"},
        {"\u00FD"
         "7zXZ",
         "packed with xz", "unpack it; cgc reads gzip only"},
        {"\u2030PNG", "a picture", "give a scenario or a data file"},
        {"%PDF", "a PDF", "give a scenario or a data file"},
        {"<?xml", "XML, such as GEXF or GraphML",
         "export the edges as CSV; cgc writes GEXF but does not read it"},
        {"<!DOCTYPE", "a web page", "download the data file itself"},
        {"<html", "a web page", "download the data file itself"},
    };
    for (size_t i = 0; i < COUNT_OF(foreign); i++) {
        if (slice_starts_with(line, foreign[i].start)) {
            add_help(FILE_ERROR(reader, CODE_UNSUPPORTED_FORMAT, (Slice){0}, "this file is %s",
                                foreign[i].what),
                     "%s", foreign[i].help);
            return true;
        }
    }
    return false;
}

static const Format *format_by_line(Slice line, bool first) {
    Slice remark = line.bytes[0] == '%' ? trim(slice_from(line, 1)) : slice_of("");
    Slice kind;
    if (first && take_blank_separated(&remark, &kind) &&
        (slice_is(kind, "sym") || slice_is(kind, "asym") || slice_is(kind, "bip")))
        return &konect;
    if (first && slice_starts_with(line, "%Ianus"))
        return &ten;
    if (first && (line.bytes[0] == '{' || slice_is(line, "[") || slice_starts_with(line, "[{")))
        return &netjson;
    if (slice_starts_with(line, "*vertices") || slice_starts_with(line, "*network"))
        return &pajek;
    if (slice_starts_with(line, "NODE_LIST"))
        return &replay;
    return is_command(line) ? &scenario_format : NULL;
}

const Format *detect_format(Reader *reader) {
    LinePlace ahead = reader->lines.place;
    size_t seen = 0;
    bool has_cells = false;
    for (Slice line; seen < LINES_LOOKED_AT && ahead.offset < MAX_LINE_BYTES &&
                     lines_peek(&reader->lines, &ahead, &line);) {
        line = trim(line);
        if (line.length == 0)
            continue;
        if (seen == 0 && refuse_foreign(reader, line))
            return NULL;
        const Format *format = format_by_line(line, seen == 0);
        if (format)
            return format;
        seen += !is_comment(line);
        for (size_t i = 0; !has_cells && !is_comment(line) && i < line.length; i++)
            has_cells = is_one_of(line.bytes[i], SEPARATORS);
    }
    Slice name = slice_of(reader->name);
    if (slice_ends_with(name, ".cg") || slice_ends_with(name, ".cg.gz"))
        return &scenario_format;
    if (seen && has_cells)
        return &table;
    if (!slice_ends_with(name, ".csv") && !slice_ends_with(name, ".json") &&
        !slice_ends_with(name, ".net"))
        return &scenario_format;
    add_help(FILE_ERROR(reader, CODE_UNSUPPORTED_FORMAT, (Slice){0},
                        seen ? "this file is in no format that cgc knows" : "this file is empty"),
             "check that it was saved whole");
    return NULL;
}
