#include "io/sink.h"

#include "base/descriptor.h"
#include "base/threads.h"
#include "io/gzip.h"

#include <errno.h>
#include <stdio.h>
#include <unistd.h>
#include <unistr.h>

/* Whole, aligned chunks let the page cache use its largest pages. */
enum { CHUNK_SIZE = 256 << 10, CHUNK_COUNT = 8 };

typedef struct SinkQueue {
    int descriptor;
    Gzip *gzip; /* or NULL */
    bool threaded;
    pthread_t writer;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    uint64_t filled, written; /* chunks so far; these and the next two are under the lock */
    bool closing;
    int error;
    char chunks[CHUNK_COUNT][CHUNK_SIZE + SINK_MAX_RESERVE];
} SinkQueue;

static char *chunk_numbered(SinkQueue *queue, uint64_t number) {
    return queue->chunks[number % CHUNK_COUNT];
}

static int deliver(SinkQueue *queue, Slice bytes, bool last) {
    return queue->gzip ? gzip_write(queue->gzip, queue->descriptor, bytes, last)
                       : write_all(queue->descriptor, bytes);
}

/* Called with the lock held. */
static void write_oldest_chunk(SinkQueue *queue) {
    Slice chunk = {chunk_numbered(queue, queue->written), CHUNK_SIZE};
    int error = queue->error;
    pthread_mutex_unlock(&queue->lock);
    if (!error)
        error = deliver(queue, chunk, false);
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
    if (queue && compressed)
        queue->gzip = gzip_new();
    if (!queue || (compressed && !queue->gzip)) {
        free(queue);
        return false;
    }
    queue->descriptor = descriptor;
    queue->lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    queue->changed = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
    *sink = (Sink){.at = queue->chunks[0], .limit = queue->chunks[0] + CHUNK_SIZE, .queue = queue};
    return true;
}

void sink_hand_over(Sink *sink) {
    SinkQueue *queue = sink->queue;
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

int sink_close(Sink *sink) {
    SinkQueue *queue = sink->queue;
    if (queue->threaded) {
        pthread_mutex_lock(&queue->lock);
        queue->closing = true;
        pthread_cond_signal(&queue->changed);
        pthread_mutex_unlock(&queue->lock);
        pthread_join(queue->writer, NULL);
    }
    sink_fail(sink, queue->error);
    const char *rest = chunk_numbered(queue, queue->filled);
    if (!sink->error)
        sink->error = deliver(queue, (Slice){rest, (size_t)(sink->at - rest)}, true);
    pthread_cond_destroy(&queue->changed);
    pthread_mutex_destroy(&queue->lock);
    gzip_free(queue->gzip);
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
