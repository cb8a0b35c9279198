/* `# cgc: allow CODE, CODE` silences warnings: on its own line if it follows a command, in the
 * whole file if it comes before the first command, and otherwise on the next command. */
#ifndef CGC_FRONT_LINT_ALLOW_H
#define CGC_FRONT_LINT_ALLOW_H

#include "diagnostics/diagnostics.h"
#include "front/syntax/ast.h"

/* For one file. Set the first two fields, and free `waiting` at its end. */
typedef struct {
    Diagnostics *diagnostics;
    const Source *source;
    bool has_commands; /* so far */
    VEC(Span) waiting; /* lists of codes, for the next command */
} Allowances;

/* Call for each line, before anything is reported about it. */
void note_allowances(Allowances *file, const Statement *statement);

#endif
