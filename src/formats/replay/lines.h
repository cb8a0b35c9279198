/* Which contacts become lines of a REPLAY file. */
#ifndef CGC_FORMATS_REPLAY_LINES_H
#define CGC_FORMATS_REPLAY_LINES_H

#include "stream/cut_stream.h"

static inline void open_lines(CutStream *stream, const Network *network, int64_t cut,
                              Progress *progress) {
    cut_stream_open(stream, network, (CutOptions){cut, true, progress});
}

/* There are no loops, and contacts that coincide are one line. Pieces that coincide come from
 * different lines, and all count. */
static inline bool is_line(const Contact *contact, const Contact *previous, bool is_cut) {
    return contact->u != contact->v && (!is_same_but_for_kind(contact, previous) || is_cut);
}

#endif
