/* LET and CALENDAR. */
#include "front/sema/checks.h"

static bool are_parameters(const Scope *scope, const Definitions *definitions) {
    return definitions == &scope->parameters;
}

static const Definition *find(Scope *scope, Definitions *definitions, Span name) {
    Slice text = text_of(scope, name);
    uint32_t number = text.length ? names_find(&definitions->names, text) : NO_NAME;
    Definition *definition = number == NO_NAME ? NULL : &definitions->items.items[number - 1];
    if (definition)
        definition->used = true;
    if (definition ? definition->broken : scope->lost_a_file) {
        (void)leave_out_quietly(scope);
        return NULL;
    }
    if (definition)
        return definition;
    bool is_let = are_parameters(scope, definitions);
    Code code = is_let ? CODE_UNKNOWN_PARAMETER : CODE_UNKNOWN_CALENDAR;
    Diagnostic *diagnostic = report(scope->diagnostics, code, name, "unknown %s `%s`",
                                    is_let ? "parameter" : "calendar", excerpt(text).text);
    const char *nearest = scope->diagnostics->by_code[code] <= MOST_SEARCHES
                              ? names_nearest(&definitions->names, text)
                              : NULL;
    if (nearest)
        add_suggestion(diagnostic, nearest);
    else
        add_help(diagnostic,
                 is_let ? "define it above this line, as in `LET %s = 5`"
                        : "define it above this line, as in `CALENDAR %s ON MON..FRI`",
                 excerpt(text).text);
    return NULL;
}

const Definition *find_parameter(Scope *scope, Span use) {
    return find(scope, &scope->parameters, (Span){use.begin + 1, use.end});
}

const Definition *find_calendar(Scope *scope, Span name) {
    return find(scope, &scope->calendars, name);
}

static const char *kind_of(Scope *scope, const Definition *parameter) {
    if (parameter->distribution || is_present(parameter->value.last))
        return parameter->distribution ? "a distribution" : "a range";
    LiteralKind kind = literal_at(scope, parameter->value.first).kind;
    return kind == LITERAL_WHOLE     ? "a whole number"
           : kind == LITERAL_REAL    ? "a real number"
           : kind == LITERAL_PERCENT ? "a percentage"
           : kind == LITERAL_DATE    ? "a date"
           : kind == LITERAL_STRING  ? "a string"
                                     : "a length of time";
}

bool refuse_kind(Scope *scope, Span use, const Definition *parameter, const char *wanted) {
    Diagnostic *diagnostic =
        report(scope->diagnostics, CODE_WRONG_KIND, use, "`%s` is %s, and this place takes %s",
               excerpt(text_of(scope, use)).text, kind_of(scope, parameter), wanted);
    add_related(diagnostic, parameter->value.span, "it gets its value");
    add_help(diagnostic, "change that value, or use another parameter here");
    return false;
}

static bool define(Scope *scope, Definitions *definitions, Definition definition) {
    return need(scope,
                VEC_RESERVE(&definitions->items, 1) &&
                    names_add(&definitions->names, text_of(scope, definition.name)) != NO_NAME &&
                    VEC_PUSH(&definitions->items, definition));
}

void define_broken(Scope *scope, Definitions *definitions, Span name) {
    if (names_find(&definitions->names, text_of(scope, name)) == NO_NAME)
        define(scope, definitions, (Definition){.name = name, .broken = true});
}

static bool check_is_new(Scope *scope, const Definitions *definitions, Span name) {
    uint32_t number = names_find(&definitions->names, text_of(scope, name));
    if (number == NO_NAME)
        return true;
    Diagnostic *diagnostic = report(scope->diagnostics, CODE_DUPLICATE_DEFINITION, name,
                                    "`%s` is already defined", excerpt(text_of(scope, name)).text);
    add_related(diagnostic, definitions->items.items[number - 1].name, "that is");
    add_help(diagnostic, are_parameters(scope, definitions)
                             ? "keep one, and give other values with `--set`"
                             : "rename this one, or remove the other");
    return false;
}

static bool check_literal(Scope *scope, Span span) {
    Slice text = text_of(scope, span);
    if (literal_at(scope, span).kind != LITERAL_WORD)
        return read_text(scope, span, &text);
    Diagnostic *diagnostic =
        report(scope->diagnostics, CODE_SYNTAX, span, "`%s` is no number, time or length of time",
               excerpt(text).text);
    Phrase why;
    if (names_find(&scope->parameters.names, text) != NO_NAME)
        add_suggestion(diagnostic, phrase("$%s", excerpt(text).text).text);
    else if (is_digit(text.bytes[0]) && memchr(text.bytes, '-', text.length) &&
             !parse_date_time(text, &(DateTime){0}, &why))
        add_help(diagnostic, "%s", why.text);
    else
        add_help(diagnostic, "write a length as in 1h30m, and text in double quotes");
    return false;
}

bool read_constant(Scope *scope, const Statement *statement, Definition *result) {
    if (is_present(statement->call.span)) {
        result->value = (Item){.span = statement->call.span};
        return expand_statement(scope, &statement) &&
               resolve_distribution(scope, statement, &statement->call, &result->distribution);
    }
    Item *item = &result->value;
    *item = statement->items[0];
    result->distribution = NULL;
    if (is_parameter(text_of(scope, item->first)) && !is_present(item->last)) {
        const Definition *other = find_parameter(scope, item->first);
        if (other)
            *result = (Definition){result->name, result->removable, .value = other->value,
                                   .distribution = other->distribution};
        return other != NULL;
    }
    return expand_item(scope, item) && check_literal(scope, item->first) &&
           (!is_present(item->last) || check_literal(scope, item->last));
}

bool check_let(Scope *scope, const Statement *statement, Checked *checked) {
    (void)checked;
    Definition definition = {statement->name, removable_span(statement), .used = false};
    return check_is_new(scope, &scope->parameters, statement->name) &&
           read_constant(scope, statement, &definition) && apply_override(scope, &definition) &&
           define(scope, &scope->parameters, definition);
}

bool check_calendar(Scope *scope, const Statement *statement, Checked *checked) {
    (void)checked;
    if (!check_is_new(scope, &scope->calendars, statement->name) ||
        !check_clauses(scope, statement) || !resolve_days(scope, statement, &(Calendar){0}))
        return false;
    const Clause *clauses =
        arena_copy(&scope->arena, statement->clauses, statement->clause_count, sizeof *clauses);
    const DayRange *days =
        arena_copy(&scope->arena, statement->days, statement->day_count, sizeof *days);
    if (!clauses || !days)
        return need(scope, false);
    return define(scope, &scope->calendars,
                  (Definition){statement->name, removable_span(statement), .clauses = clauses,
                               .clause_count = statement->clause_count, .days = days});
}
