#include "io/output_file.h"

#include "io/source.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_LINKS = 40, MAX_NAME_ATTEMPTS = 10000 };

size_t directory_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash - path) + 1 : 0;
}

bool is_special_file(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && !S_ISREG(status.st_mode);
}

static bool find_directory(const char *path, struct stat *status) {
    char directory[PATH_MAX];
    int length = snprintf(directory, sizeof directory, "%.*s.", (int)directory_length(path), path);
    return length > 0 && length < PATH_MAX && stat(directory, status) == 0;
}

static bool is_same_inode(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/* N for /dev/fd/N under any name of that folder, and otherwise -1. */
static int descriptor_named(const char *path) {
    struct stat folder;
    struct stat own;
    int64_t number = 0;
    bool is_one = parse_whole_number(slice_of(path + directory_length(path)), &number) &&
                  number <= INT_MAX && find_directory(path, &folder) &&
                  stat("/dev/fd/.", &own) == 0 && is_same_inode(&folder, &own);
    return is_one ? (int)number : -1;
}

/* Unlike realpath, this also follows a link to a file that does not exist yet. It stops at the name
 * of a descriptor. */
static int follow_links(const char *path, Text *target) {
    text_add(target, path);
    for (int followed = 0; followed < MAX_LINKS; followed++) {
        if (target->failed)
            return ENOMEM;
        if (descriptor_named(text_string(target)) >= 0)
            return 0;
        char link[PATH_MAX];
        ssize_t length = readlink(text_string(target), link, sizeof link);
        if (length < 0)
            return errno == EINVAL || errno == ENOENT ? 0 : errno;
        if (length == sizeof link)
            return ENAMETOOLONG;
        target->bytes.count = link[0] == '/' ? 0 : directory_length(text_string(target));
        text_append(target, (Slice){link, (size_t)length});
    }
    return ELOOP;
}

static int create_temporary(OutputFile *file, mode_t mode) {
    const char *target = text_string(&file->target);
    int error = EEXIST;
    for (int attempt = 0; error == EEXIST && attempt < MAX_NAME_ATTEMPTS; attempt++) {
        text_append(&file->temporary, (Slice){target, directory_length(target)});
        text_printf(&file->temporary, ".cgc-%ld-%d.tmp", (long)getpid(), attempt);
        if (!file->temporary.failed) {
            file->descriptor =
                open(text_string(&file->temporary), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
            if (file->descriptor >= 0)
                return 0;
        }
        error = file->temporary.failed ? ENOMEM : errno;
        text_clear(&file->temporary);
    }
    return error;
}

static int replace_existing(OutputFile *file, const struct stat *old) {
    /* Renaming would get round a file's write protection. */
    if (faccessat(AT_FDCWD, text_string(&file->target), W_OK, AT_EACCESS) != 0)
        return errno;
    int error = create_temporary(file, 0600);
    if (error)
        return error;
    /* Only root can give a file away. If even the group cannot be kept, ours gains no rights. */
    bool same_group = fchown(file->descriptor, old->st_uid, old->st_gid) == 0 ||
                      fchown(file->descriptor, (uid_t)-1, old->st_gid) == 0;
    mode_t mode = old->st_mode & 07777;
    if (!same_group)
        mode &= ~(mode_t)S_IRWXG | (mode & S_IRWXO) << 3;
    /* File systems without permissions refuse, which is no reason to fail. */
    if (fchmod(file->descriptor, mode) != 0 && errno != EPERM && errno != ENOTSUP)
        return errno;
    return 0;
}

static int use_descriptor(OutputFile *file, int descriptor) {
    file->descriptor = descriptor;
    return descriptor < 0 ? errno : 0;
}

/* Renaming over the file behind a descriptor would lose what `>>` is meant to keep. */
static int find_inherited(const char *path, const char *target) {
    int named = strcmp(path, "-") == 0 ? STDOUT_FILENO : descriptor_named(target);
    for (int standard = STDOUT_FILENO; named < 0 && standard <= STDERR_FILENO; standard++)
        if (same_file(identify_path(path), identify_descriptor(standard)))
            named = standard;
    return named;
}

int output_open(OutputFile *file, const char *path) {
    *file = (OutputFile){.descriptor = -1, .inherited = -1};
    int error = follow_links(path, &file->target);
    if (error)
        return error;
    const char *target = text_string(&file->target);
    file->inherited = find_inherited(path, target);
    if (file->inherited >= 0)
        return use_descriptor(file, fcntl(file->inherited, F_DUPFD_CLOEXEC, STDERR_FILENO + 1));
    if (is_special_file(path))
        return use_descriptor(file, open(path, O_WRONLY | O_NOCTTY | O_CLOEXEC));
    struct stat old;
    if (stat(target, &old) == 0)
        return replace_existing(file, &old);
    if (identify_path(path).known) /* another process's descriptor of a file without a name */
        return use_descriptor(file, open(path, O_WRONLY | O_TRUNC | O_CLOEXEC));
    if (errno != ENOENT || target[directory_length(target)] == '\0')
        return errno;
    return create_temporary(file, 0666);
}

int output_close(OutputFile *file) {
    int descriptor = file->descriptor;
    file->descriptor = -1;
    return descriptor >= 0 && close(descriptor) != 0 ? errno : 0;
}

int output_commit(OutputFile *file, bool undoable) {
    const char *target = text_string(&file->target);
    if (file->temporary.bytes.count == 0)
        return 0;
    bool is_new = false;
    if (undoable) {
        text_printf(&file->backup, "%s.old", text_string(&file->temporary));
        if (file->backup.failed)
            return ENOMEM;
        if (link(target, text_string(&file->backup)) != 0) {
            is_new = errno == ENOENT;
            text_clear(&file->backup);
        }
    }
    if (rename(text_string(&file->temporary), target) != 0)
        return errno;
    text_clear(&file->temporary);
    file->created = is_new;
    return 0;
}

void output_undo(OutputFile *file) {
    if (file->created)
        (void)unlink(text_string(&file->target));
    if (file->backup.bytes.count)
        (void)rename(text_string(&file->backup), text_string(&file->target));
}

bool output_collides(const OutputFile *a, const OutputFile *b) {
    const char *left = text_string(&a->target);
    const char *right = text_string(&b->target);
    struct stat first;
    struct stat second;
    if (a->inherited >= 0 || b->inherited >= 0)
        return a->inherited == b->inherited;
    if (fstat(a->descriptor, &first) == 0 && S_ISCHR(first.st_mode))
        return false; /* /dev/null takes any number */
    return strcmp(left + directory_length(left), right + directory_length(right)) == 0 &&
           find_directory(left, &first) && find_directory(right, &second) &&
           is_same_inode(&first, &second);
}

void output_discard(OutputFile *file) {
    if (file->descriptor >= 0)
        (void)close(file->descriptor);
    if (file->temporary.bytes.count)
        (void)unlink(text_string(&file->temporary));
    if (file->backup.bytes.count)
        (void)unlink(text_string(&file->backup));
    text_free(&file->backup);
    text_free(&file->temporary);
    text_free(&file->target);
    file->descriptor = -1;
}
