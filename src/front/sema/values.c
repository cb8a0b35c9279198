/* Checks that several commands share: ranges, clauses and strings. */
#include "front/sema/checks.h"
#include "front/syntax/keywords.h"

#include <inttypes.h>

bool check_range(Scope *scope, const Range *range) {
    if (range->first.value <= range->last.value)
        return true;
    add_suggestion(report(scope->diagnostics, CODE_BACKWARDS_RANGE, range_span(range),
                          "this range runs backwards"),
                   phrase("%" PRId64 "..%" PRId64, range->last.value, range->first.value).text);
    return false;
}

static bool is_horizon(const Clause *clause) {
    return clause->kind == CLAUSE_OCCURRENCES || clause->kind == CLAUSE_UNTIL;
}

bool check_clauses(Scope *scope, const Statement *statement) {
    Diagnostics *diagnostics = scope->diagnostics;
    for (size_t i = 1; i < statement->clause_count; i++) {
        const Clause *clause = &statement->clauses[i];
        for (const Clause *earlier = statement->clauses;
             earlier < clause && clause->kind != CLAUSE_WHERE; earlier++) {
            if (earlier->kind == clause->kind) {
                ClauseArgument argument = clause_table[clause->kind].argument;
                bool is_list =
                    argument == TAKES_WEEKDAYS || argument == TAKES_DATES || argument == TAKES_LIST;
                bool is_during = slice_is(text_of(scope, earlier->keyword), "DURING");
                add_help(report(diagnostics, CODE_REPEATED_CLAUSE, clause->span,
                                "this line already has %s%s`%s`",
                                is_during ? clause_table[clause->kind].keyword.bytes : "",
                                is_during ? " from " : "",
                                excerpt(text_of(scope, earlier->span)).text),
                         is_during ? "change the calendar, or define another"
                         : is_list ? "join the two, with a comma between"
                                   : "keep one of the two");
                return false;
            }
            if (is_horizon(earlier) && is_horizon(clause)) {
                add_help(report(diagnostics, CODE_CONFLICTING_HORIZONS, clause->span,
                                "a rule cannot have both OCCURRENCES and UNTIL"),
                         "keep the one that should end the rule");
                return false;
            }
        }
    }
    return true;
}

static bool refuse_escape(Scope *scope, Slice string, size_t backslash, uint32_t base) {
    size_t end = backslash + 1;
    (void)next_character(string, &end);
    add_help(report(scope->diagnostics, CODE_INVALID_ESCAPE,
                    (Span){base + (uint32_t)backslash, base + (uint32_t)end}, "unknown escape `%s`",
                    excerpt((Slice){string.bytes + backslash, end - backslash}).text),
             "a string may hold \\\", \\\\, \\n and \\t; in a path, write / between folders");
    return false;
}

bool read_text(Scope *scope, Span span, Slice *text) {
    static const char escapes[] = "\"\\nt";
    static const char meanings[] = "\"\\\n\t";
    Slice written = *text = text_of(scope, span);
    if (written.bytes[0] != '"')
        return true;
    text_clear(&scope->text);
    for (size_t at = 1; at + 1 < written.length; at++) {
        const char *byte = &written.bytes[at];
        if (*byte == '\\') {
            if (!is_one_of(byte[1], escapes))
                return refuse_escape(scope, written, at, span.begin);
            byte = &meanings[strchr(escapes, written.bytes[++at]) - escapes];
        }
        text_append(&scope->text, (Slice){byte, 1});
    }
    *text = text_slice(&scope->text);
    return need(scope, !scope->text.failed);
}

Literal literal_at(Scope *scope, Span span) {
    Literal literal = read_literal(fold_digits(text_of(scope, span), &scope->text));
    need(scope, !scope->text.failed);
    return literal;
}

bool read_attribute_value(Scope *scope, Span span, Phrase *buffer, Value *value) {
    Slice text;
    if (!read_text(scope, span, &text))
        return false;
    *value = text_of(scope, span).bytes[0] == '"' ? (Value){VALUE_TEXT, text}
                                                  : value_of_word(text, buffer);
    return true;
}

void suggest_string(Diagnostic *diagnostic, Slice text) {
    Phrase shown = excerpt(text);
    if (slice_equals(slice_of(shown.text), text) && !strpbrk(shown.text, "\"\\"))
        add_suggestion(diagnostic, phrase("\"%s\"", shown.text).text);
    else
        add_help(diagnostic, "did you mean `%s`?", shown.text);
}

void suggest_name(Diagnostic *diagnostic, const char *name) {
    if (is_name(slice_of(name)) &&
        !slice_starts_with(span_text(diagnostic->list->sources, diagnostic->span), "\""))
        add_suggestion(diagnostic, name);
    else
        suggest_string(diagnostic, slice_of(name));
}

bool advise_on_name(Diagnostic *diagnostic, const Names *names, Slice typed, const char *kind) {
    const char *nearest = diagnostic ? names_nearest(names, typed) : NULL;
    const char *known[6];
    size_t count = MIN(names->strings.count, COUNT_OF(known));
    for (size_t i = 0; i < count; i++)
        known[i] = names->strings.items[i].bytes;
    if (nearest)
        suggest_name(diagnostic, nearest);
    else if (count)
        add_help(diagnostic, "the %s %s %s", kind, count < names->strings.count ? "include" : "are",
                 listed(known, count, "and").text);
    return count > 0;
}
