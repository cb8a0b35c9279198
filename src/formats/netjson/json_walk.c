#include "formats/netjson/json_walk.h"

#include <errno.h>

/* JSON has no comments, but people put a line of one above it. */
static Slice skip_blanks(Slice rest) {
    Slice comment;
    for (rest = trim(rest);
         rest.length && is_one_of(rest.bytes[0], "#/") && memchr(rest.bytes, '\n', rest.length);
         rest = trim(rest))
        (void)split_off(&rest, '\n', &comment);
    return rest;
}

static bool take_byte(JsonWalk *walk, char expected) {
    walk->rest = skip_blanks(walk->rest);
    if (walk->rest.length == 0 || walk->rest.bytes[0] != expected)
        return false;
    walk->rest = slice_from(walk->rest, 1);
    return true;
}

static Slice character_at(Slice text) {
    size_t length = 0;
    if (text.length)
        (void)next_character(text, &length);
    return (Slice){text.bytes, length};
}

bool expect_byte(JsonWalk *walk, char expected) {
    if (take_byte(walk, expected))
        return true;
    add_help(
        FILE_ERROR(walk->reader, CODE_SYNTAX, character_at(walk->rest), "expected `%c`", expected),
        walk->rest.length ? "netJSON is an object with `info`, `nodes` and `links`"
                          : "the file is cut off");
    return false;
}

json_t *take_json(JsonWalk *walk, Slice *place, bool strictly) {
    json_error_t error;
    Slice rest = skip_blanks(walk->rest);
    errno = 0;
    json_t *value = json_loadb(rest.bytes, rest.length,
                               JSON_DECODE_ANY | JSON_DISABLE_EOF_CHECK | JSON_ALLOW_NUL |
                                   (strictly ? JSON_REJECT_DUPLICATES : 0),
                               &error);
    size_t length = MIN((size_t)MAX(error.position, 0), rest.length);
    *place = (Slice){rest.bytes, length};
    walk->rest = slice_from(rest, length);
    if (value)
        return value;
    walk->reader->fatal = true;
    if (!require(walk->reader, errno != ENOMEM))
        return NULL;
    while (length && (rest.bytes[--length] & 0xC0) == 0x80)
        continue;
    add_help(FILE_ERROR(walk->reader, CODE_SYNTAX, character_at(slice_from(rest, length)),
                        "this is not valid JSON: %s", error.text),
             "correct it at or just before this place");
    return NULL;
}

bool next_item(JsonWalk *walk, char close, bool first) {
    if (walk->reader->fatal || walk->reader->diagnostics->out_of_memory || take_byte(walk, close))
        return false;
    /* A comma after the last item is a slip that can mean only one thing. */
    return first || (expect_byte(walk, ',') && !take_byte(walk, close));
}
