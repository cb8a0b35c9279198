/* --set: values that take the place of those in a LET. */
#include "front/sema/checks.h"
#include "front/syntax/errors.h"
#include "front/syntax/parse.h"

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

bool apply_override(Scope *scope, Definition *definition) {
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
