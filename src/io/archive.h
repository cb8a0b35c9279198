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

/* Returns false to stop. The last piece is empty. */
typedef bool PieceTaker(void *context, Slice piece);
/* ENOENT means that there is no such file. Case does not matter in its name. */
MUST_CHECK int archive_read(Archive *archive, const char *name, PieceTaker *take, void *context);

#endif
