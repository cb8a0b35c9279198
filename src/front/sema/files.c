#include "front/sema/files.h"

#include "base/suggest.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

static bool refuse_option(Scope *scope, const Statement *statement, const OptionSet *set,
                          Span name) {
    const char *names[MAX_OPTIONS];
    for (size_t i = 0; i < set->count; i++)
        names[i] = set->items[i].option->name;
    Slice text = text_of(scope, name);
    Diagnostic *diagnostic = report(scope->diagnostics, CODE_INVALID_OPTION, name,
                                    "unknown option `%s`", excerpt(text).text);
    const char *nearest = nearest_word(text, names, set->count);
    if (nearest)
        add_suggestion(diagnostic, nearest);
    else
        add_help(diagnostic, "the options are %s%s", listed(names, set->count, "and").text,
                 statement->kind == STATEMENT_NODE ? "; attributes come from the table's columns"
                                                   : "");
    return false;
}

/* A flag is written with yes or no. */
static bool set_value(const BoundOption *bound, const char *value, Refusal *refusal) {
    if (bound->option->value)
        return set_option(bound, "", value, refusal);
    if (is_among(slice_of(value), "yes true"))
        return set_option(bound, "", "", refusal);
    return is_among(slice_of(value), "no false") ||
           refuse(refusal, "`%s` takes yes or no", bound->option->name);
}

static bool set_options(Scope *scope, const Statement *statement, const OptionSet *set) {
    bool is_given[MAX_OPTIONS] = {false};
    for (size_t i = 0; i < statement->attribute_count; i++) {
        Attribute given = statement->attributes[i];
        const BoundOption *option = find_option(set, text_of(scope, given.name));
        Slice text;
        if (!option)
            return refuse_option(scope, statement, set, given.name);
        if (!read_text(scope, given.value, &text))
            return false;
        const char *value = arena_string(&scope->arena, text.bytes, text.length);
        Refusal refusal = {0};
        if (value && is_given[option - set->items])
            (void)refuse(&refusal, "this line already gives `%s`", option->option->name);
        else if (value && set_value(option, value, &refusal))
            is_given[option - set->items] = true;
        else if (!*refusal.text)
            return need(scope, false);
        if (*refusal.text) {
            add_help(
                report(scope->diagnostics, CODE_INVALID_OPTION, given.value, "%s", refusal.text),
                "give it once: %s", option->option->help);
            return false;
        }
    }
    return true;
}

Span place_of_option(const Scope *scope, const Statement *statement, const char *name) {
    for (size_t i = 0; i < statement->attribute_count; i++)
        if (slice_is(text_of(scope, statement->attributes[i].name), name))
            return statement->attributes[i].value;
    return statement->path;
}

/* Only a regular file or a folder, since a pipe could keep an editor waiting for ever. */
static bool read_file(Scope *scope, const Statement *statement, const FileKind *kind,
                      const char *path, InputFile *file, void *result) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    int error = descriptor < 0 ? errno : 0;
    struct stat status;
    bool is_regular = !error && fstat(descriptor, &status) == 0 &&
                      (S_ISREG(status.st_mode) || S_ISDIR(status.st_mode));
    if (is_regular) {
        Inflow inflow = inflow_from_file(descriptor);
        error = kind->read(file, path, &inflow, result);
        inflow_free(&inflow);
    }
    if (descriptor >= 0)
        (void)close(descriptor);
    Refusal refusal;
    if (need(scope, error != ENOMEM) && (error || !is_regular))
        add_help(report(scope->diagnostics, CODE_UNREADABLE_TABLE, statement->path,
                        "cannot read %s: %s", path,
                        error ? strerror(error) : "it is not a regular file"),
                 "give the path of %s, relative to this file", kind->noun);
    else if (!error && !file->fatal && file->options.sheet && !file->has_workbook)
        add_help(report(scope->diagnostics, CODE_INVALID_OPTION,
                        place_of_option(scope, statement, "sheet"),
                        "this table is no workbook, so it has no sheets"),
                 "remove the option");
    else if (!error && file->format && !(file->format->flags & IS_SCENARIO) &&
             !check_read_options_were_used(file, &refusal))
        add_help(
            report(scope->diagnostics, CODE_INVALID_OPTION, statement->path, "%s", refusal.text),
            "remove the option");
    else
        return !error && !file->fatal && !scope->diagnostics->out_of_memory;
    return false;
}

/* Turns `--columns u,v --directed` into `columns="u,v" directed=yes`. */
static bool respell_code(const OptionSet *set, Slice code, Text *out) {
    const char *separator = "";
    for (Slice word; take_blank_separated(&code, &word); separator = " ") {
        const BoundOption *bound =
            slice_starts_with(word, "--") ? find_option(set, slice_from(word, 2)) : NULL;
        if (!bound)
            return false;
        text_printf(out, "%s%s", separator, bound->option->name);
        code = trim(code);
        bool is_quoted = code.length && is_one_of(code.bytes[0], "'\"");
        if (!bound->option->value || code.length == 0) {
            text_add(out, bound->option->value ? "" : "=yes");
            continue;
        }
        char ending = (char)(is_quoted ? code.bytes[0] : ' ');
        code = slice_from(code, is_quoted);
        (void)split_off(&code, ending, &word);
        text_printf(out, "=\"%.*s\"", (int)word.length, word.bytes);
    }
    return true;
}

/* The readers name options as the command line does. */
static void respell_options(Scope *scope, const OptionSet *set, const char **text) {
    if (!strstr(*text, "`--"))
        return;
    Text out = {0};
    Text code = {0};
    Slice rest = slice_of(*text);
    bool is_code = false;
    for (Slice part; split_off(&rest, '`', &part); is_code = !is_code) {
        text_clear(&code);
        text_append(&out, is_code && respell_code(set, part, &code) ? text_slice(&code) : part);
        text_add(&out, rest.bytes ? "`" : "");
    }
    const char *kept = arena_string(&scope->diagnostics->arena, text_string(&out), out.bytes.count);
    if (need(scope, kept && !out.failed && !code.failed))
        *text = kept;
    text_free(&out);
    text_free(&code);
}

bool read_named_file(Scope *scope, const Statement *statement, const FileKind *kind,
                     InputFile *file, void *result) {
    OptionSet set = {0};
    Text path = {0};
    size_t reported = scope->diagnostics->kept.count;
    file->sources = scope->sources;
    file->diagnostics = scope->diagnostics;
    bind_options(&set, kind->options, &file->options);
    bool ok = set_options(scope, statement, &set) && find_path(scope, statement->path, &path) &&
              read_file(scope, statement, kind, text_string(&path), file, result);
    for (size_t i = reported; i < scope->diagnostics->kept.count; i++) {
        Diagnostic *diagnostic = scope->diagnostics->kept.items[i];
        respell_options(scope, &set, &diagnostic->message);
        for (Note *note = diagnostic->notes; note; note = note->next)
            respell_options(scope, &set, &note->text);
    }
    scope->file_base = file->source ? file->source->base : 0;
    release_options(&set);
    text_free(&path);
    return ok;
}
