/* Packs gzip through libdeflate. A file is a series of members, each a piece packed on its own, so
 * several cores can share the work. Headers hold no name and no date, so the bytes repeat. */
#ifndef CGC_IO_GZIP_H
#define CGC_IO_GZIP_H

#include "base/text.h"

/* Begin with a zeroed one. */
typedef struct {
    struct libdeflate_compressor *compressor;
    VEC(char) packed;
} Gzip;

/* Replaces the bytes with a member, which lasts until the next call. */
MUST_CHECK bool gzip_pack(Gzip *gzip, Slice *bytes);
void gzip_free(Gzip *gzip);

bool is_gzip_path(const char *path);
/* In any case, and before any .gz. */
bool has_extension(const char *path, const char *extension);

#endif
