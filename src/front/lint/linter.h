/* Warnings about scenarios that compile. Lints read Checked statements and the scope, change
 * neither, and expand no contact. */
#ifndef CGC_FRONT_LINT_LINTER_H
#define CGC_FRONT_LINT_LINTER_H

#include "front/sema/scope.h"
#include "network/network.h"

typedef struct {
    Span definition; /* what to remove with it */
    Span lost_parts; /* its list, if that joins several parts into one */
    bool members_used;
    bool is_stratified; /* its parts are only there to be sampled */
} LintedGroup;

typedef struct {
    Span span;
    int64_t duration;
    uint64_t identity;
    bool is_swapped;
} RandomRule;

typedef struct {
    Names folded;      /* in lower case */
    Numbers originals; /* the first name that gave each */
    uint32_t seen;
} FoldedNames;

typedef struct {
    Span line;
    Times extent;
} Stays;

/* Set the first two fields, and leave the rest zero. */
typedef struct {
    const Scope *scope;
    Diagnostics *diagnostics;
    VEC(LintedGroup) groups; /* by the place of the group, as far as needed */
    struct {
        NodeSet used;
        VEC(Declaration) declarations;
    } unused;
    struct {
        Names fingerprints;
        VEC(Span) spans;
    } rules;
    struct {
        Names fingerprints;
        VEC(RandomRule) first;
    } random_rules;
    VEC(Stays) stays;    /* of each PRESENT */
    Span undated_import; /* the path of one that lies in 1970 */
    FoldedNames layers, attributes;
    const Calendar *unambiguous_calendar; /* rules that share one have the same occurrences */
} Linter;

void lint_statement(Linter *linter, const Checked *checked);
void finish_linting(Linter *linter);
/* For what only the whole network can show. */
void lint_network(Linter *linter, const Network *network);
void linter_free(Linter *linter);

#endif
