#include "formats/pajek/words.h"

#include "base/real.h"

static bool ends_a_word(Slice text, size_t at) {
    return at == text.length || is_one_of(text.bytes[at], " \t[");
}

/* A label may have quotes of its own, as in "Jo "Red" Lee", which come in pairs. */
static size_t quoted_length(Slice text) {
    size_t fallback = 0;
    size_t inner = 0;
    for (size_t at = 1; at < text.length; at++) {
        if (text.bytes[at] != '"')
            continue;
        Slice rest = slice_from(text, at + 1);
        Slice next;
        double coordinate = 0;
        if (inner++ % 2 == 0 && (ends_a_word(text, at + 1) || (take_blank_separated(&rest, &next) &&
                                                               parse_real(next, &coordinate))))
            return at + 1;
        if (!fallback || (inner == 2 && ends_a_word(text, at + 1)))
            fallback = at + 1;
    }
    return fallback ? fallback : text.length;
}

bool take_pajek_word(Slice *rest, Slice *word) {
    *rest = trim(*rest);
    if (rest->length == 0 || !is_one_of(rest->bytes[0], "\"["))
        return take_blank_separated(rest, word);
    const char *close = memchr(rest->bytes, ']', rest->bytes[0] == '[' ? rest->length : 0);
    *word = (Slice){rest->bytes, rest->bytes[0] == '"' ? quoted_length(*rest)
                                 : close               ? (size_t)(close - rest->bytes) + 1
                                                       : rest->length};
    *rest = slice_from(*rest, word->length);
    return true;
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
