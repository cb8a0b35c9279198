#include "io/source.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

static FileIdentity identity_of(const struct stat *status) {
    return (FileIdentity){S_ISREG(status->st_mode), status->st_dev, status->st_ino, status->st_size,
                          (int64_t)((uint64_t)status->st_mtim.tv_sec * 1000000000 +
                                    (uint64_t)status->st_mtim.tv_nsec)};
}

FileIdentity identify_descriptor(int descriptor) {
    struct stat status;
    return fstat(descriptor, &status) == 0 ? identity_of(&status) : (FileIdentity){0};
}

FileIdentity identify_path(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 ? identity_of(&status) : (FileIdentity){0};
}

bool same_file(FileIdentity a, FileIdentity b) {
    return a.known && b.known && a.device == b.device && a.inode == b.inode;
}

bool same_content(FileIdentity a, FileIdentity b) {
    return same_file(a, b) && a.size == b.size && a.changed == b.changed;
}

bool has_changed_on_disk(const Source *source) {
    return source->identity.known && !same_content(source->identity, identify_path(source->name));
}

static uint32_t next_base(const Sources *sources) {
    if (sources->files.count == 0)
        return 1;
    const Source *last = sources->files.items[sources->files.count - 1];
    return last->base + (uint32_t)last->text.bytes.count + 1;
}

static size_t room_left(const Sources *sources) {
    return MAX_SOURCE_BYTES - MIN(next_base(sources) - 1, MAX_SOURCE_BYTES);
}

static void source_free(Source *source) {
    free(source->name);
    text_free(&source->text);
    VEC_FREE(&source->line_starts);
    free(source);
}

static int prepare(Sources *sources, Source *source, const char *name) {
    if (source->text.bytes.count > room_left(sources))
        return EFBIG;
    source->base = next_base(sources);
    source->name = strdup(name);
    if (!source->name || !VEC_RESERVE(&source->text.bytes, 2))
        return ENOMEM;
    memset(source->text.bytes.items + source->text.bytes.count, 0, 2);
    return VEC_PUSH(&sources->files, source) ? 0 : ENOMEM;
}

/* Takes over a source whose bytes were loaded with the result `error`. */
static int adopt(Sources *sources, Source *source, const char *name, int error, Source **added) {
    if (!error)
        error = prepare(sources, source, name);
    if (error)
        source_free(source);
    else
        *added = source;
    return error;
}

int sources_read(Sources *sources, const char *name, Inflow *inflow, Text *begun, Source **added) {
    Source *source = NEW(Source);
    if (!source)
        return ENOMEM;
    source->text = *begun;
    *begun = (Text){0};
    struct stat status;
    int error = 0;
    if (inflow->descriptor >= 0 && fstat(inflow->descriptor, &status) == 0 &&
        S_ISREG(status.st_mode)) {
        source->identity = identity_of(&status);
        if ((uint64_t)status.st_size > room_left(sources))
            error = EFBIG;
        else if (!VEC_RESERVE(&source->text.bytes, (size_t)status.st_size + 2))
            error = ENOMEM;
    }
    while (!error && !inflow->ended)
        error = source->text.bytes.count > room_left(sources) ? EFBIG
                                                              : inflow_read(inflow, &source->text);
    source->encoding = inflow->decoder.encoding;
    return adopt(sources, source, name, error, added);
}

static int read_whole(Sources *sources, const char *name, Inflow inflow, Source **added) {
    Text nothing = {0};
    int error = sources_read(sources, name, &inflow, &nothing, added);
    inflow_free(&inflow);
    return error;
}

int sources_open(Sources *sources, const char *path, Source **added) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return errno;
    Inflow inflow = inflow_from_file(descriptor);
    inflow.decoder.choice.name = sources->code_page;
    int error = read_whole(sources, path, inflow, added);
    (void)close(descriptor);
    return error;
}

int sources_add(Sources *sources, const char *name, Slice bytes, Source **added) {
    return read_whole(sources, name, inflow_from_memory(bytes), added);
}

int sources_quote(Sources *sources, const char *name, Slice lines, size_t lines_before,
                  Source **added) {
    Source *source = NEW(Source);
    if (!source)
        return ENOMEM;
    text_append(&source->text, lines);
    source->lines_before = lines_before;
    return adopt(sources, source, name, source->text.failed ? ENOMEM : 0, added);
}

void sources_free(Sources *sources) {
    for (size_t i = 0; i < sources->files.count; i++)
        source_free(sources->files.items[i]);
    VEC_FREE(&sources->files);
}

Source *find_source(const Sources *sources, FileIdentity identity) {
    for (size_t i = 0; i < sources->files.count; i++)
        if (same_file(identity, sources->files.items[i]->identity))
            return sources->files.items[i];
    return NULL;
}

size_t source_index(const Sources *sources, uint32_t offset) {
    size_t low = 0;
    for (size_t high = sources->files.count; high - low > 1;) {
        size_t middle = low + (high - low) / 2;
        *(sources->files.items[middle]->base <= offset ? &low : &high) = middle;
    }
    return low;
}

Source *source_at(const Sources *sources, uint32_t offset) {
    return sources->files.items[source_index(sources, offset)];
}

Slice span_text(const Sources *sources, Span span) {
    if (!is_present(span))
        return slice_of("");
    const Source *source = source_at(sources, span.begin);
    return (Slice){source->text.bytes.items + (span.begin - source->base), span.end - span.begin};
}

/* A line ends at LF, CR LF or a CR alone. */
static bool index_lines(Source *source) {
    const char *text = source->text.bytes.items;
    bool ok = VEC_PUSH(&source->line_starts, 0);
    for (uint32_t i = 0;
         ok && (i += (uint32_t)strcspn(text + i, "\r\n")) < source->text.bytes.count; i++)
        if (text[i] == '\n' || (text[i] == '\r' && text[i + 1] != '\n'))
            ok = VEC_PUSH(&source->line_starts, i + 1);
    if (!ok)
        VEC_FREE(&source->line_starts);
    return ok;
}

bool locate(const Sources *sources, uint32_t offset, Position *position) {
    Source *source = source_at(sources, offset);
    if (source->line_starts.count == 0 && !index_lines(source))
        return false;
    const uint32_t *starts = source->line_starts.items;
    size_t line_count = source->line_starts.count;
    offset -= source->base;
    size_t line = 0;
    for (size_t high = line_count; high - line > 1;) {
        size_t middle = line + (high - line) / 2;
        *(starts[middle] <= offset ? &line : &high) = middle;
    }
    const char *text = source->text.bytes.items + starts[line];
    size_t length =
        (line + 1 < line_count ? starts[line + 1] : source->text.bytes.count) - starts[line];
    while (length && (text[length - 1] == '\n' || text[length - 1] == '\r'))
        length--;
    size_t byte = MIN(offset - starts[line], length);
    *position = (Position){.source = source,
                           .line = source->lines_before + line + 1,
                           .column = count_characters((Slice){text, byte}) + 1,
                           .line_text = {text, length},
                           .byte_in_line = byte};
    return true;
}
