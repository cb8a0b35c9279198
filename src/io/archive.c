#include "io/archive.h"

#include "base/library.h"
#include "io/inflow.h"

#include <errno.h>
#include <zip.h>

struct Archive {
    zip_t *zip;
    zip_file_t *member; /* the one that is being read */
    uint64_t size, unpacked;
    LIBRARY_MEMBER(zip_source_buffer_create);
    LIBRARY_MEMBER(zip_source_free);
    LIBRARY_MEMBER(zip_open_from_source);
    LIBRARY_MEMBER(zip_error_init);
    LIBRARY_MEMBER(zip_error_code_zip);
    LIBRARY_MEMBER(zip_error_fini);
    LIBRARY_MEMBER(zip_get_error);
    LIBRARY_MEMBER(zip_get_name);
    LIBRARY_MEMBER(zip_fopen);
    LIBRARY_MEMBER(zip_fread);
    LIBRARY_MEMBER(zip_fclose);
    LIBRARY_MEMBER(zip_discard);
    char piece[1 << 16];
};

static int load_libzip(Archive *archive) {
    const LibraryFunction functions[] = {LIBRARY_FUNCTION(archive, zip_source_buffer_create),
                                         LIBRARY_FUNCTION(archive, zip_source_free),
                                         LIBRARY_FUNCTION(archive, zip_open_from_source),
                                         LIBRARY_FUNCTION(archive, zip_error_init),
                                         LIBRARY_FUNCTION(archive, zip_error_code_zip),
                                         LIBRARY_FUNCTION(archive, zip_error_fini),
                                         LIBRARY_FUNCTION(archive, zip_get_error),
                                         LIBRARY_FUNCTION(archive, zip_get_name),
                                         LIBRARY_FUNCTION(archive, zip_fopen),
                                         LIBRARY_FUNCTION(archive, zip_fread),
                                         LIBRARY_FUNCTION(archive, zip_fclose),
                                         LIBRARY_FUNCTION(archive, zip_discard)};
    /* Debian numbers the same library 4 where others have 5. */
    return open_library((const char *[]){"libzip.so.5", "libzip.so.4", NULL}, functions,
                        COUNT_OF(functions));
}

static int errno_of(const Archive *archive, const zip_error_t *error) {
    int code = archive->zip_error_code_zip(error);
    return code == ZIP_ER_MEMORY ? ENOMEM : code == ZIP_ER_NOENT ? ENOENT : EBADMSG;
}

int archive_open(Slice bytes, Archive **opened) {
    Archive *archive = *opened = NEW(Archive);
    int error = archive ? load_libzip(archive) : ENOMEM;
    if (error)
        return error;
    zip_error_t fault;
    archive->size = bytes.length;
    archive->zip_error_init(&fault);
    zip_source_t *source = archive->zip_source_buffer_create(bytes.bytes, bytes.length, 0, &fault);
    archive->zip = source ? archive->zip_open_from_source(source, ZIP_RDONLY, &fault) : NULL;
    if (!archive->zip) {
        error = errno_of(archive, &fault) == ENOMEM ? ENOMEM : EBADMSG;
        archive->zip_source_free(source);
    }
    archive->zip_error_fini(&fault);
    return error;
}

static void close_member(Archive *archive) {
    if (archive->member)
        (void)archive->zip_fclose(archive->member);
    archive->member = NULL;
}

void archive_close(Archive *archive) {
    if (archive && archive->zip) {
        close_member(archive);
        archive->zip_discard(archive->zip);
    }
    free(archive);
}

const char *archive_name_at(const Archive *archive, size_t index) {
    return archive->zip_get_name(archive->zip, index, ZIP_FL_ENC_RAW);
}

int archive_begin(Archive *archive, const char *name) {
    close_member(archive);
    archive->member = archive->zip_fopen(archive->zip, name, ZIP_FL_NOCASE | ZIP_FL_ENC_RAW);
    return archive->member ? 0 : errno_of(archive, archive->zip_get_error(archive->zip));
}

int archive_pull(Archive *archive, char *buffer, size_t size, size_t *got) {
    zip_int64_t count = archive->zip_fread(archive->member, buffer, size);
    *got = (size_t)MAX(count, 0);
    archive->unpacked += *got;
    return count < 0 ? EBADMSG : archive->unpacked > most_unpacked(archive->size) ? EOVERFLOW : 0;
}

int archive_read(Archive *archive, const char *name, PieceTaker *take, void *context) {
    int error = archive_begin(archive, name);
    for (bool goes_on = !error; goes_on;) {
        size_t got = 0;
        error = archive_pull(archive, archive->piece, sizeof archive->piece, &got);
        goes_on = !error && take(context, (Slice){archive->piece, got}) && got > 0;
    }
    return error;
}
