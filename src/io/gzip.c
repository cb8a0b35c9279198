#include "io/gzip.h"

#include <libdeflate.h>

/* The next level takes half as long again, for a few percent. */
enum { LEVEL = 1 };

bool gzip_pack(Gzip *gzip, Slice *bytes) {
    if (!gzip->compressor)
        gzip->compressor = libdeflate_alloc_compressor(LEVEL);
    size_t bound =
        gzip->compressor ? libdeflate_gzip_compress_bound(gzip->compressor, bytes->length) : 0;
    if (bound == 0 || !VEC_RESERVE(&gzip->packed, bound))
        return false;
    *bytes = (Slice){gzip->packed.items,
                     libdeflate_gzip_compress(gzip->compressor, bytes->bytes, bytes->length,
                                              gzip->packed.items, bound)};
    return bytes->length > 0;
}

void gzip_free(Gzip *gzip) {
    libdeflate_free_compressor(gzip->compressor);
    VEC_FREE(&gzip->packed);
}

bool is_gzip_path(const char *path) {
    return slice_ends_with(slice_of(path), ".gz");
}

bool has_extension(const char *path, const char *extension) {
    return slice_ends_with((Slice){path, strlen(path) - (is_gzip_path(path) ? strlen(".gz") : 0)},
                           extension);
}
