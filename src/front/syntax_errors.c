#include "front/syntax_errors.h"

#include "base/suggest.h"
#include "front/literals.h"

#include <inttypes.h>
#include <unictype.h>
#include <uniname.h>

static const char *const commands[] = {[STATEMENT_NODE] = "ADDNODE", [STATEMENT_RULE] = "ADDEDGE"};
static const char *const clause_keywords[] = {"OCCURRENCES", "UNTIL"};

#define RULE_FORM "a rule is written `ADDEDGE [1, 2] START DURATION DELTA`"
#define TIME_FORM "write Unix seconds, or a date such as 2025-09-01T09:00:00Z"

typedef enum { NO_VALUE, A_NUMBER, A_TIME } ValueKind;

static const struct {
    const char *name;
    ValueKind value;
    const char *help;
} wants[] = {
    [WANT_END] = {"the end of the line", NO_VALUE, "write one command on a line"},
    [WANT_NODE] = {"a node ID", A_NUMBER, "an ID is a whole number, as in `ADDNODE 1`"},
    [WANT_LIST] = {"a list of nodes in square brackets", NO_VALUE, RULE_FORM},
    [WANT_MEMBER] = {"a node ID", A_NUMBER, "a list is written `[1, 2, 3]`"},
    [WANT_START] = {"the start", A_TIME, TIME_FORM},
    [WANT_DURATION] = {"the duration", A_NUMBER, "write it in whole seconds"},
    [WANT_DELTA] = {"the delta", A_NUMBER, "write it in whole seconds, or 0 for a single meeting"},
    [WANT_CLAUSE] = {"a clause or the end of the line", NO_VALUE,
                     "a rule may end with `OCCURRENCES n` or `UNTIL time`"},
    [WANT_COUNT] = {"the number of occurrences", A_NUMBER,
                    "write a whole number, as in `OCCURRENCES 5`"},
    [WANT_UNTIL] = {"a time after UNTIL", A_TIME, TIME_FORM},
};

typedef struct {
    Diagnostics *diagnostics;
    const Statement *statement;
    Span span;
    Want wanted;
    Slice word; /* with its digits folded; empty at the end of the line */
    Phrase shown;
} Fault;

StatementKind intended_command(const Sources *sources, const Statement *statement) {
    if (statement->kind != STATEMENT_NONE)
        return statement->kind;
    Slice word = span_text(sources, statement->fault.span);
    const char *meant = nearest_word(word, commands + 1, COUNT_OF(commands) - 1);
    /* `ADD NODE 1` and `NODE 1` are too far off for spelling alone. */
    Slice line = span_text(sources, statement->span);
    for (size_t kind = 1; kind < COUNT_OF(commands); kind++) {
        const char *noun = commands[kind] + strlen("ADD");
        Phrase apart = phrase("ADD %s", noun);
        if (meant == commands[kind] || slice_is(word, noun) || slice_starts_with(line, apart.text))
            return (StatementKind)kind;
    }
    return STATEMENT_NONE;
}

static bool explain_unknown_command(const Fault *fault) {
    if (fault->wanted != WANT_COMMAND)
        return false;
    const Sources *sources = fault->diagnostics->sources;
    Diagnostic *diagnostic = report(fault->diagnostics, CODE_UNKNOWN_COMMAND, fault->span,
                                    "unknown command %s", fault->shown.text);
    const char *meant = commands[intended_command(sources, fault->statement)];
    if (meant && slice_is(fault->word, "ADD"))
        add_help(diagnostic, "write `%s` as one word", meant);
    else if (meant)
        add_suggestion(diagnostic, meant);
    else
        add_help(diagnostic, "a line begins with ADDNODE or ADDEDGE, or with `#` for a comment");
    return true;
}

static bool wants_a_value(const Fault *fault) {
    bool after_member = fault->wanted == WANT_MEMBER && fault->statement->fault.separator_fits;
    return wants[fault->wanted].value != NO_VALUE && !after_member;
}

static bool explain_bad_number(const Fault *fault) {
    Slice word = fault->word;
    int64_t value = 0;
    if (!wants_a_value(fault) || word.length == 0)
        return false;
    if (word.bytes[0] == '-' && word.length > 1 && is_digit(word.bytes[1])) {
        add_help(report(fault->diagnostics, CODE_NEGATIVE_NUMBER, fault->span,
                        "%s cannot be negative", wants[fault->wanted].name),
                 "%s",
                 wants[fault->wanted].value == A_TIME ? "times run from 0, which is 1970-01-01"
                                                      : "write 0 or more");
        return true;
    }
    if (!is_all_digits(word) || parse_whole_number(word, &value))
        return false;
    add_help(report(fault->diagnostics, CODE_NUMBER_TOO_LARGE, fault->span, "%s is too large",
                    fault->shown.text),
             "write a number up to %" PRId64, INT64_MAX);
    return true;
}

static bool explain_bad_time(const Fault *fault) {
    DateTime time;
    Phrase why;
    if (wants[fault->wanted].value != A_TIME || fault->word.length == 0 ||
        !is_digit(fault->word.bytes[0]) || parse_date_time(fault->word, &time, &why))
        return false;
    Diagnostic *diagnostic = report(fault->diagnostics, CODE_INVALID_TIME, fault->span,
                                    "%s is not a valid time", fault->shown.text);
    if (memchr(fault->word.bytes, '-', fault->word.length))
        add_note(diagnostic, "%s", why.text);
    add_help(diagnostic, TIME_FORM);
    return true;
}

static bool explain_missing_timing(const Fault *fault) {
    static const char *const missing[] = {[WANT_START] = "start, duration and delta are",
                                          [WANT_DURATION] = "duration and delta are",
                                          [WANT_DELTA] = "delta is"};
    if (fault->wanted < WANT_START || fault->wanted > WANT_DELTA)
        return false;
    bool at_clause = false;
    for (size_t i = 0; i < COUNT_OF(clause_keywords); i++)
        at_clause |= slice_is(fault->word, clause_keywords[i]);
    if (fault->word.length && !at_clause)
        return false;
    Diagnostic *diagnostic = report(fault->diagnostics, CODE_SYNTAX, fault->span, "the %s missing",
                                    missing[fault->wanted]);
    add_note(diagnostic, RULE_FORM);
    if (fault->wanted != WANT_DELTA)
        add_help(diagnostic, "add when the first meeting starts, how long each lasts, and the time "
                             "from one start to the next");
    else if (at_clause)
        add_help(diagnostic, "add the seconds from one start to the next");
    else
        add_help(diagnostic, "add the seconds from one start to the next, or 0 for one meeting");
    return true;
}

static bool explain_list(const Fault *fault) {
    if (fault->wanted != WANT_MEMBER || wants_a_value(fault))
        return false;
    Diagnostic *diagnostic = report(fault->diagnostics, CODE_SYNTAX, fault->span,
                                    "expected `,` or `]`, found %s", fault->shown.text);
    Slice rest =
        span_text(fault->diagnostics->sources, span_join(fault->span, fault->statement->span));
    add_help(diagnostic, memchr(rest.bytes, ']', rest.length) ? "put a comma between two members"
                                                              : "close the list with `]`");
    return true;
}

/* Help that is better than the usual help for this place, if there is any. */
static bool add_particular_help(const Fault *fault, Diagnostic *diagnostic) {
    Slice word = fault->word;
    const char *keyword = nearest_word(word, clause_keywords, COUNT_OF(clause_keywords));
    if (fault->wanted == WANT_CLAUSE && keyword)
        add_suggestion(diagnostic, keyword);
    else if (fault->wanted == WANT_MEMBER && (slice_is(word, ",") || slice_is(word, "]")))
        add_help(diagnostic, "remove the extra comma, or write the missing ID");
    else if (fault->wanted == WANT_END && (is_all_digits(word) || slice_is(word, ",")))
        add_help(diagnostic, "give each node its own ADDNODE line");
    else if (slice_is(word, ","))
        add_help(diagnostic,
                 "outside a list, write numbers without commas and a space between them");
    else if (word.length && is_digit(word.bytes[0]) && memchr(word.bytes, ':', word.length) &&
             !memchr(word.bytes, '-', word.length))
        add_help(diagnostic, "join a date and its time with `T`, as in 2025-09-01T09:00:00Z");
    else
        return false;
    return true;
}

/* A character that cannot be seen, or that only looks like one of ours. */
static void name_odd_character(const Fault *fault, Diagnostic *diagnostic) {
    for (size_t at = 0; at < fault->word.length;) {
        uint32_t character = next_character(fault->word, &at);
        char name[UNINAME_MAX];
        if ((character < ' ' || character > '~') && !uc_is_alnum(character)) {
            add_note(diagnostic, "this holds the character U+%04" PRIX32 " %s", character,
                     unicode_character_name(character, name) ? name : "(a control character)");
            return;
        }
    }
}

static bool explain_unexpected(const Fault *fault) {
    Diagnostic *diagnostic =
        report(fault->diagnostics, CODE_SYNTAX, fault->span, "expected %s, found %s",
               wants[fault->wanted].name, fault->shown.text);
    name_odd_character(fault, diagnostic);
    if (!add_particular_help(fault, diagnostic))
        add_help(diagnostic, "%s", wants[fault->wanted].help);
    return true;
}

void report_syntax_fault(Diagnostics *diagnostics, const Statement *statement) {
    static bool (*const explanations[])(const Fault *) = {
        explain_unknown_command, explain_bad_number, explain_bad_time,
        explain_missing_timing,  explain_list,       explain_unexpected,
    };
    Text folded = {0};
    Slice word = span_text(diagnostics->sources, statement->fault.span);
    Fault fault = {
        .diagnostics = diagnostics,
        .statement = statement,
        .span = statement->fault.span,
        .wanted = statement->fault.wanted,
        .word = fold_digits(word, &folded),
        .shown = word.length ? phrase("`%s`", excerpt(word).text) : phrase("the end of the line"),
    };
    size_t tried = 0;
    while (!explanations[tried](&fault))
        tried++;
    diagnostics->out_of_memory |= folded.failed;
    text_free(&folded);
}
