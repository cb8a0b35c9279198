#include "front/syntax/probe.h"

#include "base/suggest.h"
#include "formats/table/cells.h"
#include "io/gzip.h"

/* The other commands begin with words that a heading or a title could begin with too. */
static bool is_command(Slice line) {
    static const char *const commands[] = {"ADDNODE", "ADDEDGE", "ADDARC"};
    Slice word = leading_letters(line);
    Slice rest = trim(slice_from(line, word.length));
    if (slice_starts_with(word, "ADD") && !slice_starts_with(word, "address") &&
        resembles(word, commands, COUNT_OF(commands)))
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

Evidence probe_scenario(const Glimpse *glimpse) {
    if (is_command(glimpse->line))
        return BY_SIGNATURE;
    return has_extension(glimpse->file_name, ".cg") ? BY_EXTENSION : NO_EVIDENCE;
}
