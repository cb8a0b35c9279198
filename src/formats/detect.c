#include "formats/detect.h"

#include "formats/formats.h"
#include "formats/table/cells.h"
#include "io/gzip.h"

enum { LINES_LOOKED_AT = 50 };

static bool is_foreign(Slice line, Guess *guess) {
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
            *guess = (Guess){.foreign = foreign[i].what, .help = foreign[i].help};
            return true;
        }
    }
    return false;
}

static void weigh(const Glimpse *glimpse, Probe *probe_scenario, Guess *best) {
    const Format *format = NULL;
    for (size_t i = 0; (format = input_format_at(i)); i++) {
        Probe *probe = format->flags & IS_SCENARIO ? probe_scenario : format->probe;
        Evidence evidence = probe ? probe(glimpse) : NO_EVIDENCE;
        if (evidence > best->evidence)
            *best = (Guess){.format = format, .evidence = evidence, .lines_seen = best->lines_seen};
    }
}

/* contactgraphgen's scenarios end in .txt, and may be empty. */
static bool is_named_as_data(const char *name) {
    const Format *named = is_gzip_path(name) ? NULL : format_named_by(name);
    return named && named->read && !has_extension(name, ".txt");
}

Guess guess_format(Lines *lines, const char *name, Probe *probe_scenario) {
    LinePlace ahead = lines->place;
    Guess best = {.format = &scenario_format};
    for (Slice line; best.evidence < BY_SIGNATURE && best.lines_seen < LINES_LOOKED_AT &&
                     ahead.offset < MAX_LINE_BYTES && lines_peek(lines, &ahead, &line);) {
        Glimpse glimpse = {name, trim(line), best.lines_seen == 0, is_comment(line)};
        if (glimpse.line.length == 0)
            continue;
        if (glimpse.is_first && is_foreign(glimpse.line, &best))
            break;
        weigh(&glimpse, probe_scenario, &best);
        best.lines_seen += !glimpse.is_comment;
    }
    return best;
}

const Format *detect_format(Reader *reader, Probe *probe_scenario) {
    Guess guess = guess_format(&reader->lines, reader->name, probe_scenario);
    if (guess.foreign)
        add_help(FILE_ERROR(reader, CODE_UNSUPPORTED_FORMAT, (Slice){0}, "this file is %s",
                            guess.foreign),
                 "%s", guess.help);
    else if (!guess.evidence && is_named_as_data(reader->name))
        add_help(FILE_ERROR(reader, CODE_UNSUPPORTED_FORMAT, (Slice){0},
                            guess.lines_seen ? "this file is in no format that cgc knows"
                                             : "this file is empty"),
                 "check that it was saved whole");
    return reader->fatal ? NULL : guess.format;
}
