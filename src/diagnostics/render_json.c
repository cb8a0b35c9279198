/* The json form: one array, with an object on a line for each diagnostic. */
#include "base/json.h"
#include "diagnostics/render.h"

static json_t *place_object(Rendering *rendering, const Diagnostics *list, Span span) {
    Position begin;
    Position end;
    if (!locate_span(rendering, list, span, &begin, &end))
        return NULL;
    return json_pack("{so sI sI sI sI}", "file", json_text(slice_of(begin.source->name)), "line",
                     (json_int_t)begin.line, "column", (json_int_t)begin.column, "end_line",
                     (json_int_t)end.line, "end_column", (json_int_t)end.column);
}

/* Takes over both objects. */
static json_t *joined(json_t *object, json_t *more) {
    if (json_object_update_new(object, more) == 0)
        return object;
    json_decref(object);
    return NULL;
}

static void add_json(Rendering *rendering, const Diagnostic *diagnostic) {
    json_t *notes = json_array();
    for (const Note *note = diagnostic->notes; note; note = note->next)
        notes = json_push(notes, json_pack("{ss so}", "kind", note->kind, "message",
                                           json_text(slice_of(note->text))));
    json_t *edits = json_array();
    for (const Edit *edit = diagnostic->edits; edit; edit = edit->next)
        edits = json_push(edits, joined(place_object(rendering, diagnostic->list, edit->span),
                                        json_pack("{ss}", "replacement", edit->replacement)));
    json_t *details = json_pack(
        "{ss ss so so so sb}", "severity", severity_name(code_severity(diagnostic->code)), "code",
        code_name(diagnostic->code), "message", json_text(slice_of(diagnostic->message)), "notes",
        notes, "edits", edits, "safe", diagnostic->is_safe);
    text_add(&rendering->text, rendering->rendered ? ",\n" : "\n");
    text_add_json(&rendering->text,
                  joined(place_object(rendering, diagnostic->list, diagnostic->span), details));
}

static void begin_json(Rendering *rendering) {
    text_add(&rendering->text, "[");
}

static void end_json(Rendering *rendering) {
    text_add(&rendering->text, rendering->rendered ? "\n]\n" : "]\n");
}

const Renderer json_renderer = {"json", begin_json, add_json, end_json, false};
