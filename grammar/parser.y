/* The grammar of a scenario: one command on a line.
 *
 * Actions only fill in the statement and say what the line wants next. When a line goes wrong, what
 * was filled in and what was wanted are enough to explain it. */

%require "3.6"
%define api.pure full
%define api.prefix {cgc_yy}
%define api.token.prefix {TOKEN_}
%define api.token.raw
%define api.value.type union
%define api.location.type {Span}
%define parse.error custom
%locations
%expect 0
%param {void *scanner}
%parse-param {Parser *parser}

%code requires {
#include "front/parser_state.h"
}

%code {
int cgc_yylex(CGC_YYSTYPE *value, Span *span, void *scanner);

#define YYLLOC_DEFAULT(result, parts, count)                                                       \
    ((result) = (count) ? span_join(YYRHSLOC(parts, 1), YYRHSLOC(parts, count)) : YYRHSLOC(parts, 0))

#define LINE (parser->statement)
#define WANT(what) (parser->wanted = WANT_##what)
#define COMMAND(which, span) (LINE.kind = STATEMENT_##which, LINE.keyword = (span))
#define NEED(memory) do { if (!(memory)) YYABORT; } while (0)
#define CLAUSE(which, keyword, span, ...)                                                          \
    NEED(VEC_PUSH(&parser->clauses, (Clause){CLAUSE_##which, keyword, span, __VA_ARGS__}))

/* Only called when the stack overflows, and then the result of the parse says so. */
static void cgc_yyerror(const Span *span, void *scanner, Parser *parser, const char *message) {
    (void)span, (void)scanner, (void)parser, (void)message;
}
}

%token NEWLINE "end of line" WORD "word"
%token PLAIN_RULE "plain rule" /* `addedge who timing`, already filled in by the lexer */
%token OPEN "[" CLOSE "]" COMMA ","
%token ADDNODE "ADDNODE" ADDEDGE "ADDEDGE" OCCURRENCES "OCCURRENCES" UNTIL "UNTIL"
%token <int64_t> INTEGER "number"
%token <size_t> DATE "date" /* an index into the line's dates */

/* Values stay one word wide. Copying wider ones on each shift doubles the parser's time. */
%type <Time *> time
%type <int64_t> duration

%%

scenario:
  %empty
| scenario command "end of line"    { NEED(parser_end_line(parser)); }
| scenario "end of line"            { NEED(parser_end_line(parser)); }
| scenario error "end of line"      { yyerrok; NEED(parser_end_line(parser)); }
;

command:
  addnode "number"[id]              { LINE.node.id = (Number){@id, $id}; WANT(END); }
| addedge who timing clauses
| "plain rule" clauses
;

addnode: "ADDNODE"                  { COMMAND(NODE, @$); WANT(NODE); };
addedge: "ADDEDGE"                  { COMMAND(RULE, @$); WANT(LIST); };

who:
  open "]"                          { LINE.rule.members.span = @$; WANT(START); }
| open members "]"                  { LINE.rule.members.span = @$; WANT(START); }
;

open: "["                           { WANT(MEMBER); };

members: member | members "," member;

member: "number"[id]                { NEED(VEC_PUSH(&parser->members, (Member){@id, (uint64_t)$id})); };

timing:
  time[start]                       { LINE.rule.start = *$start; WANT(DURATION); }
  duration[length]                  { LINE.rule.duration = (Duration){@length, $length}; WANT(DELTA); }
  duration[delta]                   { LINE.rule.delta = (Duration){@delta, $delta}; WANT(CLAUSE); }
;

clauses: %empty | clauses clause    { WANT(CLAUSE); };

clause:
  "OCCURRENCES"[keyword]            { WANT(COUNT); }
  "number"[n]                       { CLAUSE(OCCURRENCES, @keyword, @$, .count = {@n, $n}); }
| "UNTIL"[keyword]                  { WANT(UNTIL); }
  time                              { CLAUSE(UNTIL, @keyword, @$, .until = *$time); }
;

time:
  "number"[seconds]                 { *($$ = &parser->time) = unix_time(@$, $seconds); }
| "date"[date]                      { *($$ = &parser->time) = (Time){@$, parser->dates.items[$date], false}; }
;

duration: "number";

%%

static int yyreport_syntax_error(const yypcontext_t *context, void *scanner, Parser *parser) {
    (void)scanner;
    yysymbol_kind_t expected[YYNTOKENS];
    int count = yypcontext_expected_tokens(context, expected, YYNTOKENS);
    LINE.fault = (SyntaxFault){.span = *yypcontext_location(context), .wanted = parser->wanted};
    for (int i = 0; i < count; i++)
        LINE.fault.separator_fits |= expected[i] == YYSYMBOL_COMMA;
    return 0;
}
