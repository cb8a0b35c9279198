/* Input files and places in them.
 *
 * All files of a run share one space of byte offsets, so that a span is two numbers whichever file
 * it lies in. Lines and columns are worked out only when someone asks. */
#ifndef CGC_IO_SOURCE_H
#define CGC_IO_SOURCE_H

#include "io/inflow.h"

#include <sys/types.h>

/* For all files together. The lexer counts in an int. */
#define MAX_SOURCE_BYTES 2000000000

/* Offsets start at 1, so a zeroed span means "not there". */
typedef struct {
    uint32_t begin, end;
} Span;

static inline bool is_present(Span span) {
    return span.begin != 0;
}

static inline Span span_join(Span first, Span last) {
    return (Span){first.begin, last.end};
}

typedef struct {
    bool known; /* only for regular files */
    dev_t device;
    ino_t inode;
    int64_t size, changed; /* when it was looked at; the time in nanoseconds */
} FileIdentity;

FileIdentity identify_descriptor(int descriptor);
FileIdentity identify_path(const char *path);
bool same_file(FileIdentity a, FileIdentity b);
/* And it has not changed between the two looks. */
bool same_content(FileIdentity a, FileIdentity b);

typedef struct {
    char *name;
    Text text; /* UTF-8, followed by the two NULs that the lexer needs */
    Encoding encoding;
    FileIdentity identity;
    size_t lines_before; /* if it is an excerpt from a longer file */
    bool is_stand_in;    /* for a file that is not kept; a span in it means the whole file */
    uint32_t base;       /* the offset of its first byte */
    VEC(uint32_t) line_starts;
} Source;

typedef struct {
    VEC(Source *) files;
    const char *code_page; /* of the files that sources_open finds not to be Unicode, or NULL */
} Sources;

/* These return 0 or an errno value: EFBIG past MAX_SOURCE_BYTES. */
MUST_CHECK int sources_open(Sources *sources, const char *path, Source **added);
/* Takes over the text that has been read already, and reads the rest. */
MUST_CHECK int sources_read(Sources *sources, const char *name, Inflow *inflow, Text *begun,
                            Source **added);
/* For a file that is read in passing: some lines that a message points to, or none. */
MUST_CHECK int sources_quote(Sources *sources, const char *name, Slice lines, size_t lines_before,
                             Source **added);
MUST_CHECK int sources_add(Sources *sources, const char *name, Slice bytes, Source **added);
void sources_free(Sources *sources);

/* Whether its name now leads to something other than what was read. */
bool has_changed_on_disk(const Source *source);
/* The one read from that file, or NULL. */
Source *find_source(const Sources *sources, FileIdentity identity);
size_t source_index(const Sources *sources, uint32_t offset);
Source *source_at(const Sources *sources, uint32_t offset);
Slice span_text(const Sources *sources, Span span);

typedef struct {
    const Source *source;
    size_t line, column; /* from 1; a column counts characters */
    Slice line_text;     /* without its line end */
    size_t byte_in_line;
} Position;

MUST_CHECK bool locate(const Sources *sources, uint32_t offset, Position *position);

#endif
