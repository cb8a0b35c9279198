/* The syntax tree of one line. Every field has a span, which is absent if it was not written.
 *
 * Lines are handed on one at a time, so a million of them cost no more memory than one. */
#ifndef CGC_FRONT_AST_H
#define CGC_FRONT_AST_H

#include "base/dates.h"
#include "base/source.h"

typedef struct {
    Span span;
    int64_t value;
} Number;

typedef struct {
    Span span;
    DateTime value; /* Unix seconds are a clock with an offset of 0 */
    bool is_number;
} Time;

static inline Time unix_time(Span span, int64_t seconds) {
    return (Time){span, {.clock = seconds, .has_offset = true}, true};
}

typedef struct {
    Span span;
    int64_t seconds;
} Duration;

typedef struct {
    Span span;
    uint64_t id;
} Member;

typedef struct {
    Span span; /* with its brackets */
    Member *items;
    size_t count;
} MemberList;

typedef enum { CLAUSE_OCCURRENCES, CLAUSE_UNTIL, CLAUSE_KIND_COUNT } ClauseKind;

typedef struct {
    ClauseKind kind;
    Span keyword, span;
    union {
        Number count;
        Time until;
    };
} Clause;

typedef struct {
    Number id;
} NodeStatement;

typedef struct {
    MemberList members;
    Time start;
    Duration duration, delta;
    Clause *clauses; /* as written, repeats included */
    size_t clause_count;
} RuleStatement;

/* What the line needs next. */
typedef enum {
    WANT_COMMAND,
    WANT_END,
    WANT_NODE,
    WANT_LIST,
    WANT_MEMBER,
    WANT_START,
    WANT_DURATION,
    WANT_DELTA,
    WANT_CLAUSE,
    WANT_COUNT,
    WANT_UNTIL,
} Want;

/* Where the parser gave up. The fields before that point are filled in. */
typedef struct {
    Span span; /* empty at the end of the line */
    Want wanted;
    bool separator_fits; /* a comma could have stood here */
} SyntaxFault;

typedef enum { STATEMENT_NONE, STATEMENT_NODE, STATEMENT_RULE } StatementKind;

typedef struct {
    StatementKind kind;
    Span span; /* without blanks and comment; absent on an empty line */
    Span keyword, comment;
    SyntaxFault fault;
    union {
        NodeStatement node;
        RuleStatement rule;
    };
} Statement;

/* The first clause of that kind, or NULL. */
static inline const Clause *find_clause(const RuleStatement *rule, ClauseKind kind) {
    for (size_t i = 0; i < rule->clause_count; i++)
        if (rule->clauses[i].kind == kind)
            return &rule->clauses[i];
    return NULL;
}

#endif
