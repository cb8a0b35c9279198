/* The times of nodes, which a network does not hold, and the open ends of links. */
#ifndef CGC_FORMATS_READ_LIFETIMES_H
#define CGC_FORMATS_READ_LIFETIMES_H

#include "formats/read/reader.h"

typedef struct {
    int64_t latest_start, earliest_end; /* among the nodes */
    int64_t start, end;                 /* the widest that anything states */
} Lifetimes;

#define NO_LIFETIMES ((Lifetimes){INT64_MIN, INT64_MAX, INT64_MAX, INT64_MIN})

static inline void note_lifetime(Lifetimes *lifetimes, int64_t start, int64_t end) {
    lifetimes->latest_start = MAX(lifetimes->latest_start, start);
    lifetimes->earliest_end = MIN(lifetimes->earliest_end, end);
    lifetimes->start = MIN(lifetimes->start, start);
    lifetimes->end = MAX(lifetimes->end, end == OPEN_END ? start + 1 : end);
}

/* Nodes that are there throughout lose nothing, so only the others are worth a word. */
static inline void settle_lifetimes(Reader *reader, Lifetimes *lifetimes) {
    close_open_ends(&reader->collector, &lifetimes->start, &lifetimes->end);
    if (lifetimes->latest_start > lifetimes->start || lifetimes->earliest_end < lifetimes->end)
        note_unread(reader, "the times of nodes");
    if (reader->collector.has_open_ends && reader->collector.network.time_kind != TIME_NONE)
        note_unread(reader, phrase("open ends (such links now end at %s)",
                                   time_text(lifetimes->end, reader->has_dates).text)
                                .text);
}

#endif
