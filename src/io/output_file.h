/* A file that appears whole or not at all: written beside its target, then renamed over it.
 * Devices, pipes and the descriptors that the program was given are written in place. */
#ifndef CGC_IO_OUTPUT_FILE_H
#define CGC_IO_OUTPUT_FILE_H

#include "base/text.h"

typedef struct {
    int descriptor; /* -1 once closed */
    int inherited;  /* the descriptor that it is a copy of, or -1 */
    Text target;    /* with symbolic links followed */
    Text temporary; /* empty when writing in place */
    Text backup;    /* a second name of the replaced file, while the commit can be undone */
    bool created;   /* the commit made a file where there was none */
} OutputFile;

/* Each returns 0 or an errno value. Whatever they return, end with output_discard. */
MUST_CHECK int output_open(OutputFile *file, const char *path); /* "-" is standard output */
MUST_CHECK int output_close(OutputFile *file);
MUST_CHECK int output_commit(OutputFile *file, bool undoable);

/* Puts back what an undoable commit replaced, where the file system has hard links. */
void output_undo(OutputFile *file);

/* Whether both would end up as the same file. */
bool output_collides(const OutputFile *a, const OutputFile *b);

/* Removes what was not committed, and frees the rest. */
void output_discard(OutputFile *file);

/* True if opening `path` may wait for a reader, and will make no temporary file. */
bool is_special_file(const char *path);

/* The length of the directory part, with its last slash. */
size_t directory_length(const char *path);

#endif
