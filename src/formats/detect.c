#include "formats/detect.h"

#include "formats/formats.h"
#include "formats/table/cells.h"
#include "io/archive.h"
#include "io/gzip.h"

enum { LINES_LOOKED_AT = 50 };

typedef struct {
    const char *start, *what, *help;
} Foreign;

#define AS_EDGES "export the edges as GEXF, Pajek or CSV"

static const Foreign binary_kinds[] = {
    {ZIP_SIGNATURE, "a workbook or a zip archive", "give it as a data file"},
    {"\xD0\xCF\x11\xE0", "an old Excel workbook, or one with a password",
     "open it and save it anew as .xlsx, without a password, or as CSV"},
    {"BZh", "packed with bzip2", "unpack it; cgc reads gzip only"},
    {"\375"
     "7zXZ",
     "packed with xz", "unpack it; cgc reads gzip only"},
    {"(\xB5/\xFD", "packed with zstd", "unpack it; cgc reads gzip only"},
    {"\x89PNG", "a picture", "give a scenario or a data file"},
    {"%PDF", "a PDF", "give a scenario or a data file"},
};

/* By the first line that is no comment. */
static const Foreign text_kinds[] = {
    {"<!DOCTYPE html", "a web page", "download the data file itself"},
    {"<html", "a web page", "download the data file itself"},
    {"version https://git-lfs.", "a Git LFS pointer, and not the data that it stands for",
     "fetch the data with `git lfs pull`"},
    {"LEDA.GRAPH", "a LEDA graph, which cgc does not read", AS_EDGES},
};

static bool find_foreign(const Foreign *kinds, size_t count, Slice text, Guess *guess) {
    for (size_t i = 0; i < count; i++) {
        if (slice_starts_with(text, kinds[i].start)) {
            *guess = (Guess){.foreign = kinds[i].what, .help = kinds[i].help};
            return true;
        }
    }
    return false;
}

/* These begin with a word that could be a node's name, so the next word must fit too. */
static bool find_other_graph(Slice first, Slice second, Guess *guess) {
    if (slice_is(first, "graph[") || (slice_is(first, "graph") && slice_starts_with(second, "[")))
        *guess = (Guess){.foreign = "GML, which cgc does not read", .help = AS_EDGES};
    else if (guess->lines_seen <= 1 && slice_is(first, "DL") &&
             (memchr(second.bytes, '=', second.length) || slice_is(second, "N") ||
              slice_is(second, "NR")))
        *guess = (Guess){.foreign = "UCINET's DL, which cgc does not read", .help = AS_EDGES};
    return guess->foreign;
}

/* `before` keeps a word that stood alone on the line before. */
static bool is_foreign(const Glimpse *glimpse, Phrase *before, Guess *guess) {
    Slice rest = glimpse->line;
    Slice first = slice_of("");
    Slice second = slice_of("");
    if (glimpse->is_comment)
        return false;
    (void)take_blank_separated(&rest, &first);
    (void)take_blank_separated(&rest, &second);
    bool found = (glimpse->is_first &&
                  find_foreign(text_kinds, COUNT_OF(text_kinds), glimpse->line, guess)) ||
                 find_other_graph(slice_of(before->text), first, guess) ||
                 find_other_graph(first, second, guess);
    *before = excerpt(second.length ? slice_of("") : first);
    return found;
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
    const char *extension = strrchr(name, '.');
    return (named && named->read && !has_extension(name, ".txt")) ||
           (extension && is_among(slice_of(extension), ".paj .ten .tsv .xlsx .xls .gml .graphml"));
}

Guess guess_format(Lines *lines, const char *name, Probe *probe_scenario) {
    LinePlace ahead = lines->place;
    Guess best = {.format = &scenario_format};
    Slice head = slice_of("");
    Phrase word_before = {{0}};
    if ((lines->error = inflow_peek(lines->inflow, &head)) ||
        find_foreign(binary_kinds, COUNT_OF(binary_kinds), head, &best))
        return best;
    for (Slice line; best.evidence < BY_SIGNATURE && best.lines_seen < LINES_LOOKED_AT &&
                     ahead.offset < MAX_LINE_BYTES && lines_peek(lines, &ahead, &line);) {
        Glimpse glimpse = {name, trim(line), best.lines_seen == 0, is_comment(line)};
        if (glimpse.line.length == 0)
            continue;
        if (is_foreign(&glimpse, &word_before, &best))
            break;
        weigh(&glimpse, probe_scenario, &best);
        best.lines_seen += !glimpse.is_comment;
    }
    return best;
}

Guess guess_format_of(Inflow inflow, const char *name, Probe *probe_scenario, int *error) {
    Lines lines = {.inflow = &inflow};
    Guess guess = guess_format(&lines, name, probe_scenario);
    *error = lines.error;
    text_free(&lines.window);
    inflow_free(&inflow);
    return guess;
}

Guess detect_format(Reader *reader, Probe *probe_scenario) {
    Guess guess = guess_format(&reader->lines, reader->name, probe_scenario);
    if (guess.foreign)
        add_help(FILE_ERROR(reader, CODE_UNSUPPORTED_FORMAT, (Slice){0}, "this file is %s",
                            guess.foreign),
                 "%s", guess.help);
    else if (!reader->lines.error && !guess.evidence && is_named_as_data(reader->name))
        add_help(FILE_ERROR(reader, CODE_UNSUPPORTED_FORMAT, (Slice){0},
                            guess.lines_seen ? "this file is in no format that cgc knows"
                                             : "this file is empty"),
                 "check that it was saved whole");
    if (reader->fatal)
        guess.format = NULL;
    return guess;
}

void name_failed_guess(Diagnostics *diagnostics, size_t first, const Format *format) {
    for (size_t i = first; i < diagnostics->kept.count; i++) {
        Diagnostic *diagnostic = diagnostics->kept.items[i];
        if (code_severity(diagnostic->code) != SEVERITY_ERROR)
            continue;
        add_note(diagnostic,
                 "cgc guessed that the format is `%s`; if it is not, name it with `--input-format`",
                 format->name);
        return;
    }
}
