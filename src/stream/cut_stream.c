#include "stream/cut_stream.h"

void cut_stream_open(CutStream *stream, const Network *network, CutOptions options) {
    *stream = (CutStream){.options = options, .previous.u = NO_NODE};
    time_stream_open(&stream->whole, network, options.progress);
    stream->out_of_memory = !VEC_RESERVE(&stream->pieces, BATCH_SIZE);
}

bool cut_stream_close(CutStream *stream) {
    VEC_FREE(&stream->due);
    VEC_FREE(&stream->later);
    VEC_FREE(&stream->pieces);
    return time_stream_close(&stream->whole) && !stream->out_of_memory;
}

static void pass_whole(CutStream *stream) {
    stream->previous = *stream->unread.items++;
    stream->unread.count--;
}

/* The next contact that has not been cut, or NULL. */
static const Contact *peek_whole(CutStream *stream) {
    for (; stream->unread.count || time_stream_read(&stream->whole, &stream->unread);
         pass_whole(stream))
        if (!stream->options.joins_kinds ||
            !is_same_but_for_kind(stream->unread.items, &stream->previous))
            return stream->unread.items;
    return NULL;
}

static void reach_next_cut(CutStream *stream) {
    Contacts spent = stream->due;
    stream->due = stream->later;
    stream->due_used = spent.count = 0;
    stream->later = spent;
    stream->out_of_memory |= !sort_contacts(&stream->due, KEEP_ALL);
}

static bool take_earliest(CutStream *stream, Contact *contact) {
    const Contact *whole = peek_whole(stream);
    if (stream->due_used == stream->due.count && stream->later.count &&
        (!whole || whole->start >= stream->later.items[0].start))
        reach_next_cut(stream);
    if (stream->due_used < stream->due.count &&
        (!whole || compare_by_time(&stream->due.items[stream->due_used], whole) <= 0)) {
        *contact = stream->due.items[stream->due_used++];
        return true;
    }
    if (!whole)
        return false;
    *contact = *whole;
    pass_whole(stream);
    return true;
}

static int64_t next_cut(int64_t time, int64_t length) {
    return (floor_divide(time, length) + 1) * length;
}

bool cut_stream_read(CutStream *stream, Batch *batch) {
    if (stream->options.length == 0)
        return time_stream_read(&stream->whole, batch);
    size_t count = 0;
    for (Contact rest;
         !stream->out_of_memory && count < BATCH_SIZE && take_earliest(stream, &rest);) {
        Contact *piece = &stream->pieces.items[count++];
        *piece = rest;
        rest.start = piece->end = MIN(rest.end, next_cut(rest.start, stream->options.length));
        if (rest.start < rest.end)
            stream->out_of_memory |= !VEC_PUSH(&stream->later, rest);
    }
    *batch = (Batch){stream->pieces.items, count};
    return count && !stream->out_of_memory;
}

static double count_pieces(int64_t start, int64_t duration, int64_t length) {
    int64_t cuts = floor_divide(start + MAX(duration, 1) - 1, length) - floor_divide(start, length);
    return (double)cuts + 1;
}

uint64_t expected_pieces(const Network *network, int64_t length) {
    double pieces = 0;
    for (size_t i = 0; i < network->contacts.count; i++) {
        const Contact *contact = &network->contacts.items[i];
        pieces += count_pieces(contact->start, contact->end - contact->start, length);
    }
    for (size_t i = 0; i < network->rules.count; i++) {
        const Rule *rule = &network->rules.items[i];
        pieces += (double)rule_contact_bound(rule) *
                  count_pieces(rule->schedule.first.start, rule->duration, length);
    }
    return pieces < 0x1p63 ? (uint64_t)pieces : UINT64_MAX;
}
