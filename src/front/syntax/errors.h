/* Explains the lines that the parser could not read. */
#ifndef CGC_FRONT_SYNTAX_ERRORS_H
#define CGC_FRONT_SYNTAX_ERRORS_H

#include "diagnostics/diagnostics.h"
#include "front/syntax/ast.h"

/* Reports exactly one error. */
void report_syntax_fault(Diagnostics *diagnostics, const Statement *statement);

/* The command that a faulty line has, or most likely meant. */
StatementKind intended_command(const Sources *sources, const Statement *statement);

#endif
