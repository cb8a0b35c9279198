#include "front/syntax/probe.h"

#include "base/suggest.h"
#include "formats/detect.h"
#include "formats/table/cells.h"
#include "front/syntax/keywords.h"
#include "front/syntax/parse.h"
#include "io/gzip.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

/* Such as ADDNODE, ADDNOD, or the name Addams. */
static Evidence weigh_addition(Slice word, Slice rest) {
    static const char *const commands[] = {"ADDNODE", "ADDEDGE", "ADDARC"};
    if (rest.length && is_one_of(rest.bytes[0], ",;"))
        return NO_EVIDENCE;
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        if (slice_is(word, commands[i]))
            return BY_SIGNATURE;
    bool is_like = slice_starts_with(word, "ADD") && !slice_starts_with(word, "address") &&
                   resembles(word, commands, COUNT_OF(commands));
    return is_like ? BY_LIKENESS : NO_EVIDENCE;
}

/* These begin with words that a heading or a title could begin with too. */
static bool is_other_command(Slice line, Slice word, Slice rest) {
    if (slice_is(word, "TITLE") || slice_is(word, "INCLUDE") || slice_is(word, "IMPORT"))
        return slice_starts_with(rest, "\"");
    Slice argument;
    if (slice_is(word, "SEED") || slice_is(word, "TIMEZONE"))
        return word.length < line.length && is_one_of(line.bytes[word.length], " \t") &&
               take_blank_separated(&rest, &argument) &&
               (trim(rest).length == 0 || is_comment(rest));
    Slice second = slice_of("");
    bool has_name = word.length < line.length && is_one_of(line.bytes[word.length], " \t") &&
                    take_blank_separated(&rest, &argument);
    (void)take_blank_separated(&rest, &second);
    if (slice_is(word, "LET"))
        return has_name &&
               (memchr(argument.bytes, '=', argument.length) || slice_starts_with(second, "="));
    if (slice_is(word, "CALENDAR"))
        return has_name && takes_clause(STATEMENT_CALENDAR, clause_named(second));
    if (slice_is(word, "CANCEL") || slice_is(word, "PRESENT"))
        return has_name && slice_starts_with(argument, "[");
    return slice_is(word, "GROUP") &&
           (memchr(line.bytes, '[', line.length) || slice_is(second, "EACH"));
}

Evidence probe_scenario(const Glimpse *glimpse) {
    Slice word = leading_letters(glimpse->line);
    Slice rest = trim(slice_from(glimpse->line, word.length));
    Evidence by_line =
        is_other_command(glimpse->line, word, rest) ? BY_SIGNATURE : weigh_addition(word, rest);
    return by_line < BY_EXTENSION && has_extension(glimpse->file_name, ".cg") ? BY_EXTENSION
                                                                              : by_line;
}

typedef enum { UNREAD, EMPTY, VALID, FAULTY } Beginning;

static bool note_beginning(void *context, const Statement *statement) {
    Beginning *beginning = context;
    *beginning = !is_present(statement->span)        ? EMPTY
                 : is_present(statement->fault.span) ? FAULTY
                                                     : VALID;
    return *beginning == EMPTY;
}

/* Only the parser can be sure that a line is valid, so it has the first word. */
bool find_other_kind(Source *source, Phrase *kind) {
    Beginning beginning = UNREAD;
    *kind = (Phrase){{0}};
    if (!parse_source(source, note_beginning, &beginning) && beginning <= EMPTY)
        return false;
    if (beginning != FAULTY)
        return true;
    int error = 0;
    /* Binary files are known by their own bytes. */
    Text original = {0};
    bool is_restored = encode(text_slice(&source->text), &source->encoding, &original) != ENOMEM;
    Guess guess = guess_format_of(inflow_from_memory(text_slice(&original)), source->name,
                                  probe_scenario, &error);
    if (guess.foreign)
        *kind = phrase("%s", guess.foreign);
    else if (!(guess.format->flags & IS_SCENARIO))
        *kind = phrase("a %s file", guess.format->title);
    text_free(&original);
    return is_restored && error != ENOMEM;
}

/* A command further down may be a label in a table of results. */
bool holds_a_scenario(const char *path) {
    int descriptor = identify_path(path).known ? open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK) : -1;
    if (descriptor < 0)
        return false;
    int error = 0;
    Guess guess = guess_format_of(inflow_from_file(descriptor), path, probe_scenario, &error);
    (void)close(descriptor);
    return !guess.foreign && guess.format->flags & IS_SCENARIO && guess.evidence >= BY_EXTENSION &&
           (guess.lines_seen == 1 || has_extension(path, ".cg"));
}
