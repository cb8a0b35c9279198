/* Offers the fixes of diagnostics, and to allow a warning. */
#include "lsp/handlers.h"

static json_t *quick_fix(const Server *server, const Cursor *cursor, const Diagnostic *diagnostic,
                         Phrase title, json_t *edits, bool preferred) {
    return json_pack("{so ss s[o] so* s{s{so}}}", "title", json_text(slice_of(title.text)), "kind",
                     "quickfix", "diagnostics", diagnostic_object(server, diagnostic),
                     "isPreferred",
                     server->client_takes.preferred_actions ? json_boolean(preferred) : NULL,
                     "edit", "changes", text_string(&cursor->document->uri), edits);
}

static json_t *own_fix(const Server *server, const Cursor *cursor, const Diagnostic *diagnostic) {
    const Sources *sources = &cursor->compilation->sources;
    json_t *edits = json_array();
    for (const Edit *edit = diagnostic->edits; edit; edit = edit->next)
        edits =
            json_push(edits, text_edit(server, sources, edit->span, slice_of(edit->replacement)));
    const Edit *first = diagnostic->edits;
    Slice text = trim(slice_of(first->replacement));
    Phrase title =
        text.length == 0 ? phrase("Remove `%s`", excerpt(span_text(sources, diagnostic->span)).text)
        : first->span.begin == first->span.end ? phrase("Add `%s`", excerpt(text).text)
                                               : phrase("Change to `%s`", excerpt(text).text);
    return quick_fix(server, cursor, diagnostic, title, edits, true);
}

/* A comment above the first command is for the whole file. */
static bool has_commands(Slice text) {
    for (size_t at = 0; at < text.length; at += strcspn(text.bytes + at, "\r\n") + 1) {
        at += strspn(text.bytes + at, " \t");
        if (at < text.length && !is_one_of(text.bytes[at], "#\r\n"))
            return true;
    }
    return false;
}

static json_t *allow_fix(const Server *server, const Cursor *cursor, const Diagnostic *diagnostic) {
    const Sources *sources = &cursor->compilation->sources;
    Position place;
    if (!locate(sources, MAX(diagnostic->span.begin, 1), &place))
        return NULL;
    Slice line = place.line_text;
    uint32_t begin = MAX(diagnostic->span.begin, 1) - (uint32_t)place.byte_in_line;
    bool has_comment = memchr(line.bytes, '#', line.length);
    uint32_t at = has_comment ? begin : begin + (uint32_t)line.length;
    const char *name = code_name(diagnostic->code);
    bool is_local = !has_comment || has_commands((Slice){place.source->text.bytes.items,
                                                         begin - place.source->base});
    Phrase comment = phrase(has_comment ? "# cgc: allow %s\n" : "  # cgc: allow %s", name);
    return quick_fix(
        server, cursor, diagnostic, phrase("Allow %s %s", name, is_local ? "here" : "in this file"),
        json_pack("[o]", text_edit(server, sources, (Span){at, at}, slice_of(comment.text))),
        false);
}

/* Editors often ask with just the cursor, so anything on the same lines counts. */
json_t *code_actions(Server *server, json_t *params) {
    json_t *range = json_object_get(params, "range");
    json_int_t first = json_integer_value(json_object_get(json_object_get(range, "start"), "line"));
    json_int_t last = json_integer_value(json_object_get(json_object_get(range, "end"), "line"));
    json_t *actions = json_array();
    Cursor cursor;
    if (!server->client_takes.action_literals || !find_cursor(server, params, NULL, &cursor))
        return actions;
    const Diagnostics *list = &cursor.compilation->diagnostics;
    for (size_t i = 0; i < list->kept.count; i++) {
        const Diagnostic *diagnostic = list->kept.items[i];
        Position place;
        if (!locate(list->sources, MAX(diagnostic->span.begin, 1), &place))
            return json_push(actions, NULL);
        if (place.source != cursor.source || (json_int_t)place.line - 1 < first ||
            (json_int_t)place.line - 1 > last)
            continue;
        if (diagnostic->edits)
            actions = json_push(actions, own_fix(server, &cursor, diagnostic));
        if (code_severity(diagnostic->code) == SEVERITY_WARNING)
            actions = json_push(actions, allow_fix(server, &cursor, diagnostic));
    }
    return actions;
}
