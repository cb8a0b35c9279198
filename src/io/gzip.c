#include "io/gzip.h"

#include "base/descriptor.h"

#include <errno.h>
#define ZLIB_CONST
#include <zlib.h>

enum { GZIP_WINDOW_BITS = MAX_WBITS + 16, MEMORY_LEVEL = 8 };

struct Gzip {
    z_stream stream;
    unsigned char packed[64 << 10];
};

Gzip *gzip_new(void) {
    Gzip *gzip = NEW(Gzip);
    if (gzip && deflateInit2(&gzip->stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, GZIP_WINDOW_BITS,
                             MEMORY_LEVEL, Z_DEFAULT_STRATEGY) != Z_OK) {
        free(gzip);
        return NULL;
    }
    return gzip;
}

int gzip_write(Gzip *gzip, int descriptor, Slice bytes, bool last) {
    z_stream *stream = &gzip->stream;
    stream->next_in = (const Bytef *)bytes.bytes;
    stream->avail_in = (uInt)bytes.length;
    int error = 0;
    do {
        stream->next_out = gzip->packed;
        stream->avail_out = sizeof gzip->packed;
        if (deflate(stream, last ? Z_FINISH : Z_NO_FLUSH) == Z_STREAM_ERROR)
            return EIO;
        error = write_all(descriptor,
                          (Slice){(char *)gzip->packed, sizeof gzip->packed - stream->avail_out});
    } while (!error && stream->avail_out == 0);
    return error;
}

void gzip_free(Gzip *gzip) {
    if (gzip)
        (void)deflateEnd(&gzip->stream);
    free(gzip);
}

bool is_gzip_path(const char *path) {
    return slice_ends_with(slice_of(path), ".gz");
}

bool has_extension(const char *path, const char *extension) {
    return slice_ends_with((Slice){path, strlen(path) - (is_gzip_path(path) ? strlen(".gz") : 0)},
                           extension);
}
