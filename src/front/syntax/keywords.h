/* The keywords, for the lexer, messages and tools. */
#ifndef CGC_FRONT_SYNTAX_KEYWORDS_H
#define CGC_FRONT_SYNTAX_KEYWORDS_H

#include "front/syntax/ast.h"

extern const char *const command_keywords[STATEMENT_KIND_COUNT]; /* NULL for STATEMENT_NONE */
extern const char *const shape_keywords[SHAPE_MIX + 1];          /* "" for all pairs */
extern const char *const weekday_keywords[7];

/* Reads MON or Monday, in any case, as 0, and so on. -1 for any other word. */
int weekday_named(Slice word);

/* What another word after ON most likely meant, such as MON..FRI; empty if nothing is close. */
Phrase weekdays_meant(Slice word);

/* The grammar has one production for each. */
typedef enum {
    TAKES_NOTHING,
    TAKES_COUNT,
    TAKES_RANGE,
    TAKES_LENGTH,
    TAKES_REAL,
    TAKES_NAME,
    TAKES_NAMES,
    TAKES_TIME,
    TAKES_WEEKDAYS,
    TAKES_DATES,
    TAKES_SHARE,
    TAKES_VALUES,
    TAKES_CONDITION,
    TAKES_LIST,
} ClauseArgument;

/* A row of clauses.def. */
typedef struct {
    Slice keyword;
    unsigned commands; /* a bit for each StatementKind */
    ClauseArgument argument;
    const char *wanted, *usage, *help;
} ClauseInfo;

extern const ClauseInfo clause_table[CLAUSE_KIND_COUNT];

/* In any case. CLAUSE_KIND_COUNT for any other word. */
ClauseKind clause_named(Slice word);

static inline bool takes_clause(StatementKind command, ClauseKind clause) {
    return clause < CLAUSE_KIND_COUNT && clause_table[clause].commands >> command & 1;
}

#endif
