#include "api/published.h"

#include "diagnostics/render.h"

static const char *keep(Published *published, Text *text) {
    const char *kept =
        text->failed ? NULL : arena_string(&published->arena, text_string(text), text->bytes.count);
    text_free(text);
    return kept;
}

static bool publish_one(Published *published, const Diagnostic *diagnostic) {
    Rendering rendering = {.renderer = &pretty_renderer};
    Text message = {0};
    Text file = {0};
    Position begin;
    Position end;
    cgc_diagnostic *shown = ARENA_NEW(&published->arena, cgc_diagnostic, 1);
    if (!shown || !locate_span(&rendering, diagnostic->list, diagnostic->span, &begin, &end))
        return false;
    text_add(&file, begin.source->name);
    describe_diagnostic(&message, diagnostic);
    pretty_renderer.add(&rendering, diagnostic);
    *shown = (cgc_diagnostic){.file = keep(published, &file),
                              .line = begin.line,
                              .column = begin.column,
                              .end_line = end.line,
                              .end_column = end.column,
                              .is_error = code_severity(diagnostic->code) == SEVERITY_ERROR,
                              .code = code_name(diagnostic->code),
                              .message = keep(published, &message),
                              .text = keep(published, &rendering.text)};
    return shown->file && shown->message && shown->text && VEC_PUSH(&published->list, shown);
}

bool publish(Published *published, const Diagnostics *list) {
    bool ok = !list->out_of_memory;
    for (size_t i = 0; ok && i < list->kept.count; i++)
        ok = publish_one(published, list->kept.items[i]);
    return ok;
}

void published_free(Published *published) {
    VEC_FREE(&published->list);
    arena_free(&published->arena);
}
