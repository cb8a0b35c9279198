/* The files in a zip archive that is held in memory, through libzip. */
#ifndef CGC_IO_ARCHIVE_H
#define CGC_IO_ARCHIVE_H

#include "base/text.h"

#define ZIP_SIGNATURE "PK\x03\x04"

typedef struct Archive Archive;

/* These return 0 or an errno value: EBADMSG for a damaged archive, and EOVERFLOW once all that has
 * been read passes the limit that gzip has too. */

/* The bytes must outlast the archive. Close it whatever this returns. */
MUST_CHECK int archive_open(Slice bytes, Archive **archive);
void archive_close(Archive *archive);

/* NULL past the last. */
const char *archive_name_at(const Archive *archive, size_t index);

/* Turns to that file. ENOENT means that there is none. Case does not matter in its name. */
MUST_CHECK int archive_begin(Archive *archive, const char *name);
/* Gives more of it, and nothing at its end. */
MUST_CHECK int archive_pull(Archive *archive, char *buffer, size_t size, size_t *got);

/* Returns false to stop. The last piece is empty. */
typedef bool PieceTaker(void *context, Slice piece);
/* Does both, for all of the file. */
MUST_CHECK int archive_read(Archive *archive, const char *name, PieceTaker *take, void *context);

#endif
