#include "front/syntax/errors.h"

#include "base/suggest.h"
#include "front/syntax/hints.h"
#include "front/syntax/keywords.h"
#include "front/syntax/literals.h"

#include <inttypes.h>
#include <unictype.h>
#include <uniname.h>

#define RULE_FORM "a rule is written `ADDEDGE [1, 2] START DURATION DELTA`"
#define TIME_FORM "write Unix seconds, or a date such as 2025-09-01T09:00:00Z"
#define TABLE_FORM "write it as in `ADDNODE FROM \"roster.csv\" AS school sheet=\"Pupils\"`"
#define IMPORT_FORM                                                                                \
    "write it as in `IMPORT \"tij.dat\" AS staff columns=\"start,u,v\" REPEAT 2025-09-01 1w 1w`"
#define LET_FORM "write one value, as in `LET size = 25` or `LET stay = GAMMA(5d, 2d)`"
#define ATTRIBUTE_FORM "a node is written `ADDNODE 1 \"label\" role=\"nurse\" age=40`"

static const Expectation wants[] = {
    [WANT_END] = {"the end of the line", NO_VALUE, "write one command on a line"},
    [WANT_TITLE] = {"a title in double quotes", NO_VALUE, "write it as in `TITLE \"A school\"`"},
    [WANT_ZONE] = {"a time zone", NO_VALUE, "write it as in `TIMEZONE Europe/London`"},
    [WANT_SEED] = {"the seed", A_NUMBER, "write a whole number, as in `SEED 7`"},
    [WANT_PATH] = {"a path in double quotes", NO_VALUE, "write it as in `INCLUDE \"staff.cg\"`"},
    [WANT_NODE] = {"a node ID", A_NUMBER,
                   "write whole numbers, as in `ADDNODE 1` or `ADDNODE 1..30`"},
    [WANT_ATTRIBUTE] = {"an attribute or the end of the line", NO_VALUE, ATTRIBUTE_FORM},
    [WANT_EQUALS] = {"`=`", NO_VALUE, ATTRIBUTE_FORM},
    [WANT_VALUE] = {"a value", NO_VALUE, "write a number, or text in double quotes"},
    [WANT_TABLE] = {"a path in double quotes", NO_VALUE, TABLE_FORM},
    [WANT_OPTION] = {"AS, an option or the end of the line", NO_VALUE, TABLE_FORM},
    [WANT_MATRIX] = {"the path of a matrix in double quotes", NO_VALUE,
                     "write it as in `ADDEDGE MIX ages \"matrix.csv\" START DURATION DELTA`"},
    [WANT_RECORDING] = {"a path in double quotes", NO_VALUE, IMPORT_FORM},
    [WANT_IMPORT_PART] = {"AS, an option, REPEAT, LAYER or the end of the line", NO_VALUE,
                          IMPORT_FORM},
    [WANT_NAME] = {"a name", NO_VALUE,
                   "a name begins with a letter, and has no `$` where it is defined"},
    [WANT_ASSIGNMENT] = {"`=`", NO_VALUE, LET_FORM},
    [WANT_CONSTANT] = {"a value", NO_VALUE, LET_FORM},
    [WANT_CALL_ARGUMENT] = {"an argument, `,` or `)`", NO_VALUE,
                            "write it as in `GAMMA(5, 2)` or `CHOICE(1=35, 2..4=65)`"},
    [WANT_GROUP] = {"the name of a group", NO_VALUE,
                    "a name begins with a letter, and has no brackets, quotes or dots"},
    [WANT_WHO] = {"a list of nodes in square brackets, EACH, ACROSS or MIX", NO_VALUE, RULE_FORM},
    [WANT_LIST] = {"a list in square brackets", NO_VALUE, "write it as in `[1, 5..9, pupils]`"},
    [WANT_MEMBER] = {"a node ID, a range, a label or a group", A_NUMBER,
                     "a list is written `[1, 5..9, pupils]`"},
    [WANT_TO] = {"TO", NO_VALUE, "write it as in `ADDARC [1] TO [2, 3] START DURATION DELTA`"},
    [WANT_BOUND] =
        {"a time, or the name of an attribute", A_TIME,
         "write two, as in `PRESENT [patients] admitted discharged`; `\"\"` is an open end"},
    [WANT_START] = {"the start", A_TIME, TIME_FORM},
    [WANT_DURATION] = {"the duration", A_DURATION, "write whole seconds, or units as in 1h30m"},
    [WANT_DELTA] = {"the delta", A_DURATION,
                    "write whole seconds, units as in 1d, or 0 for a single meeting"},
    [WANT_CLAUSE] = {"a clause or the end of the line", NO_VALUE, NULL},
};

static Expectation expectation_of(SyntaxFault fault) {
    static const WantedValue values[TAKES_LIST + 1] = {[TAKES_COUNT] = A_NUMBER,
                                                       [TAKES_RANGE] = A_NUMBER,
                                                       [TAKES_LENGTH] = A_DURATION,
                                                       [TAKES_TIME] = A_TIME,
                                                       [TAKES_DATES] = A_TIME};
    const ClauseInfo *clause = &clause_table[fault.clause];
    return fault.wanted == WANT_ARGUMENT
               ? (Expectation){clause->wanted, values[clause->argument], clause->usage}
               : wants[fault.wanted];
}

StatementKind intended_command(const Sources *sources, const Statement *statement) {
    if (statement->kind != STATEMENT_NONE)
        return statement->kind;
    Slice word = span_text(sources, statement->fault.span);
    const char *meant = nearest_word(word, command_keywords + 1, STATEMENT_KIND_COUNT - 1);
    /* `ADD NODE 1` and `NODE 1` are too far off for spelling alone. */
    Slice line = span_text(sources, statement->span);
    for (StatementKind kind = STATEMENT_NODE; kind <= STATEMENT_ARC; kind++) {
        const char *noun = command_keywords[kind] + strlen("ADD");
        if (slice_is(word, noun) || slice_starts_with(line, phrase("ADD %s", noun).text))
            return kind;
    }
    for (StatementKind kind = STATEMENT_NODE; kind < STATEMENT_KIND_COUNT; kind++)
        if (meant == command_keywords[kind])
            return kind;
    return STATEMENT_NONE;
}

static bool explain_unknown_command(const Fault *fault) {
    if (fault->wanted != WANT_COMMAND)
        return false;
    const Sources *sources = fault->diagnostics->sources;
    Diagnostic *diagnostic = report(fault->diagnostics, CODE_UNKNOWN_COMMAND, fault->span,
                                    "unknown command %s", fault->shown.text);
    const char *meant = command_keywords[intended_command(sources, fault->statement)];
    if (meant && slice_is(fault->word, "ADD"))
        add_help(diagnostic, "write `%s` as one word", meant);
    else if (meant)
        add_suggestion(diagnostic, meant);
    else
        add_help(diagnostic, "a line begins with %s, or with `#` for a comment",
                 listed(command_keywords + 1, STATEMENT_KIND_COUNT - 1, "or").text);
    return true;
}

static bool wants_a_value(const Fault *fault) {
    bool after_member = fault->wanted == WANT_MEMBER && fault->statement->fault.separator_fits;
    return fault->expected.value != NO_VALUE && !after_member;
}

static bool explain_bad_number(const Fault *fault) {
    Slice word = fault->word;
    int64_t value = 0;
    if (!wants_a_value(fault) || word.length == 0)
        return false;
    if (word.bytes[0] == '-' && word.length > 1 && is_digit(word.bytes[1])) {
        add_help(report(fault->diagnostics, CODE_NEGATIVE_NUMBER, fault->span,
                        "%s cannot be negative", fault->expected.name),
                 "%s",
                 fault->expected.value == A_TIME ? "times run from 0, which is 1970-01-01"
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
    if (fault->expected.value != A_TIME || fault->word.length == 0 ||
        !is_digit(fault->word.bytes[0]) || parse_date_time(fault->word, &time, &why))
        return false;
    Diagnostic *diagnostic = report(fault->diagnostics, CODE_INVALID_TIME, fault->span,
                                    "%s is not a valid time", fault->shown.text);
    if (memchr(fault->word.bytes, '-', fault->word.length))
        add_note(diagnostic, "%s", why.text);
    add_help(diagnostic, "%s", fault->expected.help);
    return true;
}

static bool explain_bad_duration(const Fault *fault) {
    Slice word = fault->word;
    if (fault->expected.value != A_DURATION || word.length == 0 || !is_digit(word.bytes[0]) ||
        memchr(word.bytes, '.', word.length) || memchr(word.bytes, ':', word.length))
        return false;
    bool too_large = false;
    for (size_t at = 0; at < word.length;) {
        size_t digits = at;
        while (at < word.length && is_digit(word.bytes[at]))
            at++;
        too_large |= at - digits > 12;
        Slice unit = {word.bytes + at, 0};
        for (; at < word.length && !is_digit(word.bytes[at]); at++)
            unit.length++;
        if (unit.length == 0 || (unit.length == 1 && is_one_of(unit.bytes[0], "smhdwSHDW")))
            continue;
        /* Folding digits changes lengths, and then only the whole word can be pointed at. */
        bool exact = word.length == fault->span.end - fault->span.begin;
        uint32_t end = fault->span.begin + (uint32_t)at;
        Diagnostic *diagnostic =
            report(fault->diagnostics, CODE_UNKNOWN_UNIT,
                   exact ? (Span){end - (uint32_t)unit.length, end} : fault->span,
                   "unknown unit `%s`", excerpt(unit).text);
        if (exact && unit_meant(unit))
            add_suggestion(diagnostic, phrase("%c", unit_meant(unit)).text);
        else
            add_help(diagnostic, "the units are s, m, h, d and w: nothing under a second, and days "
                                 "for months or years");
        return true;
    }
    if (too_large)
        add_help(report(fault->diagnostics, CODE_NUMBER_TOO_LARGE, fault->span, "%s is too long",
                        fault->shown.text),
                 "write at most %" PRId64 " seconds", INT64_MAX);
    else
        add_help(report(fault->diagnostics, CODE_SYNTAX, fault->span,
                        "%s is not a valid length of time", fault->shown.text),
                 "give each number a unit, once, and the longest first, as in 1h30m");
    return true;
}

static bool explain_open_string(const Fault *fault) {
    Slice word = fault->word;
    size_t at = 1;
    while (at < word.length && word.bytes[at] != '"')
        at += word.bytes[at] == '\\' ? 2 : 1;
    if (!slice_starts_with(word, "\"") || at < word.length)
        return false;
    add_help(report(fault->diagnostics, CODE_SYNTAX, fault->span, "this string is not closed"),
             "end it with `\"` on the same line");
    return true;
}

static bool explain_missing_timing(const Fault *fault) {
    static const char *const missing[] = {[WANT_START] = "start, duration and delta are",
                                          [WANT_DURATION] = "duration and delta are",
                                          [WANT_DELTA] = "delta is"};
    if (fault->wanted < WANT_START || fault->wanted > WANT_DELTA)
        return false;
    bool at_clause = takes_clause(fault->statement->kind, clause_named(fault->word));
    if (fault->word.length && !at_clause)
        return false;
    Diagnostic *diagnostic = report(fault->diagnostics, CODE_SYNTAX, fault->span, "the %s missing",
                                    missing[fault->wanted]);
    if (fault->statement->kind >= STATEMENT_CANCEL) {
        add_help(diagnostic, "write `%s START DURATION DELTA`, with a delta of 0 for once",
                 fault->statement->kind == STATEMENT_CANCEL ? "CANCEL [list]" : "REPEAT");
        return true;
    }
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
    add_hint(fault, diagnostic);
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
               fault->expected.name, fault->shown.text);
    name_odd_character(fault, diagnostic);
    add_hint(fault, diagnostic);
    return true;
}

void report_syntax_fault(Diagnostics *diagnostics, const Statement *statement) {
    static bool (*const explanations[])(const Fault *) = {
        explain_unknown_command, explain_bad_number,     explain_bad_time, explain_bad_duration,
        explain_open_string,     explain_missing_timing, explain_list,     explain_unexpected,
    };
    Text folded = {0};
    Slice word = span_text(diagnostics->sources, statement->fault.span);
    Fault fault = {
        .diagnostics = diagnostics,
        .statement = statement,
        .span = statement->fault.span,
        .wanted = statement->fault.wanted,
        .expected = expectation_of(statement->fault),
        .word = fold_digits(word, &folded),
        .shown = word.length ? phrase("`%s`", excerpt(word).text) : phrase("the end of the line"),
    };
    size_t tried = 0;
    while (!explanations[tried](&fault))
        tried++;
    diagnostics->out_of_memory |= folded.failed;
    text_free(&folded);
}
