/* LET, with the values that override it, and CALENDAR. */
#include "front/sema/checks.h"
#include "front/syntax/errors.h"
#include "front/syntax/parse.h"

static bool are_parameters(const Scope *scope, const Definitions *definitions) {
    return definitions == &scope->parameters;
}

static const Definition *find(Scope *scope, Definitions *definitions, Span name) {
    enum { MOST_SEARCHES = 50 }; /* each goes through all names */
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

static bool read_constant(Scope *scope, const Statement *statement, Definition *result) {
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

/* Takes `name=` off an override. */
static Slice take_name(Slice *given) {
    Slice name = slice_of("");
    (void)split_off(given, '=', &name);
    name = trim(name);
    return slice_from(name, is_parameter(name));
}

typedef struct {
    Scope *scope;
    Definition *definition;
    bool is_valid;
} Override;

static bool read_override(void *context, const Statement *statement) {
    Override *override = context;
    if (is_present(statement->fault.span))
        report_syntax_fault(override->scope->diagnostics, statement);
    else if (is_present(statement->span))
        override->is_valid = read_constant(override->scope, statement, override->definition);
    return true;
}

/* An override is read as a line of its own, so that messages can show it. A shell eats quotes, so
 * the value of a string needs none. */
static bool add_override_source(Scope *scope, Slice given, bool is_string, Source **source) {
    Text line = {0};
    Slice name = take_name(&given);
    bool adds_quotes = is_string && !slice_starts_with(given, "\"");
    text_add(&line, "LET ");
    text_append(&line, name);
    text_add(&line, adds_quotes ? " = \"" : " = ");
    for (size_t at = 0; at < given.length;) {
        uint32_t character = next_character(given, &at);
        text_add(&line, adds_quotes && (character == '"' || character == '\\') ? "\\" : "");
        text_add_character(&line, character);
    }
    text_add(&line, adds_quotes ? "\"" : "");
    bool ok =
        !line.failed && sources_quote(scope->sources, "--set", text_slice(&line), 0, source) == 0;
    text_free(&line);
    return need(scope, ok);
}

static bool apply_override(Scope *scope, Definition *definition) {
    for (size_t i = scope->overrides.count; i-- > 0;) {
        Slice given = slice_of(scope->overrides.items[i]);
        Slice rest = given;
        if (!slice_equals(take_name(&rest), text_of(scope, definition->name)))
            continue;
        bool is_string = !definition->distribution &&
                         literal_at(scope, definition->value.first).kind == LITERAL_STRING;
        Override override = {scope, definition, false};
        Source *source = NULL;
        return add_override_source(scope, given, is_string, &source) &&
               need(scope, parse_source(source, read_override, &override)) && override.is_valid;
    }
    return true;
}

bool check_let(Scope *scope, const Statement *statement, Checked *checked) {
    (void)checked;
    Definition definition = {statement->name, removable_span(statement), .used = false};
    return check_is_new(scope, &scope->parameters, statement->name) &&
           read_constant(scope, statement, &definition) && apply_override(scope, &definition) &&
           define(scope, &scope->parameters, definition);
}

void check_overrides_were_used(Scope *scope) {
    const Names *names = &scope->parameters.names;
    for (size_t i = 0; i < scope->overrides.count && !scope->lost_a_file; i++) {
        Slice given = slice_of(scope->overrides.items[i]);
        Slice rest = given;
        Slice name = take_name(&rest);
        Source *source = NULL;
        bool is_defined = names_find(names, name) != NO_NAME;
        if (scope->defined_overrides)
            scope->defined_overrides[i] |= is_defined;
        if (is_defined || scope->defined_overrides ||
            !add_override_source(scope, given, false, &source))
            continue;
        uint32_t begin = source->base + (uint32_t)strlen("LET ");
        Diagnostic *diagnostic = report(scope->diagnostics, CODE_UNKNOWN_PARAMETER,
                                        (Span){begin, begin + (uint32_t)name.length},
                                        "the scenario has no parameter `%s`", excerpt(name).text);
        const char *nearest = names_nearest(names, name);
        if (nearest)
            add_help(diagnostic, "did you mean `%s`?", nearest);
        else
            add_help(diagnostic, "`--set` changes only what a LET defines");
    }
}

bool check_calendar(Scope *scope, const Statement *statement, Checked *checked) {
    (void)checked;
    if (!check_is_new(scope, &scope->calendars, statement->name) ||
        !check_clauses(scope, statement) || !resolve_days(scope, statement, &(Calendar){0}))
        return false;
    Clause *clauses = ARENA_NEW(&scope->arena, Clause, statement->clause_count + 1);
    DayRange *days = ARENA_NEW(&scope->arena, DayRange, statement->day_count + 1);
    if (!clauses || !days)
        return need(scope, false);
    for (size_t i = 0; i < statement->clause_count; i++)
        clauses[i] = statement->clauses[i];
    for (size_t i = 0; i < statement->day_count; i++)
        days[i] = statement->days[i];
    return define(scope, &scope->calendars,
                  (Definition){statement->name, removable_span(statement), .clauses = clauses,
                               .clause_count = statement->clause_count, .days = days});
}
