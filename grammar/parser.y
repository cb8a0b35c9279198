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
#include "front/syntax/parser_state.h"
}

%code {
int cgc_yylex(CGC_YYSTYPE *value, Span *span, void *scanner);

#define YYLLOC_DEFAULT(result, parts, count)                                                       \
    ((result) = (count) ? span_join(YYRHSLOC(parts, 1), YYRHSLOC(parts, count)) : YYRHSLOC(parts, 0))

#define LINE (parser->statement)
#define WANT(what) (parser->wanted = WANT_##what)
#define COMMAND(which, span) (LINE.kind = STATEMENT_##which, LINE.keyword = (span))
#define NEED(memory) do { if (!(memory)) YYABORT; } while (0)
#define ADD(list, ...) NEED(VEC_PUSH(&parser->list, __VA_ARGS__))
#define ARGUMENT_OF(kind) (WANT(ARGUMENT), parser->clause = (kind))
#define CLAUSE(...) ADD(clauses, (Clause){__VA_ARGS__})
#define LAST_DAYS(n) {parser->days.count - (n), n}
#define DATE(span, index) {span, parser->dates.items[index], false}

/* Only called when the stack overflows, and then the result of the parse says so. */
static void cgc_yyerror(const Span *span, void *scanner, Parser *parser, const char *message) {
    (void)span, (void)scanner, (void)parser, (void)message;
}
}

%token NEWLINE "end of line" OPEN "[" CLOSE "]" COMMA "," DOTS ".." EQUALS "="
%token TITLE "TITLE" TIMEZONE "TIMEZONE" SEED "SEED" INCLUDE "INCLUDE"
%token ADDNODE "ADDNODE" GROUP "GROUP" ADDEDGE "ADDEDGE" ADDARC "ADDARC"
%token EACH "EACH" WITH "WITH" TO "TO"
%token NAME "name" STRING "string" REAL "real" WORD "word"
%token JUNK "junk"             /* stands nowhere */
%token PLAIN_RULE "plain rule" /* `addedge list timing`, already filled in by the lexer */

/* Values stay one word wide, because the parser copies one on every step. */
%token <int64_t> INTEGER "number" ELAPSED "elapsed time" DAYS "days"
%token <int64_t> PART "group.N"
%token <size_t> DATE "date" /* an index into the line's dates */

/* The keywords of front/syntax/clauses.def, by the kind of their argument. */
%token <ClauseKind> BARE_CLAUSE "bare clause" COUNT_CLAUSE "count clause" RANGE_CLAUSE "range clause"
%token <ClauseKind> REAL_CLAUSE "real clause" NAME_CLAUSE "name clause" TIME_CLAUSE "time clause"
%token <ClauseKind> WEEKDAYS_CLAUSE "weekdays clause" DATES_CLAUSE "dates clause" LIST_CLAUSE "list clause"
%token OTHER_CLAUSE "another command's clause"

%type <Time *> time
%type <Duration *> duration
%type <Range *> range
%type <size_t> weekdays dates list items

%%

scenario:
  %empty
| scenario command "end of line"    { NEED(parser_end_line(parser)); }
| scenario "end of line"            { NEED(parser_end_line(parser)); }
| scenario error "end of line"      { yyerrok; NEED(parser_end_line(parser)); }
;

command:
  title "string"[text]              { LINE.name = @text; WANT(END); }
| timezone zone                     { LINE.name = @zone; WANT(END); }
| seed "number"[n]                  { LINE.seed = (Number){@n, $n}; WANT(END); }
| include "string"[path]            { LINE.name = @path; WANT(END); }
| addnode ids label attributes
| group group_name members          { WANT(CLAUSE); } clauses
| addedge who timing clauses
| addarc members                    { WANT(TO); } to others timing clauses
| "plain rule" clauses
;

title:    "TITLE"                   { COMMAND(TITLE, @$); WANT(TITLE); };
timezone: "TIMEZONE"                { COMMAND(TIMEZONE, @$); WANT(ZONE); };
seed:     "SEED"                    { COMMAND(SEED, @$); WANT(SEED); };
include:  "INCLUDE"                 { COMMAND(INCLUDE, @$); WANT(PATH); };
addnode:  "ADDNODE"                 { COMMAND(NODE, @$); WANT(NODE); };
group:    "GROUP"                   { COMMAND(GROUP, @$); WANT(GROUP); };
addedge:  "ADDEDGE"                 { COMMAND(EDGE, @$); WANT(WHO); };
addarc:   "ADDARC"                  { COMMAND(ARC, @$); WANT(LIST); };

zone: name | "word" | "string";

/* Nodes */

ids: range                          { LINE.node.ids = *$range; WANT(ATTRIBUTE); };

label: %empty | "string"            { LINE.node.label = @$; };

attributes: %empty | attributes attribute { WANT(ATTRIBUTE); };

attribute:
  name[key]                         { WANT(EQUALS); }
  "="                               { WANT(VALUE); }
  value                             { ADD(attributes, (Attribute){@key, @value}); }
;

value: name | "string" | "number" | "real" | "word" | "date" | "elapsed time" | "days" | "group.N";

/* Groups and lists */

group_name: name                    { LINE.name = @$; WANT(LIST); };

members: list[n]                    { LINE.members = (MemberList){@$, NULL, $n}; WANT(START); };
others:  list[n]                    { LINE.others = (MemberList){@$, NULL, $n}; WANT(START); };

list:
  open "]"                          { $$ = 0; }
| open items[n] "]"                 { $$ = $n; }
;

open: "["                           { WANT(MEMBER); };

items:
  member                            { $$ = 1; }
| items[n] "," member               { $$ = $n + 1; }
;

member:
  range                             { ADD(members, (Member){.span = @$, .ids = *$range}); }
| name                              { ADD(members, (Member){.span = @$, .group = @$}); }
| "group.N"[part]                   { ADD(members, parser_part(parser, @$, $part)); }
;

/* Rules */

who:
  members
| members with others
| "EACH"                            { LINE.rule.shape = SHAPE_EACH; WANT(GROUP); }
  name                              { LINE.name = @name; WANT(START); }
;

with: "WITH"                        { LINE.rule.shape = SHAPE_WITH; WANT(LIST); };
to:   "TO"                          { LINE.rule.shape = SHAPE_TO; WANT(LIST); };

timing:
  time[start]                       { LINE.rule.start = *$start; WANT(DURATION); }
  duration[length]                  { LINE.rule.duration = *$length; WANT(DELTA); }
  duration[delta]                   { LINE.rule.delta = *$delta; WANT(CLAUSE); }
;

/* Clauses */

clauses: %empty | clauses clause    { WANT(CLAUSE); };

clause:
  "bare clause"[kind]               { CLAUSE($kind, @kind, .span = @$); }
| "count clause"[kind]              { ARGUMENT_OF($kind); }
  "number"[n]                       { CLAUSE($kind, @kind, @$, .count = {@n, $n}); }
| "range clause"[kind]              { ARGUMENT_OF($kind); }
  range                             { CLAUSE($kind, @kind, @$, .range = *$range); }
| "real clause"[kind]               { ARGUMENT_OF($kind); }
  real                              { CLAUSE($kind, @kind, @$, .word = @real); }
| "name clause"[kind]               { ARGUMENT_OF($kind); }
  any_name                          { CLAUSE($kind, @kind, @$, .word = @any_name); }
| "time clause"[kind]               { ARGUMENT_OF($kind); }
  time                              { CLAUSE($kind, @kind, @$, .time = *$time); }
| "weekdays clause"[kind]           { ARGUMENT_OF($kind); }
  weekdays[n]                       { CLAUSE($kind, @kind, @$, .days = LAST_DAYS($n)); }
| "dates clause"[kind]              { ARGUMENT_OF($kind); }
  dates[n]                          { CLAUSE($kind, @kind, @$, .days = LAST_DAYS($n)); }
| "list clause"[kind]               { ARGUMENT_OF($kind); }
  list[n]                           { CLAUSE($kind, @kind, @$, .list = {@n, NULL, $n}); }
;

real: "number" | "real";
any_name: name | "string" | "number";

weekdays:
  weekday_range                     { $$ = 1; }
| weekdays[n] "," weekday_range     { $$ = $n + 1; }
;

weekday_range:
  "name"[day]                       { ADD(days, (DayRange){{.span = @day}, {.span = @day}}); }
| "name"[from] ".." "name"[to]      { ADD(days, (DayRange){{.span = @from}, {.span = @to}}); }
;

dates:
  date_range                        { $$ = 1; }
| dates[n] "," date_range           { $$ = $n + 1; }
;

date_range:
  "date"[day]                       { ADD(days, (DayRange){DATE(@day, $day), DATE(@day, $day)}); }
| "date"[from] ".." "date"[to]      { ADD(days, (DayRange){DATE(@from, $from), DATE(@to, $to)}); }
;

/* Values */

range:
  "number"[n]                       { *($$ = &parser->range) = (Range){{@n, $n}, {@n, $n}}; }
| "number"[a] ".." "number"[b]      { *($$ = &parser->range) = (Range){{@a, $a}, {@b, $b}}; }
;

time:
  "number"[seconds]                 { *($$ = &parser->time) = unix_time(@$, $seconds); }
| "date"[date]                      { *($$ = &parser->time) = (Time)DATE(@$, $date); }
;

duration:
  "number"[seconds]                 { *($$ = &parser->duration) = (Duration){@$, $seconds, false}; }
| "elapsed time"[seconds]           { *($$ = &parser->duration) = (Duration){@$, $seconds, false}; }
| "days"[seconds]                   { *($$ = &parser->duration) = (Duration){@$, $seconds, true}; }
;

/* No word is reserved, so a keyword of a later release cannot break a stored scenario. */
name:
  "name" | "EACH" | "WITH" | "TO" | "another command's clause"
| "bare clause" | "count clause" | "range clause" | "real clause" | "name clause" | "time clause"
| "weekdays clause" | "dates clause" | "list clause"
;

%%

static int yyreport_syntax_error(const yypcontext_t *context, void *scanner, Parser *parser) {
    (void)scanner;
    yysymbol_kind_t expected[YYNTOKENS];
    int count = yypcontext_expected_tokens(context, expected, YYNTOKENS);
    LINE.fault = (SyntaxFault){*yypcontext_location(context), parser->wanted, parser->clause, false};
    for (int i = 0; i < count; i++)
        LINE.fault.separator_fits |= expected[i] == YYSYMBOL_COMMA;
    return 0;
}
