/* Help for the mistakes that are made most often. Each hint asks for the context that makes it
 * right, since wrong help is worse than the general help of the place. */
#ifndef CGC_FRONT_SYNTAX_HINTS_H
#define CGC_FRONT_SYNTAX_HINTS_H

#include "diagnostics/diagnostics.h"
#include "front/syntax/ast.h"

typedef enum { NO_VALUE, A_NUMBER, A_DURATION, A_TIME } WantedValue;

typedef struct {
    const char *name;
    WantedValue value;
    const char *help; /* NULL lists the command's clauses */
} Expectation;

typedef struct {
    Diagnostics *diagnostics;
    const Statement *statement;
    Span span;
    Want wanted;
    Expectation expected;
    Slice word; /* with its digits folded; empty at the end of the line */
    Phrase shown;
} Fault;

/* Adds the best help that there is for an unexpected word. */
void add_hint(const Fault *fault, Diagnostic *diagnostic);

/* The unit that a word such as `hrs` or `minutes` stands for, or 0. */
char unit_meant(Slice word);

#endif
