/* Takes contacts in order, and gives in order the pieces that the cuts leave and the windows take.
 *
 * It holds one piece of each contact that is not yet used up. Two contacts may leave equal pieces.
 * Both are kept, so that until a cut a pair has just the seconds of contact that it had without. */
#ifndef CGC_STREAM_CUTTER_H
#define CGC_STREAM_CUTTER_H

#include "network/network.h"

typedef struct {
    Contact piece;
    int64_t end; /* of the whole contact */
} Remnant;

typedef struct {
    const Network *network;
    VEC(Remnant) held; /* a heap by compare_by_time */
    bool out_of_memory;
} Cutter;

/* False if nothing is left of it. */
bool find_first_piece(const Network *network, const Contact *contact, Remnant *remnant);
void cutter_hold(Cutter *cutter, Remnant remnant);

/* NULL if it holds none. It is the next of all once no contact to come can precede it. */
static inline const Contact *cutter_peek(const Cutter *cutter) {
    return cutter->held.count ? &cutter->held.items->piece : NULL;
}

Contact cutter_take(Cutter *cutter);

#endif
