/* The files that a line names: rosters, matrices and recordings. */
#ifndef CGC_FRONT_SEMA_FILES_H
#define CGC_FRONT_SEMA_FILES_H

#include "formats/input.h"
#include "front/sema/checks.h"

typedef struct {
    const char *noun;           /* such as "a table" */
    const OptionTable *options; /* of ReadOptions */
    /* Returns 0 or an errno value. */
    int (*read)(InputFile *file, const char *path, Inflow *inflow, void *result);
} FileKind;

/* Reads the statement's path with its options. `file` is zeroed, but for any default options. */
bool read_named_file(Scope *scope, const Statement *statement, const FileKind *kind,
                     InputFile *file, void *result);
/* That of its value, or else of the path. */
Span place_of_option(const Scope *scope, const Statement *statement, const char *name);

/* rosters.c */
bool check_alias(Scope *scope, const Statement *statement);
/* Declares the nodes and any group after AS. The roster then has the ID of each row. */
bool declare_roster(Scope *scope, const Statement *statement, Roster *roster, CheckedTable *result);

#endif
