/* Keeps track of node declarations for the sake of good messages: those that come too late, and
 * those that a faulty line failed to make. */
#ifndef CGC_FRONT_SEMA_DECLARATIONS_H
#define CGC_FRONT_SEMA_DECLARATIONS_H

#include "diagnostics/diagnostics.h"
#include "network/node_set.h"

typedef struct {
    uint64_t id, last; /* `last` ends the range that it was listed in */
    Diagnostic *diagnostic;
    Span line;
    Span late_declaration;
    size_t next_unmatched; /* once it has one: no node before this place still lacks one */
} MissingNode;

typedef struct {
    uint64_t first, last;
    Span span;
} Declaration;

typedef struct {
    VEC(MissingNode) missing;
    VEC(Declaration) made; /* all that follow the first missing node */
    NodeSet attempted;
    uint64_t attempted_from, attempted_end; /* covers all ranges on faulty lines */
    VEC(Diagnostic *) unknown_groups;
} Declarations;

MUST_CHECK bool remember_missing(Declarations *declarations, MissingNode missing);
MUST_CHECK bool remember_declared(Declarations *declarations, Declaration declaration);

/* Takes each number and range on a faulty ADDNODE line as IDs that it meant to declare. */
MUST_CHECK bool remember_attempted(Declarations *declarations, Slice line);
bool was_attempted(const Declarations *declarations, uint64_t id);

/* Gives each missing node its help, now that the rest of the scenario is known. */
void advise_on_missing(Declarations *declarations);
void declarations_free(Declarations *declarations);

#endif
