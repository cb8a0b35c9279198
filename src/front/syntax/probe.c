#include "front/syntax/probe.h"

#include "base/suggest.h"
#include "formats/table/cells.h"
#include "io/gzip.h"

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
    if (slice_is(word, "TITLE") || slice_is(word, "INCLUDE"))
        return slice_starts_with(rest, "\"");
    Slice argument;
    if (slice_is(word, "SEED") || slice_is(word, "TIMEZONE"))
        return word.length < line.length && is_one_of(line.bytes[word.length], " \t") &&
               take_blank_separated(&rest, &argument) &&
               (trim(rest).length == 0 || is_comment(rest));
    return slice_is(word, "GROUP") && memchr(rest.bytes, '[', rest.length);
}

Evidence probe_scenario(const Glimpse *glimpse) {
    Slice word = leading_letters(glimpse->line);
    Slice rest = trim(slice_from(glimpse->line, word.length));
    Evidence by_line =
        is_other_command(glimpse->line, word, rest) ? BY_SIGNATURE : weigh_addition(word, rest);
    return by_line < BY_EXTENSION && has_extension(glimpse->file_name, ".cg") ? BY_EXTENSION
                                                                              : by_line;
}
