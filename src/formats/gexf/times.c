#include "formats/gexf/times.h"

static Bound find_bound(const XmlTag *tag, const char *closed, const char *open) {
    Slice text = xml_attribute(tag, closed);
    return text.bytes ? (Bound){trim(text), false} : (Bound){trim(xml_attribute(tag, open)), true};
}

bool read_gexf_times(Reader *reader, const XmlTag *tag, TimePieces *pieces) {
    Bound start = find_bound(tag, "start", "startopen");
    Bound end = find_bound(tag, "end", "endopen");
    Slice stamp = trim(xml_attribute(tag, "timestamp"));
    TimePiece piece;
    if ((start.text.length || end.text.length) &&
        !(read_interval(reader, start, end, &piece) && require(reader, VEC_PUSH(pieces, piece))))
        return false;
    if (stamp.length &&
        !(read_instant(reader, stamp, &piece) && require(reader, VEC_PUSH(pieces, piece))))
        return false;
    return read_gephi_set(reader, xml_attribute(tag, "intervals"), false, pieces) &&
           read_gephi_set(reader, xml_attribute(tag, "timestamps"), true, pieces);
}

static int compare_pieces(const void *left, const void *right) {
    const TimePiece *a = left;
    const TimePiece *b = right;
    return a->start != b->start ? COMPARE(a->start, b->start)
           : a->end != b->end   ? COMPARE(a->end, b->end)
                                : COMPARE(a->value, b->value);
}

static void sort_pieces(TimePieces *pieces) {
    if (pieces->count > 1)
        qsort(pieces->items, pieces->count, sizeof *pieces->items, compare_pieces);
}

/* An instant covers its second. */
static int64_t reach_of(TimePiece piece) {
    return MAX(piece.end, piece.start + 1);
}

void join_gexf_spells(TimePieces *spells) {
    sort_pieces(spells);
    size_t kept = MIN(spells->count, 1);
    for (size_t i = 1; i < spells->count; i++) {
        TimePiece *last = &spells->items[kept - 1];
        if (spells->items[i].start < reach_of(*last))
            last->end = MAX(last->end, spells->items[i].end);
        else
            spells->items[kept++] = spells->items[i];
    }
    spells->count = kept;
}

bool has_enclosing_weight(TimePieces *weights) {
    sort_pieces(weights);
    for (size_t i = 1; i < weights->count; i++)
        if (reach_of(weights->items[i - 1]) > reach_of(weights->items[i]))
            return true;
    return false;
}

bool weigh_gexf_spells(const TimePieces *spells, TimePieces *weights, double usual,
                       TimePieces *result) {
    sort_pieces(weights);
    for (size_t i = 0; i < weights->count; i++) {
        TimePiece *weight = &weights->items[i];
        weight->end =
            i + 1 < weights->count ? MIN(reach_of(*weight), weight[1].start) : reach_of(*weight);
    }
    size_t next = 0;
    for (size_t i = 0; i < spells->count; i++) {
        TimePiece rest = spells->items[i];
        size_t first = result->count;
        do {
            while (next < weights->count && weights->items[next].end <= rest.start)
                next++;
            TimePiece weight = next < weights->count ? weights->items[next]
                                                     : (TimePiece){OPEN_END, OPEN_END, usual};
            bool applies = weight.start <= rest.start;
            TimePiece piece = {rest.start, MIN(rest.end, applies ? weight.end : weight.start),
                               applies ? weight.value : usual};
            if (result->count > first && result->items[result->count - 1].value == piece.value)
                result->items[result->count - 1].end = piece.end;
            else if (!VEC_PUSH(result, piece))
                return false;
            rest.start = piece.end;
        } while (rest.start < rest.end);
    }
    return true;
}
