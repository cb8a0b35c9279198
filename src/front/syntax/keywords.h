/* The spelling of keywords, for messages and tools. grammar/lexer.l recognises them. */
#ifndef CGC_FRONT_SYNTAX_KEYWORDS_H
#define CGC_FRONT_SYNTAX_KEYWORDS_H

#include "front/syntax/ast.h"

extern const char *const command_keywords[STATEMENT_KIND_COUNT]; /* NULL for STATEMENT_NONE */
extern const char *const clause_keywords[CLAUSE_SHUFFLE + 1];
extern const char *const weekday_keywords[7];

/* Reads MON or Monday, in any case, as 0, and so on. -1 for any other word. */
int weekday_named(Slice word);

#endif
