#include "stream/cutter.h"

#include "base/heap.h"

static int compare_remnants(const Remnant *a, const Remnant *b) {
    return compare_by_time(&a->piece, &b->piece);
}

static bool find_taken_piece(const Network *network, const Contact *contact, int64_t from,
                             Remnant *remnant) {
    for (Times times; find_piece(network, contact, from, &times);
         from = MAX(times.end, times.start + 1)) {
        if (!network->is_windowed || filter_takes(&network->taken, times.start, times.end)) {
            *remnant = (Remnant){*contact, contact->end};
            remnant->piece.start = times.start;
            remnant->piece.end = times.end;
            return true;
        }
    }
    return false;
}

bool find_first_piece(const Network *network, const Contact *contact, Remnant *remnant) {
    return find_taken_piece(network, contact, where_pieces_begin(network, contact), remnant);
}

void cutter_hold(Cutter *cutter, Remnant remnant) {
    if (VEC_RESERVE(&cutter->held, 1))
        HEAP_PUSH_BY(&cutter->held, compare_remnants, remnant);
    else
        cutter->out_of_memory = true;
}

Contact cutter_take(Cutter *cutter) {
    Remnant first = cutter->held.items[0];
    HEAP_DROP_LEAST_BY(&cutter->held, compare_remnants);
    Contact rest = first.piece;
    rest.end = first.end;
    Remnant next;
    if (first.piece.end < first.end &&
        find_taken_piece(cutter->network, &rest, first.piece.end, &next))
        cutter_hold(cutter, next);
    return first.piece;
}
