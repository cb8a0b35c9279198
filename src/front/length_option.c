/* A distribution goes through the grammar and the semantic pass, as the value of a LET. */
#include "front/length_option.h"

#include "front/sema/checks.h"
#include "front/syntax/parse.h"

static bool check_line(void *scope, const Statement *statement) {
    Checked checked;
    if (is_present(statement->span))
        check_statement(scope, statement, &checked);
    return true;
}

static bool refuse_as_reported(const Diagnostic *diagnostic, Refusal *refusal) {
    return refuse_misuse(refusal, "is not valid: %s%s%s", diagnostic->message,
                         diagnostic->notes ? "; " : "",
                         diagnostic->notes ? diagnostic->notes->text : "");
}

static bool read_distribution(LengthOption *option, Refusal *refusal) {
    Sources sources = {0};
    Diagnostics diagnostics = {.sources = &sources};
    Scope scope = {.sources = &sources, .diagnostics = &diagnostics};
    Text line = {0};
    Source *source = NULL;
    Inclusion file;
    text_printf(&line, "LET length = %s", option->text);
    bool ok = !line.failed && sources_add(&sources, "", text_slice(&line), &source) == 0;
    if (ok) {
        enter_file(&scope, &file, source);
        ok = parse_source(source, check_line, &scope) && !diagnostics.out_of_memory;
    }
    if (ok && diagnostics.kept.count)
        ok = refuse_as_reported(diagnostics.kept.items[0], refusal);
    const Distribution *found = ok ? scope.parameters.items.items[0].distribution : NULL;
    if (ok && (!found || found->has_words))
        ok = refuse_value(refusal, "lengths of time", option->text);
    ok = ok && found && (option->length.distribution = copy_distribution(found, &option->arena));
    option->has_unit = ok && found->has_units;
    scope_free(&scope);
    diagnostics_free(&diagnostics);
    sources_free(&sources);
    text_free(&line);
    return ok;
}

static bool set_length(void *field, const Option *row, const char *value, Refusal *refusal) {
    (void)row;
    LengthOption *option = field;
    *option = (LengthOption){.text = value, .arena = option->arena};
    if (strchr(value, '(') && !strpbrk(value, "\r\n"))
        return read_distribution(option, refusal);
    option->has_unit = !is_all_digits(slice_of(value));
    return (parse_duration(slice_of(value), &option->length.seconds, &(bool){false}) &&
            option->length.seconds < TIME_BOUND) ||
           refuse_value(refusal,
                        "a length such as 5d or 1d12h, or a distribution such as 'GAMMA(5d, 2d)'",
                        value);
}

static void release_length(void *field) {
    arena_free(&((LengthOption *)field)->arena);
}

const OptionType drawn_length_type = {set_length, release_length};
