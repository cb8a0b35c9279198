#include "io/bundle.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

static int add_path(Bundle *bundle, const char *path) {
    const char *kept = arena_string(&bundle->arena, path, strlen(path));
    return kept && VEC_PUSH(&bundle->paths, kept) ? 0 : ENOMEM;
}

static int compare_paths(const void *a, const void *b) {
    return compare_naturally(slice_of(*(const char *const *)a), slice_of(*(const char *const *)b));
}

static void sort_paths(Bundle *bundle) {
    if (bundle->paths.count)
        qsort(bundle->paths.items, bundle->paths.count, sizeof *bundle->paths.items, compare_paths);
}

int bundle_of_folder(int descriptor, Bundle *bundle) {
    *bundle = (Bundle){.folder = descriptor};
    int own = openat(descriptor, ".", O_RDONLY | O_CLOEXEC | O_DIRECTORY);
    DIR *listing = own < 0 ? NULL : fdopendir(own);
    int error = listing ? 0 : errno;
    while (listing && !error) {
        errno = 0;
        const struct dirent *entry =
            readdir(listing); /* NOLINT(concurrency-mt-unsafe): not shared */
        error = entry ? add_path(bundle, entry->d_name) : errno;
        if (!entry)
            break;
    }
    if (listing)
        (void)closedir(listing);
    else if (own >= 0)
        (void)close(own);
    sort_paths(bundle);
    return error;
}

int bundle_of_archive(Slice bytes, Bundle *bundle) {
    *bundle = (Bundle){0};
    int error = archive_open(bytes, &bundle->archive);
    const char *path = NULL;
    for (size_t i = 0; !error && (path = archive_name_at(bundle->archive, i)); i++)
        error = add_path(bundle, path);
    sort_paths(bundle);
    return error;
}

void bundle_close(Bundle *bundle) {
    archive_close(bundle->archive);
    VEC_FREE(&bundle->paths);
    arena_free(&bundle->arena);
    *bundle = (Bundle){0};
}

int bundle_open_file(Bundle *bundle, const char *path, Inflow *inflow) {
    *inflow = (Inflow){.descriptor = -1, .archive = bundle->archive};
    if (bundle->archive)
        return archive_begin(bundle->archive, path);
    /* A pipe must not keep an editor waiting. */
    int descriptor = openat(bundle->folder, path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (descriptor < 0)
        return errno;
    *inflow = inflow_from_file(descriptor);
    return 0;
}

void bundle_close_file(Inflow *inflow) {
    inflow_free(inflow);
    if (inflow->descriptor >= 0)
        (void)close(inflow->descriptor);
}
