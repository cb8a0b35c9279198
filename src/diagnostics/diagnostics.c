#include "diagnostics/diagnostics.h"

static void *remember_failure(Diagnostics *list, void *allocation) {
    list->out_of_memory |= allocation == NULL;
    return allocation;
}

VPRINTF_LIKE(2)
static const char *keep_formatted(Diagnostics *list, const char *format, va_list arguments) {
    Text text = {0};
    text_vprintf(&text, format, arguments);
    char *kept =
        text.failed ? NULL : arena_string(&list->arena, text_string(&text), text.bytes.count);
    text_free(&text);
    return remember_failure(list, kept);
}

bool would_keep(const Diagnostics *list, Code code) {
    Severity severity = code_severity(code);
    return (!list->limit || list->counts[severity] - list->left_out[severity] < list->limit) &&
           (severity == SEVERITY_ERROR || !list->limit_per_warning ||
            list->by_code[code] < list->limit_per_warning);
}

Diagnostic *report(Diagnostics *list, Code code, Span span, const char *format, ...) {
    Severity severity = code_severity(code);
    if (is_allowed(list, code, span))
        return NULL;
    bool keep = would_keep(list, code);
    list->counts[severity]++;
    list->by_code[code]++;
    if (!keep) {
        list->left_out[severity]++;
        return NULL;
    }
    va_list arguments;
    va_start(arguments, format);
    const char *message = keep_formatted(list, format, arguments);
    va_end(arguments);
    Diagnostic *diagnostic = ARENA_NEW(&list->arena, Diagnostic, 1);
    if (!message || !diagnostic || !VEC_PUSH(&list->kept, diagnostic))
        return remember_failure(list, NULL);
    *diagnostic = (Diagnostic){.list = list, .code = code, .span = span, .message = message};
    return diagnostic;
}

VPRINTF_LIKE(3)
static void attach(Diagnostic *diagnostic, const char *kind, const char *format,
                   va_list arguments) {
    if (!diagnostic)
        return;
    Diagnostics *list = diagnostic->list;
    const char *text = keep_formatted(list, format, arguments);
    Note *note = remember_failure(list, ARENA_NEW(&list->arena, Note, 1));
    if (!text || !note)
        return;
    *note = (Note){.kind = kind, .text = text};
    Note **last = &diagnostic->notes;
    while (*last)
        last = &(*last)->next;
    *last = note;
}

void add_help(Diagnostic *diagnostic, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    attach(diagnostic, "help", format, arguments);
    va_end(arguments);
}

void add_note(Diagnostic *diagnostic, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    attach(diagnostic, "note", format, arguments);
    va_end(arguments);
}

void add_related(Diagnostic *diagnostic, Span elsewhere, const char *what) {
    add_note(diagnostic, "%s on %s", what, line_of(diagnostic, elsewhere).text);
    Note *last = diagnostic && !diagnostic->list->out_of_memory ? diagnostic->notes : NULL;
    while (last && last->next)
        last = last->next;
    if (last)
        last->span = elsewhere;
}

void add_edit(Diagnostic *diagnostic, Span span, const char *replacement) {
    if (!diagnostic)
        return;
    Diagnostics *list = diagnostic->list;
    const char *kept =
        remember_failure(list, arena_string(&list->arena, replacement, strlen(replacement)));
    Edit *edit = remember_failure(list, ARENA_NEW(&list->arena, Edit, 1));
    if (!kept || !edit)
        return;
    *edit = (Edit){.span = span, .replacement = kept};
    *(diagnostic->last_edit ? &diagnostic->last_edit->next : &diagnostic->edits) = edit;
    diagnostic->last_edit = edit;
}

void add_safe_edit(Diagnostic *diagnostic, Span span, const char *replacement) {
    add_edit(diagnostic, span, replacement);
    if (diagnostic)
        diagnostic->is_safe = true;
}

void add_suggestion(Diagnostic *diagnostic, const char *word) {
    if (!diagnostic || !word)
        return;
    add_help(diagnostic, "did you mean `%s`?", word);
    add_edit(diagnostic, diagnostic->span, word);
}

Phrase line_of(const Diagnostic *diagnostic, Span elsewhere) {
    Position position = {0};
    if (!diagnostic)
        return (Phrase){{0}};
    const Sources *sources = diagnostic->list->sources;
    diagnostic->list->out_of_memory |= !locate(sources, elsewhere.begin, &position);
    if (!position.source || position.source == source_at(sources, diagnostic->span.begin))
        return phrase("line %zu", position.line);
    return phrase("line %zu of %s", position.line, position.source->name);
}

void describe_diagnostic(Text *text, const Diagnostic *diagnostic) {
    text_add(text, diagnostic->message);
    for (const Note *note = diagnostic->notes; note; note = note->next)
        text_printf(text, "\n%s: %s", note->kind, note->text);
}

static bool is_covered(const Diagnostics *list, Code code, uint32_t place) {
    if (list->allowed[code].count == 0 ||
        source_index(list->sources, place) >= list->allowed[code].count)
        return false;
    const Spans *spans = &list->allowed[code].items[source_index(list->sources, place)];
    size_t low = 0;
    for (size_t high = spans->count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (spans->items[middle].end <= place)
            low = middle + 1;
        else
            high = middle;
    }
    return low < spans->count && spans->items[low].begin <= place;
}

void allow_in(Diagnostics *list, Code code, Span scope) {
    size_t source = source_index(list->sources, scope.begin);
    while (list->allowed[code].count <= source)
        if (!has_memory(list, VEC_PUSH(&list->allowed[code], (Spans){0})))
            return;
    has_memory(list, is_covered(list, code, scope.begin) ||
                         VEC_PUSH(&list->allowed[code].items[source], scope));
}

bool is_allowed(const Diagnostics *list, Code code, Span span) {
    return list->silenced[code] || is_covered(list, code, MAX(span.begin, 1)) ||
           (list->outer && is_allowed(list->outer, code, span));
}

void diagnostics_free(Diagnostics *list) {
    for (Code code = 0; code < CODE_COUNT; code++) {
        for (size_t i = 0; i < list->allowed[code].count; i++)
            VEC_FREE(&list->allowed[code].items[i]);
        VEC_FREE(&list->allowed[code]);
    }
    VEC_FREE(&list->kept);
    arena_free(&list->arena);
}
