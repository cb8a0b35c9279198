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
#define WANT_MORE_OPTIONS()                                                                        \
    (LINE.kind == STATEMENT_EDGE ? WANT(START) : LINE.kind == STATEMENT_NODE ? WANT(OPTION) : WANT(IMPORT_PART))
#define COMMAND(which, span) (LINE.kind = STATEMENT_##which, LINE.keyword = (span))
#define NEED(memory) do { if (!(memory)) YYABORT; } while (0)
#define ADD(list, ...) NEED(VEC_PUSH(&parser->list, __VA_ARGS__))
#define ARGUMENT_OF(kind) (WANT(ARGUMENT), parser->clause = (kind))
#define CLAUSE(...) ADD(clauses, (Clause){__VA_ARGS__})
#define LAST_DAYS(n) {parser->days.count - (n), n}
#define LAST_ITEMS(n) {parser->items.count - (n), n}
#define REFERS() (LINE.has_references = true)
#define DATE(span, index) {span, parser->dates.items[index], false}

/* Only called when the stack overflows, and then the result of the parse says so. */
static void cgc_yyerror(const Span *span, void *scanner, Parser *parser, const char *message) {
    (void)span, (void)scanner, (void)parser, (void)message;
}
}

%token NEWLINE "end of line" OPEN "[" CLOSE "]" COMMA "," DOTS ".." EQUALS "="
%token CALL "name(" CLOSE_CALL ")"
%token TITLE "TITLE" TIMEZONE "TIMEZONE" SEED "SEED" INCLUDE "INCLUDE"
%token ADDNODE "ADDNODE" GROUP "GROUP" ADDEDGE "ADDEDGE" ADDARC "ADDARC"
%token LET "LET" CALENDAR "CALENDAR" CANCEL "CANCEL" PRESENT "PRESENT" IMPORT "IMPORT"
%token EACH "EACH" ACROSS "ACROSS" MIX "MIX" WITH "WITH" TO "TO" FROM "FROM" AS "AS" REPEAT "REPEAT"
%token NAME "name" STRING "string" REAL "real" PERCENT "percentage" WORD "word"
%token PARAMETER "$name" PART_OF "group."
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
%token <ClauseKind> SHARE_CLAUSE "share clause" VALUES_CLAUSE "values clause"
%token <ClauseKind> CONDITION_CLAUSE "condition clause" LENGTH_CLAUSE "length clause"
%token <ClauseKind> NAMES_CLAUSE "names clause"
%token OTHER_CLAUSE "another command's clause"

%type <Time *> time day
%type <Duration *> duration
%type <Range *> range
%type <ClauseKind> range_keyword length_keyword
%type <Invocation *> call
%type <int64_t> whole
%type <bool> bound
%type <size_t> more_names weekdays dates list listed values arguments

%%

scenario:
  %empty
| scenario command "end of line"    { NEED(parser_end_line(parser)); }
| scenario "end of line"            { NEED(parser_end_line(parser)); }
| scenario error "end of line"      { yyerrok; NEED(parser_end_line(parser)); }
;

command:
  title text                        { LINE.name = @text; WANT(END); }
| timezone zone                     { LINE.name = @zone; WANT(END); }
| seed whole[n]                     { LINE.seed = (Number){@n, $n}; WANT(END); }
| include text[path]                { LINE.name = @path; WANT(END); }
| addnode ids label attributes
| addnode from path alias options
| group group_name population       { WANT(CLAUSE); } clauses
| let new_name "="                  { WANT(CONSTANT); } constant { WANT(END); }
| calendar new_name                 { WANT(CLAUSE); } clauses
| addedge who timing clauses
| addarc members                    { WANT(TO); } to others timing clauses
| cancel lists timing clauses
| present members                   { WANT(BOUND); }
  bound[from]                       { LINE.bounds[0] = (Bound){parser->time, $from}; }
  bound[until]                      { LINE.bounds[1] = (Bound){parser->time, $until}; WANT(END); }
| import path alias options clauses repetition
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
let:      "LET"                     { COMMAND(LET, @$); WANT(NAME); };
calendar: "CALENDAR"                { COMMAND(CALENDAR, @$); WANT(NAME); };
cancel:   "CANCEL"                  { COMMAND(CANCEL, @$); WANT(LIST); };
present:  "PRESENT"                 { COMMAND(PRESENT, @$); WANT(LIST); };
import:   "IMPORT"                  { COMMAND(IMPORT, @$); WANT(RECORDING); };

zone: name | "word" | text;

new_name: name                      { LINE.name = @$; WANT(ASSIGNMENT); };

constant: item | call               { LINE.call = *$call; };

/* Nodes */

ids: range                          { LINE.node.ids = *$range; WANT(ATTRIBUTE); };

label: %empty | text                { LINE.node.label = @$; };

from: "FROM"                        { WANT(TABLE); };
path: text                          { LINE.path = @text; WANT_MORE_OPTIONS(); };

alias:
  %empty
| "AS"                              { WANT(GROUP); }
  name                              { LINE.name = @name; LINE.alias = @$; WANT_MORE_OPTIONS(); }
;

options: %empty | options option    { WANT_MORE_OPTIONS(); };

option:
  "name"[key]                       { WANT(EQUALS); }
  equals value                      { ADD(attributes, (Attribute){.name = @key, .value = @value}); }
;

attributes: %empty | attributes attribute { WANT(ATTRIBUTE); };

attribute:
  key equals value                  { ADD(attributes, (Attribute){.name = @key, .value = @value}); }
| key equals call                   { ADD(attributes, (Attribute){@key, @call, *$call}); }
;

key: name                           { WANT(EQUALS); };
equals: "="                         { WANT(VALUE); };

/* Groups and lists */

group_name: name                    { LINE.name = @$; WANT(LIST); };

population:
  members
| each_member members
| each_member parent                { LINE.members = (MemberList){@parent, NULL, 1}; }
;

each_member: "EACH"                 { LINE.is_each = true; WANT(GROUP); };
parent: name                        { ADD(members, (Member){.span = @$, .group = @$}); };

members: list[n]                    { LINE.members = (MemberList){@$, NULL, $n}; WANT(START); };
others:  list[n]                    { LINE.others = (MemberList){@$, NULL, $n}; WANT(START); };

list:
  open "]"                          { $$ = 0; }
| open listed[n] "]"                { $$ = $n; }
;

open: "["                           { WANT(MEMBER); };

listed:
  member                            { $$ = 1; }
| listed[n] "," member              { $$ = $n + 1; }
;

member:
  range                             { ADD(members, (Member){.span = @$, .ids = *$range}); }
| name                              { ADD(members, (Member){.span = @$, .group = @$}); }
| "group.N"[part]                   { ADD(members, parser_part(parser, @$, $part)); }
| "group."[of] text                 { ADD(members, (Member){@$, {@of.begin, @of.end - 1}, .name = @text}); REFERS(); }
| "string"                          { ADD(members, (Member){.span = @$, .name = @$}); REFERS(); }
;

/* Rules */

lists: members | members with others;

who:
  lists
| each parts
| across parts
| mix parts                         { WANT(MATRIX); }
  path options
;

parts:
  name                              { LINE.name = @name; WANT(START); }
| members                           { LINE.is_each = true; }
;

each: "EACH"                        { LINE.rule.shape = SHAPE_EACH; WANT(GROUP); };
across: "ACROSS"                    { LINE.rule.shape = SHAPE_ACROSS; WANT(GROUP); };
mix:  "MIX"                         { LINE.rule.shape = SHAPE_MIX; WANT(GROUP); };
with: "WITH"                        { LINE.rule.shape = SHAPE_WITH; WANT(LIST); };
to:   "TO"                          { LINE.rule.shape = SHAPE_TO; WANT(LIST); };

timing:
  time[start]                       { LINE.rule.start = *$start; WANT(DURATION); }
  duration[length]                  { LINE.rule.duration = *$length; WANT(DELTA); }
  duration[delta]                   { LINE.rule.delta = *$delta; WANT(CLAUSE); }
;

repetition: %empty | repeat timing clauses;
repeat: "REPEAT"                    { WANT(START); };

bound:
  time                              { $$ = false; }
| name                              { parser->time = (Time){.span = @$}; $$ = true; }
| "string"                          { parser->time = (Time){.span = @$}; $$ = true; }
;

/* Clauses */

clauses: %empty | clauses clause    { WANT(CLAUSE); };

clause:
  "bare clause"[kind]               { CLAUSE($kind, @kind, .span = @$); }
| "count clause"[kind]              { ARGUMENT_OF($kind); }
  whole[n]                          { CLAUSE($kind, @kind, @$, .count = {@n, $n}); }
| range_keyword[kind] range         { CLAUSE($kind, @kind, @$, .range = *$range); }
| range_keyword[kind] call          { CLAUSE($kind, @kind, @$, .call = *$call); }
| length_keyword[kind] duration     { CLAUSE($kind, @kind, @$, .length = *$duration); }
| length_keyword[kind] call         { CLAUSE($kind, @kind, @$, .call = *$call); }
| "real clause"[kind]               { ARGUMENT_OF($kind); }
  real                              { CLAUSE($kind, @kind, @$, .word = @real); }
| "share clause"[kind]              { ARGUMENT_OF($kind); }
  share                             { CLAUSE($kind, @kind, @$, .word = @share); }
| "name clause"[kind]               { ARGUMENT_OF($kind); }
  any_name                          { CLAUSE($kind, @kind, @$, .word = @any_name); LINE.has_references |= $kind == CLAUSE_DURING; }
| "names clause"[kind]              { ARGUMENT_OF($kind); }
  any_name more_names[n]            { CLAUSE($kind, @kind, {@kind.begin, $n ? @n.end : @any_name.end}, .items = LAST_ITEMS($n), .word = @any_name); }
| "time clause"[kind]               { ARGUMENT_OF($kind); }
  time                              { CLAUSE($kind, @kind, @$, .time = *$time); }
| "weekdays clause"[kind]           { ARGUMENT_OF($kind); }
  weekdays[n]                       { CLAUSE($kind, @kind, @$, .days = LAST_DAYS($n)); }
| "dates clause"[kind]              { ARGUMENT_OF($kind); }
  dates[n]                          { CLAUSE($kind, @kind, @$, .days = LAST_DAYS($n)); }
| "values clause"[kind]             { ARGUMENT_OF($kind); }
  values[n]                         { CLAUSE($kind, @kind, @$, .items = LAST_ITEMS($n)); }
| "condition clause"[kind]          { ARGUMENT_OF($kind); }
  any_name "=" values[n]            { CLAUSE($kind, @kind, @$, .items = LAST_ITEMS($n), .word = @any_name); }
| "list clause"[kind]               { ARGUMENT_OF($kind); }
  list[n]                           { CLAUSE($kind, @kind, @$, .list = {@n, NULL, $n}); }
;

range_keyword: "range clause"       { ARGUMENT_OF($$ = $1); };
length_keyword: "length clause"     { ARGUMENT_OF($$ = $1); };
real: "number" | "real" | "$name";
share: real | "percentage";
any_name: name | text | "number";

more_names:
  %empty                            { $$ = 0; }
| more_names[n] "," any_name        { ADD(items, (Item){.span = @any_name, .first = @any_name}); $$ = $n + 1; }
;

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
  day                               { ADD(days, (DayRange){*$day, *$day}); }
| first_day ".." day                { parser->days.items[parser->days.count - 1].last = *$day; }
;

first_day: day                      { ADD(days, (DayRange){.first = *$day}); };

day:
  "date"[date]                      { *($$ = &parser->time) = (Time)DATE(@$, $date); }
| "$name"                           { *($$ = &parser->time) = (Time){.span = @$}; }
;

/* Values */

text: "string" | "$name";

value:
  name | text | "number" | "real" | "percentage" | "word" | "date" | "elapsed time" | "days" | "group.N"
;

item:
  value                             { ADD(items, (Item){.span = @$, .first = @$}); }
| value[first] ".." value[last]     { ADD(items, (Item){.span = @$, .first = @first, .last = @last}); }
;

values:
  item                              { $$ = 1; }
| values[n] "," item                { $$ = $n + 1; }
;

call:
  "name("[name]                     { WANT(CALL_ARGUMENT); }
  arguments[n] ")"                  { *($$ = &parser->call) = (Invocation){@$, parser_called(parser, @name), LAST_ITEMS($n)}; }
;

arguments:
  argument                          { $$ = 1; }
| arguments[n] "," argument         { $$ = $n + 1; }
;

argument: item | item "=" value     { parser->items.items[parser->items.count - 1].weight = @value; };

whole: "number" | "$name"           { $$ = FROM_PARAMETER; };

range:
  whole[n]                          { *($$ = &parser->range) = (Range){{@n, $n}, {@n, $n}}; }
| whole[a] ".." whole[b]            { *($$ = &parser->range) = (Range){{@a, $a}, {@b, $b}}; }
;

time:
  "number"[seconds]                 { *($$ = &parser->time) = unix_time(@$, $seconds); }
| day
;

duration:
  whole[seconds]                    { *($$ = &parser->duration) = (Duration){@$, $seconds, false, false}; }
| "elapsed time"[seconds]           { *($$ = &parser->duration) = (Duration){@$, $seconds, false, true}; }
| "days"[seconds]                   { *($$ = &parser->duration) = (Duration){@$, $seconds, true, true}; }
;

/* No word is reserved, so a keyword of a later release cannot break a stored scenario. */
name:
  "name" | "EACH" | "ACROSS" | "MIX" | "WITH" | "TO" | "FROM" | "AS" | "REPEAT"
| "another command's clause"
| "bare clause" | "count clause" | "range clause" | "real clause" | "name clause" | "time clause"
| "weekdays clause" | "dates clause" | "list clause" | "share clause" | "values clause"
| "condition clause" | "length clause" | "names clause"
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
