/* Writes gzip through zlib. The header holds no name and no date, so the bytes repeat. */
#ifndef CGC_IO_GZIP_H
#define CGC_IO_GZIP_H

#include "base/text.h"

typedef struct Gzip Gzip;

MUST_CHECK Gzip *gzip_new(void);
/* Returns 0 or an errno value. */
MUST_CHECK int gzip_write(Gzip *gzip, int descriptor, Slice bytes, bool last);
void gzip_free(Gzip *gzip);

bool is_gzip_path(const char *path);
/* In any case, and before any .gz. */
bool has_extension(const char *path, const char *extension);

#endif
