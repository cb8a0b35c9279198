/* What an editor wants to know about places in a scenario. */
#ifndef CGC_FRONT_OUTLINE_H
#define CGC_FRONT_OUTLINE_H

#include "front/sema/checked.h"

/* The first three are names, which can be defined, used and renamed. */
typedef enum {
    MARK_GROUP,
    MARK_PARAMETER,
    MARK_CALENDAR,
    MARK_NODES,
    MARK_RULE,
    MARK_TIME,
    MARK_INCLUDE
} MarkKind;

typedef struct {
    MarkKind kind;
    Span span;    /* the name, the time, the path, or else the whole command */
    Span command; /* that it stands in */
    union {
        bool is_use; /* of a name */
        int64_t time;
        uint32_t included; /* the offset at which that file begins */
        struct {
            uint64_t people, occurrences, contacts;
            int64_t delta, first, last;
            bool random, cancels;
        } rule;
    };
} Mark;

typedef VEC(Mark) Outline;

/* Marks what is written, on faulty lines too, so that a rename reaches them. */
MUST_CHECK bool outline_statement(Outline *outline, const Sources *sources,
                                  const Statement *statement, const Zone *zone);
/* Marks what the line turned out to mean. `contacts` bounds those of a rule. */
MUST_CHECK bool outline_checked(Outline *outline, const Checked *checked, uint64_t contacts);

#endif
