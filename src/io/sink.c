#include "io/sink.h"

#include "base/descriptor.h"
#include "base/threads.h"
#include "io/gzip.h"

#include <errno.h>
#include <stdio.h>
#include <unistd.h>
#include <unistr.h>

/* Whole, aligned chunks let the page cache use its largest pages. */
enum { CHUNK_SIZE = 256 << 10, CHUNK_COUNT = 8, PASSED_ALIGNMENT = 64 << 10 };

typedef struct SinkQueue {
    int descriptor;
    Gzip gzip;
    bool is_packed, has_members;
    bool threaded;
    pthread_t writer;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    uint64_t filled, written; /* chunks so far; these and the next two are under the lock */
    bool closing;
    int error;
    char *chunks[CHUNK_COUNT]; /* each made when first needed, with SINK_MAX_RESERVE to spare */
} SinkQueue;

static char *chunk_numbered(SinkQueue *queue, uint64_t number) {
    return queue->chunks[number % CHUNK_COUNT];
}

static int deliver(SinkQueue *queue, Slice bytes) {
    if (queue->is_packed && (bytes.length || !queue->has_members) &&
        !gzip_pack(&queue->gzip, &bytes))
        return ENOMEM;
    queue->has_members = true;
    return write_all(queue->descriptor, bytes);
}

/* Called with the lock held. */
static void write_oldest_chunk(SinkQueue *queue) {
    Slice chunk = {chunk_numbered(queue, queue->written), CHUNK_SIZE};
    int error = queue->error;
    pthread_mutex_unlock(&queue->lock);
    if (!error)
        error = deliver(queue, chunk);
    pthread_mutex_lock(&queue->lock);
    queue->error = error;
    queue->written++;
}

static void *write_chunks(void *argument) {
    SinkQueue *queue = argument;
    pthread_mutex_lock(&queue->lock);
    while (queue->written < queue->filled || !queue->closing) {
        if (queue->written == queue->filled) {
            pthread_cond_wait(&queue->changed, &queue->lock);
            continue;
        }
        write_oldest_chunk(queue);
        if (queue->filled - queue->written <= CHUNK_COUNT / 2)
            pthread_cond_signal(&queue->changed);
    }
    pthread_mutex_unlock(&queue->lock);
    return NULL;
}

bool sink_open(Sink *sink, int descriptor, bool compressed) {
    SinkQueue *queue = NEW(SinkQueue);
    if (!queue || !(queue->chunks[0] = allocate_unzeroed(CHUNK_SIZE + SINK_MAX_RESERVE))) {
        free(queue);
        return false;
    }
    queue->is_packed = compressed;
    queue->descriptor = descriptor;
    queue->lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    queue->changed = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
    *sink = (Sink){.at = queue->chunks[0], .limit = queue->chunks[0] + CHUNK_SIZE, .queue = queue};
    return true;
}

bool sink_open_piece(Sink *piece) {
    *piece = (Sink){0};
    if (!VEC_RESERVE(&piece->memory, (size_t)8 * SINK_MAX_RESERVE))
        return false;
    sink_restart_piece(piece);
    return true;
}

void sink_restart_piece(Sink *piece) {
    piece->at = piece->memory.items;
    piece->limit = piece->at + piece->memory.capacity - SINK_MAX_RESERVE;
}

static void grow_piece(Sink *piece) {
    size_t used = (size_t)(piece->at - piece->memory.items);
    if (!VEC_RESERVE(&piece->memory, piece->memory.capacity + 1))
        sink_fail(piece, ENOMEM);
    sink_restart_piece(piece);
    piece->at += piece->error ? 0 : used;
}

void sink_hand_over(Sink *sink) {
    SinkQueue *queue = sink->queue;
    if (!queue) {
        grow_piece(sink);
        return;
    }
    char **next = &queue->chunks[(queue->filled + 1) % CHUNK_COUNT];
    if (!*next && !(*next = allocate_unzeroed(CHUNK_SIZE + SINK_MAX_RESERVE))) {
        sink_fail(sink, ENOMEM);
        sink->at = sink->limit - CHUNK_SIZE;
        return;
    }
    if (queue->filled == 0)
        queue->threaded = start_thread(&queue->writer, write_chunks, queue);
    pthread_mutex_lock(&queue->lock);
    queue->filled++;
    pthread_cond_signal(&queue->changed);
    if (!queue->threaded)
        write_oldest_chunk(queue);
    while (queue->filled - queue->written == CHUNK_COUNT)
        pthread_cond_wait(&queue->changed, &queue->lock);
    sink_fail(sink, queue->error);
    pthread_mutex_unlock(&queue->lock);

    char *chunk = chunk_numbered(queue, queue->filled);
    size_t overflow = (size_t)(sink->at - sink->limit);
    memcpy(chunk, sink->limit, overflow);
    sink->at = chunk + overflow;
    sink->limit = chunk + CHUNK_SIZE;
}

/* Waits for the full chunks to be written, and takes what is left. The second thread is not started
 * again. */
static Slice drain(Sink *sink) {
    SinkQueue *queue = sink->queue;
    if (queue->threaded) {
        pthread_mutex_lock(&queue->lock);
        queue->closing = true;
        pthread_cond_signal(&queue->changed);
        pthread_mutex_unlock(&queue->lock);
        pthread_join(queue->writer, NULL);
        queue->threaded = false;
    }
    sink_fail(sink, queue->error);
    char *chunk = chunk_numbered(queue, queue->filled);
    Slice rest = {chunk, (size_t)(sink->at - chunk)};
    sink->at = chunk;
    return rest;
}

bool sink_is_packed(const Sink *sink) {
    return sink->queue->is_packed;
}

void sink_pass(Sink *sink, Slice bytes) {
    SinkQueue *queue = sink->queue;
    Slice rest = drain(sink);
    size_t held_back = queue->is_packed ? 0 : (rest.length + bytes.length) % PASSED_ALIGNMENT;
    if (held_back >= bytes.length) {
        sink->at += rest.length;
        sink_write(sink, bytes);
        return;
    }
    Slice passed = {bytes.bytes, bytes.length - held_back};
    if (!sink->error && queue->is_packed)
        sink->error = deliver(queue, rest);
    if (!sink->error)
        sink->error = write_both(queue->descriptor, queue->is_packed ? slice_of("") : rest, passed);
    sink_write(sink, slice_from(bytes, passed.length));
}

int sink_close(Sink *sink) {
    SinkQueue *queue = sink->queue;
    Slice rest = drain(sink);
    if (!sink->error)
        sink->error = deliver(queue, rest);
    pthread_cond_destroy(&queue->changed);
    pthread_mutex_destroy(&queue->lock);
    gzip_free(&queue->gzip);
    for (size_t i = 0; i < CHUNK_COUNT; i++)
        free(queue->chunks[i]);
    free(queue);
    sink->queue = NULL;
    return sink->error;
}

void sink_write(Sink *sink, Slice bytes) {
    while (bytes.length) {
        char *room = sink_reserve(sink);
        size_t length = MIN(bytes.length, (size_t)(sink->limit - room));
        memcpy(room, bytes.bytes, length);
        sink->at += length;
        bytes = (Slice){bytes.bytes + length, bytes.length - length};
    }
}

void sink_add(Sink *sink, const char *string) {
    sink_write(sink, slice_of(string));
}

void sink_add_character(Sink *sink, uint32_t character) {
    int length = u8_uctomb((uint8_t *)sink_reserve(sink), character, 4);
    sink->at += MAX(length, 0);
}

void sink_printf(Sink *sink, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(sink_reserve(sink), SINK_MAX_RESERVE, format, arguments);
    va_end(arguments);
    if (length >= 0 && length < SINK_MAX_RESERVE)
        sink->at += length;
    else
        sink_fail(sink, EOVERFLOW);
}

void sink_fail(Sink *sink, int error) {
    if (!sink->error)
        sink->error = error;
}

void sink_abandon(Sink *sink) {
    sink_fail(sink, ECANCELED);
    sink->error = sink_close(sink);
}
