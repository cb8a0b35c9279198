/* What LET and CALENDAR have named. */
#ifndef CGC_FRONT_SEMA_DEFINITIONS_H
#define CGC_FRONT_SEMA_DEFINITIONS_H

#include "base/names.h"
#include "front/syntax/ast.h"
#include "random/distribution.h"

typedef struct {
    Span name;
    Span removable; /* what to take away if it is of no use */
    bool broken, used;
    Item value;                       /* of a parameter, with spans that hold no `$` */
    const Distribution *distribution; /* or this; then the item has only its whole span */
    const Clause *clauses;            /* of a calendar */
    size_t clause_count;
    const DayRange *days;
} Definition;

typedef struct {
    Names names;
    VEC(Definition) items; /* that of name number n is at n - 1 */
} Definitions;

/* A copy of a statement in which nothing stands for anything else, and its arrays. */
typedef struct {
    Statement statement;
    VEC(Member) members;
    VEC(Clause) clauses;
    VEC(Attribute) attributes;
    VEC(DayRange) days;
    VEC(Item) items;
} Expansion;

#endif
