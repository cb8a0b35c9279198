/* The words of a scenario. The text is valid UTF-8 and lies in one buffer.
 *
 * A word that is no keyword, name or valid literal becomes WORD. The grammar takes that only as
 * text, and anywhere else front/syntax/errors.c works out what was meant. */

%top{
#include "front/syntax/keywords.h"
#include "front/syntax/literals.h"
#include "parser.h"
}

%option reentrant bison-bridge bison-locations extra-type="Parser *" prefix="cgc_yy"
%option 8bit case-insensitive never-interactive nodefault warn
%option noyywrap noinput nounput noyyalloc noyyrealloc noyyfree

%{
#define YYSTYPE CGC_YYSTYPE
#define YYLTYPE CGC_YYLTYPE
#define YY_FATAL_ERROR(message) ((void)yy_fatal_error, longjmp(yyget_extra(yyscanner)->give_up, 1))

#define OFFSET(pointer) \
    (yyextra->source->base + (uint32_t)((pointer) - yyextra->source->text.bytes.items))
#define HERE ((Span){OFFSET(yytext), OFFSET(yytext + yyleng)})
#define TEXT ((Slice){yytext, (size_t)yyleng})
/* flex puts a NUL after each token. */
#define GIVE_BACK_NEXT_BYTE() (*yyg->yy_c_buf_p = yyg->yy_hold_char)
#define TOKEN(kind) return *yylloc = HERE, extend_statement(yyextra, *yylloc), (kind)

static void extend_statement(Parser *parser, Span token) {
    Span *span = &parser->statement.span;
    *span = (Span){is_present(*span) ? span->begin : token.begin, token.end};
}

/* The end of a line stands right after its last token, which is where something is missing. */
static Span end_line(Parser *parser, uint32_t end) {
    Span statement = parser->statement.span;
    parser->statement.line.end = end;
    return is_present(statement) ? (Span){statement.end, statement.end} : (Span){end, end};
}

#define COMMAND(kind) BEGIN(ARGUMENTS); TOKEN(TOKEN_##kind)

/* The grammar knows a clause only by the kind of its argument. */
static int read_name(const Parser *parser, Slice word, CGC_YYSTYPE *value) {
    static const int tokens[] = {
        [TAKES_NOTHING] = TOKEN_BARE_CLAUSE,      [TAKES_COUNT] = TOKEN_COUNT_CLAUSE,
        [TAKES_RANGE] = TOKEN_RANGE_CLAUSE,       [TAKES_REAL] = TOKEN_REAL_CLAUSE,
        [TAKES_NAME] = TOKEN_NAME_CLAUSE,         [TAKES_TIME] = TOKEN_TIME_CLAUSE,
        [TAKES_WEEKDAYS] = TOKEN_WEEKDAYS_CLAUSE, [TAKES_DATES] = TOKEN_DATES_CLAUSE,
        [TAKES_LIST] = TOKEN_LIST_CLAUSE,         [TAKES_SHARE] = TOKEN_SHARE_CLAUSE,
        [TAKES_VALUES] = TOKEN_VALUES_CLAUSE,     [TAKES_CONDITION] = TOKEN_CONDITION_CLAUSE,
        [TAKES_LENGTH] = TOKEN_LENGTH_CLAUSE,     [TAKES_NAMES] = TOKEN_NAMES_CLAUSE,
    };
    ClauseKind clause = value->TOKEN_BARE_CLAUSE = clause_named(word);
    if (clause == CLAUSE_KIND_COUNT)
        return TOKEN_NAME;
    return takes_clause(parser->statement.kind, clause) ? tokens[clause_table[clause].argument]
                                                        : TOKEN_OTHER_CLAUSE;
}

static int read_word(Parser *parser, Slice word, CGC_YYSTYPE *value) {
    if (is_name(word))
        return read_name(parser, word, value);
    word = fold_digits(word, &parser->folded);
    Literal literal = read_literal(word);
    value->TOKEN_INTEGER = literal.whole;
    if (literal.kind == LITERAL_DATE) {
        value->TOKEN_DATE = parser->dates.count;
        if (!VEC_PUSH(&parser->dates, literal.date))
            longjmp(parser->give_up, 1);
    }
    switch (literal.kind) {
    case LITERAL_WHOLE:   return TOKEN_INTEGER;
    case LITERAL_ELAPSED: return TOKEN_ELAPSED;
    case LITERAL_DAYS:    return TOKEN_DAYS;
    case LITERAL_DATE:    return TOKEN_DATE;
    case LITERAL_REAL:    return TOKEN_REAL;
    case LITERAL_PERCENT: return TOKEN_PERCENT;
    default:              break;
    }
    Slice group;
    bool is_part = split_off(&word, '.', &group) && word.bytes && is_name(group) &&
                   parse_whole_number(word, &value->TOKEN_PART);
    return is_part ? TOKEN_PART : TOKEN_WORD;
}

/* Noted here, so that a rename reaches even those after a fault. */
static int read_parameter(Parser *parser, Slice word, Span span) {
    if (!is_name(slice_from(word, 1)))
        return TOKEN_JUNK;
    if (!VEC_PUSH(&parser->parameters, span))
        longjmp(parser->give_up, 1);
    parser->statement.has_references = true;
    return TOKEN_PARAMETER;
}
%}

%x ARGUMENTS COMMENT

/* What Python calls white space, since contactgraphgen does; also a byte-order mark, which joining
   two files leaves in the middle, and the end-of-file mark of DOS. */
wide_blank  \xC2[\x85\xA0]|\xE1\x9A\x80|\xE2\x80[\x80-\x8A\xA8\xA9\xAF]|\xE2\x81\x9F|\xE3\x80\x80|\xEF\xBB\xBF
blank       [ \t\v\f\x1A\x1C-\x1F]|{wide_blank}

/* Every character beyond ASCII that is not a wide blank. */
tail        [\x80-\xBF]
wide_2      \xC2[\x80-\x84\x86-\x9F\xA1-\xBF]|[\xC3-\xDF]{tail}
wide_e1     \xE1([\x80-\x99\x9B-\xBF]{tail}|\x9A[\x81-\xBF])
wide_e2     \xE2(\x80[\x8B-\xA7\xAA-\xAE\xB0-\xBF]|\x81[\x80-\x9E\xA0-\xBF]|[\x82-\xBF]{tail})
wide_e3     \xE3(\x80[\x81-\xBF]|[\x81-\xBF]{tail})
wide_ef     \xEF([\x80-\xBA\xBC-\xBF]{tail}|\xBB[\x80-\xBE])
wide_3      [\xE0\xE4-\xEE]{tail}{2}|{wide_e1}|{wide_e2}|{wide_e3}|{wide_ef}
wide        {wide_2}|{wide_3}|[\xF0-\xF4]{tail}{3}

/* A word may hold single dots, but two are a range. */
piece       ([a-z0-9_:/+%-]|{wide})+
word        "."?{piece}("."{piece})*
open_string \"([^"\\\r\n\0]|\\[^\r\n\0])*

%%

<INITIAL,ARGUMENTS>{
    {blank}+        ;
    "#"[^\r\n\0]*   { yyextra->statement.comment = HERE; BEGIN(COMMENT); }
}

    /* A NUL inside a token makes flex scan the token again, so it never is inside one. */
<COMMENT>[^\r\n\0]+|\0 { yyextra->statement.comment.end = HERE.end; }

<*>\r\n|\r|\n       {
                        BEGIN(INITIAL);
                        *yylloc = end_line(yyextra, HERE.end);
                        GIVE_BACK_NEXT_BYTE(); /* since messages will look at all lines */
                        return TOKEN_NEWLINE;
                    }
<<EOF>>             {
                        if (yyextra->at_end)
                            return TOKEN_YYEOF;
                        yyextra->at_end = true;
                        *yylloc = end_line(yyextra, yyextra->source->base + (uint32_t)yyextra->source->text.bytes.count);
                        return TOKEN_NEWLINE;
                    }

    /* A command ends with its last letter: contactgraphgen reads ADDNODE1 as ADDNODE 1. */
<INITIAL>{
    "ADDEDGE ["     {
                        GIVE_BACK_NEXT_BYTE();
                        uint32_t rule = parser_read_plain_rule(yyextra, HERE.begin);
                        uint32_t lines = parser_end_plain_lines(yyextra, HERE.begin, rule);
                        /* yyless only moves the end of the token, so it can lengthen it too. */
                        yyless((int)(lines ? lines : rule ? rule : strlen("ADDEDGE")));
                        if (!lines) {
                            BEGIN(ARGUMENTS);
                            TOKEN(rule ? TOKEN_PLAIN_RULE : TOKEN_ADDEDGE);
                        }
                    }
    ADDNODE         COMMAND(ADDNODE);
    ADDEDGE         COMMAND(ADDEDGE);
    ADDARC          COMMAND(ADDARC);
    GROUP           COMMAND(GROUP);
    TITLE           COMMAND(TITLE);
    TIMEZONE        COMMAND(TIMEZONE);
    SEED            COMMAND(SEED);
    INCLUDE         COMMAND(INCLUDE);
    LET             COMMAND(LET);
    CALENDAR        COMMAND(CALENDAR);
    CANCEL          COMMAND(CANCEL);
    PRESENT         COMMAND(PRESENT);
    IMPORT          COMMAND(IMPORT);
    [a-z_-]+        COMMAND(WORD);
    .               { BEGIN(ARGUMENTS); yyless(0); }
}

<ARGUMENTS>{
    [0-9]{1,18}     { read_digits(yytext, &yylval->TOKEN_INTEGER); TOKEN(TOKEN_INTEGER); }
    "["             TOKEN(TOKEN_OPEN);
    "]"             TOKEN(TOKEN_CLOSE);
    ","             TOKEN(TOKEN_COMMA);
    ".."            TOKEN(TOKEN_DOTS);
    "="             TOKEN(TOKEN_EQUALS);
    EACH            TOKEN(TOKEN_EACH);
    ACROSS          TOKEN(TOKEN_ACROSS);
    MIX             TOKEN(TOKEN_MIX);
    WITH            TOKEN(TOKEN_WITH);
    TO              TOKEN(TOKEN_TO);
    FROM            TOKEN(TOKEN_FROM);
    AS              TOKEN(TOKEN_AS);
    REPEAT          TOKEN(TOKEN_REPEAT);
    {word}[ \t]*"(" TOKEN(TOKEN_CALL);
    ")"             TOKEN(TOKEN_CLOSE_CALL);
    "$"{piece}?     TOKEN(read_parameter(yyextra, TEXT, HERE));
    {word}"."/["$]  TOKEN(TOKEN_PART_OF);
    {word}          TOKEN(read_word(yyextra, TEXT, yylval));
    {open_string}\" TOKEN(TOKEN_STRING);
    {open_string}   TOKEN(TOKEN_JUNK);
    .               TOKEN(TOKEN_JUNK);
}

%%

/* The scanner allocates three small things, from an arena so that giving up leaks nothing. */
void *yyalloc(yy_size_t size, yyscan_t scanner) {
    return arena_allocate(&yyget_extra(scanner)->arena, 1, size);
}

/* Only a scanner that refills or stacks its buffers would call this. */
void *yyrealloc(void *memory, yy_size_t size, yyscan_t scanner) {
    (void)memory, (void)size, (void)scanner;
    return NULL;
}

void yyfree(void *memory, yyscan_t scanner) {
    (void)memory, (void)scanner;
}

static bool scan_and_parse(Parser *parser, yyscan_t scanner) {
    if (setjmp(parser->give_up))
        return false;
    Text *text = &parser->source->text;
    yy_scan_buffer(text->bytes.items, text->bytes.count + 2, scanner);
    return cgc_yyparse(scanner, parser) == 0;
}

bool run_parser(Parser *parser) {
    yyscan_t scanner = NULL;
    if (yylex_init_extra(parser, &scanner) != 0)
        return false;
    bool finished = scan_and_parse(parser, scanner);
    struct yyguts_t *state = scanner;
    if (!finished && state->yy_c_buf_p) /* give back the byte that flex borrowed */
        *state->yy_c_buf_p = state->yy_hold_char;
    return finished;
}
