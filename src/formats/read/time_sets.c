#include "formats/read/time_sets.h"

bool is_infinity(Slice cell, bool negative) {
    if (negative != slice_starts_with(cell, "-"))
        return false;
    cell = slice_from(cell, negative || slice_starts_with(cell, "+"));
    return slice_is(cell, "inf") || slice_is(cell, "infinity");
}

bool read_interval(Reader *reader, Bound start, Bound end, TimePiece *piece) {
    *piece = (TimePiece){OPEN_START, OPEN_END, 1};
    if (start.text.length && !is_infinity(start.text, true) &&
        !(start.is_open ? read_time_after : read_time)(reader, start.text, &piece->start))
        return false;
    if (end.text.length == 0 || is_infinity(end.text, false))
        return true;
    if (!(end.is_open ? read_time : read_time_after)(reader, end.text, &piece->end))
        return false;
    /* [5, 4] is backwards, though it would give the instant [5, 5). */
    bool is_closed = !start.is_open && !end.is_open && !reader->options.unit.decimals;
    return check_order(reader, end.text, piece->start + is_closed, piece->end);
}

bool read_instant(Reader *reader, Slice cell, TimePiece *piece) {
    *piece = (TimePiece){.value = 1};
    bool valid = read_time(reader, cell, &piece->start);
    piece->end = piece->start;
    return valid;
}

static bool is_between(Slice text, const char *opening, const char *closing) {
    return text.length >= 2 && is_one_of(text.bytes[0], opening) &&
           is_one_of(text.bytes[text.length - 1], closing);
}

static Slice inside(Slice text, const char *opening, const char *closing) {
    text = trim(text);
    return is_between(text, opening, closing) ? trim((Slice){text.bytes + 1, text.length - 2})
                                              : text;
}

static Slice bare_time(Slice text) {
    return inside(text, "\"'", "\"'");
}

static size_t count_commas(Slice text) {
    size_t count = 0;
    for (size_t i = 0; i < text.length; i++)
        count += text.bytes[i] == ',';
    return count;
}

bool lists_instants(Slice set) {
    Slice first = {0};
    set = inside(set, "<", ">");
    return split_off(&set, ';', &first) && is_between(trim(first), "[", "]") &&
           count_commas(first) != 1;
}

static bool read_part(Reader *reader, Slice part, bool of_instants, TimePieces *pieces) {
    if (!is_between(part, "[(", "])") || (!of_instants && count_commas(part) != 1)) {
        add_help(ROW_ERROR(reader, CODE_INVALID_TIME, part, "`%s` is not %s", excerpt(part).text,
                           of_instants ? "a list of times" : "an interval"),
                 "write intervals as <[1, 3]; [5, 6]>, and instants as <[1, 3, 5]>");
        return false;
    }
    Slice rest = inside(part, "[(", "])");
    TimePiece piece;
    for (Slice cell; rest.length && split_off(&rest, ',', &cell);) {
        bool valid =
            of_instants
                ? read_instant(reader, bare_time(cell), &piece)
                : read_interval(reader, (Bound){bare_time(cell), part.bytes[0] == '('},
                                (Bound){bare_time(rest), slice_ends_with(part, ")")}, &piece);
        if (!valid || !require(reader, VEC_PUSH(pieces, piece)))
            return false;
        rest.length = of_instants ? rest.length : 0;
    }
    return true;
}

bool read_gephi_set(Reader *reader, Slice set, bool of_instants, TimePieces *pieces) {
    Slice rest = inside(set, "<", ">");
    if (slice_is(rest, "empty"))
        return true;
    for (Slice part; rest.length && split_off(&rest, ';', &part);)
        if (!read_part(reader, trim(part), of_instants, pieces))
            return false;
    return true;
}
