/* Parses a scenario line by line. The parser reports nothing: a line that it cannot read arrives
 * with a `fault`. */
#ifndef CGC_FRONT_SYNTAX_PARSE_H
#define CGC_FRONT_SYNTAX_PARSE_H

#include "front/syntax/ast.h"

/* The statement lasts until the call returns. False stops the parse. */
typedef bool StatementVisitor(void *context, const Statement *statement);

/* False if memory ran out or the visitor said to stop. */
MUST_CHECK bool parse_source(Source *source, StatementVisitor *visit, void *context);

#endif
