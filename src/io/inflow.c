#include "io/inflow.h"

#include "io/archive.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

enum { PIECE_SIZE = 256 << 10, GZIP_WINDOW_BITS = MAX_WBITS + 16 };

typedef struct InflowBuffers {
    z_stream gzip;
    bool in_member;
    uint64_t unpacked;
    size_t filled; /* bytes of `piece`; between reads, those of a cut-off character */
    bool is_fresh; /* the piece has been read, and not yet taken */
    size_t piece_size, packed_size;
    char *piece, *packed;
} InflowBuffers;

Inflow inflow_from_file(int descriptor) {
    struct stat status;
    bool sized = fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode);
    return (Inflow){.descriptor = descriptor, .size = sized ? (uint64_t)status.st_size : 0};
}

Inflow inflow_from_memory(Slice bytes) {
    return (Inflow){.descriptor = -1, .memory = bytes, .size = bytes.length};
}

/* Fills the buffer, so that a pipe is cut into the same pieces as a file. */
static int fill(Inflow *inflow, char *buffer, size_t size, size_t *got) {
    *got = MIN(size, inflow->memory.length);
    if (*got) {
        memcpy(buffer, inflow->memory.bytes, *got);
        inflow->memory = slice_from(inflow->memory, *got);
    }
    for (size_t more = 1; inflow->archive && more && *got < size; *got += more) {
        int error = archive_pull(inflow->archive, buffer + *got, size - *got, &more);
        if (error)
            return error;
    }
    while (inflow->descriptor >= 0 && *got < size) {
        ssize_t more = read(inflow->descriptor, buffer + *got, size - *got);
        if (more == 0)
            break;
        if (more < 0 && errno != EINTR)
            return errno;
        *got += (size_t)MAX(more, 0);
    }
    inflow->consumed += *got;
    return 0;
}

/* A gzip file may be several members, one after another, and then padding. */
static int unpack(Inflow *inflow, char *buffer, size_t size, size_t *got) {
    InflowBuffers *buffers = inflow->buffers;
    z_stream *gzip = &buffers->gzip;
    gzip->next_out = (Bytef *)buffer;
    gzip->avail_out = (uInt)size;
    while (gzip->avail_out) {
        if (gzip->avail_in == 0) {
            size_t count = 0;
            int error = fill(inflow, buffers->packed, buffers->packed_size, &count);
            if (error || (count == 0 && buffers->in_member))
                return error ? error : EBADMSG;
            if (count == 0)
                break;
            gzip->next_in = (Bytef *)buffers->packed;
            gzip->avail_in = (uInt)count;
        }
        if (!buffers->in_member && *gzip->next_in == 0) {
            gzip->next_in++;
            gzip->avail_in--;
            continue;
        }
        int result = inflate(gzip, Z_NO_FLUSH);
        buffers->in_member = result != Z_STREAM_END;
        if (buffers->in_member ? result != Z_OK : inflateReset(gzip) != Z_OK)
            return result == Z_MEM_ERROR ? ENOMEM : EBADMSG;
    }
    *got = size - gzip->avail_out;
    buffers->unpacked += *got;
    return buffers->unpacked > most_unpacked(inflow->consumed) ? EOVERFLOW : 0;
}

static int read_first_piece(Inflow *inflow, size_t *got) {
    InflowBuffers *buffers = inflow->buffers = NEW(InflowBuffers);
    if (!buffers)
        return ENOMEM;
    bool is_in_memory = inflow->descriptor < 0 && !inflow->archive;
    buffers->piece_size = is_in_memory ? MIN(inflow->memory.length + 1, PIECE_SIZE) : PIECE_SIZE;
    buffers->piece = allocate_unzeroed(buffers->piece_size);
    int error = buffers->piece ? fill(inflow, buffers->piece, buffers->piece_size, got) : ENOMEM;
    if (error || *got < 2 || memcmp(buffers->piece, "\x1F\x8B", 2) != 0)
        return error;
    buffers->packed = buffers->piece;
    buffers->packed_size = buffers->piece_size;
    buffers->piece = allocate_unzeroed(buffers->piece_size = PIECE_SIZE);
    buffers->gzip.next_in = (Bytef *)buffers->packed;
    buffers->gzip.avail_in = (uInt)*got;
    if (!buffers->piece || inflateInit2(&buffers->gzip, GZIP_WINDOW_BITS) != Z_OK)
        return ENOMEM;
    inflow->decoder.encoding.packed = true;
    return unpack(inflow, buffers->piece, PIECE_SIZE, got);
}

int inflow_peek(Inflow *inflow, Slice *head) {
    InflowBuffers *buffers = inflow->buffers;
    size_t got = 0;
    int error = 0;
    if (!buffers)
        error = read_first_piece(inflow, &got);
    else if (!buffers->piece)
        error = ENOMEM;
    else if (!buffers->is_fresh)
        error = (inflow->decoder.encoding.packed ? unpack : fill)(
            inflow, buffers->piece + buffers->filled, buffers->piece_size - buffers->filled, &got);
    inflow->ended = error != 0;
    if (error)
        return error;
    buffers = inflow->buffers;
    buffers->filled += got;
    buffers->is_fresh = true;
    *head = (Slice){buffers->piece, buffers->filled};
    return 0;
}

static int take_piece(Inflow *inflow, Slice *piece) {
    int error = inflow_peek(inflow, piece);
    if (!error) {
        inflow->ended = piece->length < inflow->buffers->piece_size;
        inflow->buffers->is_fresh = false;
        inflow->buffers->filled = 0;
    }
    return error;
}

int inflow_read(Inflow *inflow, Text *text) {
    Slice piece;
    int error = take_piece(inflow, &piece);
    if (error)
        return error;
    error = decode(&inflow->decoder, &piece, inflow->ended, text);
    memmove(inflow->buffers->piece, piece.bytes, piece.length);
    inflow->buffers->filled = piece.length;
    return error;
}

int inflow_read_raw(Inflow *inflow, size_t most, Text *bytes) {
    while (!inflow->ended) {
        Slice piece;
        int error = take_piece(inflow, &piece);
        if (error)
            return error;
        text_append(bytes, piece);
        if (bytes->failed || bytes->bytes.count > most)
            return bytes->failed ? ENOMEM : EFBIG;
    }
    return 0;
}

void inflow_free(Inflow *inflow) {
    if (inflow->buffers && inflow->decoder.encoding.packed)
        (void)inflateEnd(&inflow->buffers->gzip);
    if (inflow->buffers) {
        free(inflow->buffers->piece);
        free(inflow->buffers->packed);
    }
    free(inflow->buffers);
    inflow->buffers = NULL;
    decoder_free(&inflow->decoder);
}
