/* Warnings about scenarios that compile. Lints read Checked statements and the scope, change
 * neither, and expand no contact. */
#ifndef CGC_FRONT_LINT_LINTER_H
#define CGC_FRONT_LINT_LINTER_H

#include "front/sema/scope.h"

typedef struct {
    Span definition; /* what to remove with it */
    bool members_used;
} LintedGroup;

/* Set the first two fields, and leave the rest zero. */
typedef struct {
    const Scope *scope;
    Diagnostics *diagnostics;
    struct {
        NodeSet used;
        VEC(Declaration) declarations;
        VEC(LintedGroup) groups; /* by the place of the group, as far as needed */
    } unused;
    struct {
        Names fingerprints;
        VEC(Span) spans;
    } rules;
    const Calendar *unambiguous_calendar; /* rules that share one have the same occurrences */
} Linter;

void lint_statement(Linter *linter, const Checked *checked);
void finish_linting(Linter *linter);
void linter_free(Linter *linter);

#endif
