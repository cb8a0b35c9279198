/* What the lexer, the grammar and their driver share. */
#ifndef CGC_FRONT_SYNTAX_PARSER_STATE_H
#define CGC_FRONT_SYNTAX_PARSER_STATE_H

#include "front/syntax/parse.h"

#include <setjmp.h>

typedef struct {
    Source *source;
    StatementVisitor *visit;
    void *context;
    Statement statement;
    Want wanted;
    ClauseKind clause; /* whose argument is wanted */
    VEC(Member) members;
    VEC(Clause) clauses;
    VEC(Attribute) attributes;
    VEC(DayRange) days;
    VEC(DateTime) dates;
    VEC(Item) items;
    VEC(Span) parameters;
    Time time; /* this and the next three: the one just read */
    Duration duration;
    Range range;
    Invocation call;
    Text folded;
    bool at_end;
    Arena arena;     /* the lexer's own memory */
    jmp_buf give_up; /* flex has no other way to fail */
} Parser;

/* Scans and parses the whole source. Defined beside the lexer, whose interface it uses. */
MUST_CHECK bool run_parser(Parser *parser);

/* If the `ADDEDGE [` at `begin` opens a plain rule, fills in the statement exactly as the grammar
 * would, and returns the rule's length. Otherwise 0. */
uint32_t parser_read_plain_rule(Parser *parser, uint32_t begin);
/* If nothing follows the rule just read, ends its line and those after it that are as plain.
 * Returns their length. */
uint32_t parser_end_plain_lines(Parser *parser, uint32_t begin, uint32_t length);

/* For the grammar's actions. */
Member parser_part(const Parser *parser, Span token, int64_t number);
/* The name in a token that ends with the opening bracket. */
Span parser_called(const Parser *parser, Span token);
MUST_CHECK bool parser_end_line(Parser *parser);

#endif
