/* Files that belong together: those of a folder, or of a zip archive. */
#ifndef CGC_IO_BUNDLE_H
#define CGC_IO_BUNDLE_H

#include "io/archive.h"
#include "io/inflow.h"

typedef struct Bundle {
    Archive *archive;
    int folder;              /* a descriptor, if there is no archive */
    VEC(const char *) paths; /* in natural order; only an archive's may have folders */
    Arena arena;
} Bundle;

/* These return 0 or an errno value, as an archive's do. The descriptor or the bytes must outlast
 * the bundle. Close it whatever they return. */
MUST_CHECK int bundle_of_folder(int descriptor, Bundle *bundle);
MUST_CHECK int bundle_of_archive(Slice bytes, Bundle *bundle);
void bundle_close(Bundle *bundle);

/* One file at a time. */
MUST_CHECK int bundle_open_file(Bundle *bundle, const char *path, Inflow *inflow);
void bundle_close_file(Inflow *inflow);

#endif
