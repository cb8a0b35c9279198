#include "formats/pajek/words.h"

#include <unistr.h>

bool take_pajek_word(Slice *rest, Slice *word) {
    *rest = trim(*rest);
    if (rest->length == 0 || !is_one_of(rest->bytes[0], "\"["))
        return take_blank_separated(rest, word);
    const char *close =
        memchr(rest->bytes + 1, rest->bytes[0] == '"' ? '"' : ']', rest->length - 1);
    *word = (Slice){rest->bytes, close ? (size_t)(close - rest->bytes) + 1 : rest->length};
    *rest = slice_from(*rest, word->length);
    return true;
}

/* The length of a reference such as &#233; at the start of the text, or 0. */
static size_t read_reference(Slice text, uint32_t *character) {
    const char *end = slice_starts_with(text, "&#")
                          ? memchr(text.bytes, ';', MIN(text.length, sizeof "&#1114111"))
                          : NULL;
    int64_t number = 0;
    uint8_t encoded[4];
    if (!end ||
        !parse_whole_number((Slice){text.bytes + 2, (size_t)(end - text.bytes) - 2}, &number) ||
        u8_uctomb(encoded, (ucs4_t)number, sizeof encoded) < 0)
        return 0;
    *character = (uint32_t)number;
    return (size_t)(end - text.bytes) + 1;
}

Slice pajek_label(Slice word, Text *buffer) {
    if (word.length >= 2 && word.bytes[0] == '"' && slice_ends_with(word, "\""))
        word = (Slice){word.bytes + 1, word.length - 2};
    text_clear(buffer);
    for (size_t at = 0; at < word.length;) {
        uint32_t character = 0;
        size_t length = read_reference(slice_from(word, at), &character);
        at += length;
        text_add_character(buffer, length ? character : next_character(word, &at));
    }
    return text_slice(buffer);
}

static bool refuse_set(Reader *reader, Slice place) {
    add_help(ROW_ERROR(reader, CODE_INVALID_TIME, place,
                       "`%s` is not a valid time set or part of one", excerpt(place).text),
             "write it as [1-5,8,10-*], or in TEN as [(1, 6, 1), (8, 9, 1)]");
    return false;
}

static bool read_range(Reader *reader, Slice part, TimePiece *piece) {
    Slice rest = part;
    Slice first;
    (void)split_off(&rest, '-', &first);
    Slice last = trim(rest.bytes ? rest : first);
    bool open = slice_is(last, "*");
    int64_t from = 0;
    int64_t to = 0;
    *piece = (TimePiece){.end = OPEN_END, .value = 1};
    if (!parse_whole_number(trim(first), &from) ||
        (!open && (!parse_whole_number(last, &to) || to == INT64_MAX)))
        return refuse_set(reader, part);
    return scale_time(reader, part, from, &piece->start) &&
           (open || (scale_time(reader, part, to + 1, &piece->end) &&
                     check_order(reader, part, piece->start + (to < from), piece->end)));
}

static bool read_triple(Reader *reader, Slice part, TimePiece *piece) {
    const char *open = memchr(part.bytes, '(', part.length);
    Slice rest = open ? slice_from(part, (size_t)(open - part.bytes) + 1) : (Slice){0};
    Slice start;
    Slice end;
    if (!split_off(&rest, ',', &start) || !split_off(&rest, ',', &end) || !rest.bytes)
        return refuse_set(reader, part);
    piece->end = OPEN_END;
    return read_time(reader, trim(start), &piece->start) &&
           read_value(reader, trim(rest), &piece->value) &&
           (slice_ends_with(trim(end), "inf") ||
            (read_time(reader, trim(end), &piece->end) &&
             check_order(reader, part, piece->start, piece->end)));
}

bool read_time_set(Reader *reader, Slice set, TimePieces *pieces) {
    pieces->count = 0;
    if (set.length < 2 || !slice_ends_with(set, "]"))
        return refuse_set(reader, set);
    Slice rest = trim((Slice){set.bytes + 1, set.length - 2});
    bool triples = slice_starts_with(rest, "(");
    for (Slice part; rest.length && split_off(&rest, triples ? ')' : ',', &part);) {
        TimePiece piece;
        if (!(triples ? read_triple : read_range)(reader, part, &piece) ||
            !require(reader, VEC_PUSH(pieces, piece)))
            return false;
    }
    return true;
}
