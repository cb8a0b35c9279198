/* Between the protocol's lines and columns, and cgc's offsets. */
#include "io/uri.h"
#include "lsp/handlers.h"

static size_t step_units(Units units, Slice text, size_t *at) {
    size_t before = *at;
    uint32_t character = next_character(text, at);
    return units == UTF8_UNITS ? *at - before : units == UTF16_UNITS && character > 0xFFFF ? 2 : 1;
}

static bool is_line_end(char c) {
    return c == '\n' || c == '\r';
}

size_t offset_of(const Server *server, Slice text, json_t *position) {
    json_int_t lines = json_integer_value(json_object_get(position, "line"));
    json_int_t units = json_integer_value(json_object_get(position, "character"));
    size_t at = 0;
    for (; lines > 0 && (at += strcspn(text.bytes + at, "\r\n")) < text.length; at++)
        lines -= text.bytes[at] == '\n' || (text.bytes[at] == '\r' && text.bytes[at + 1] != '\n');
    while (units > 0 && at < text.length && !is_line_end(text.bytes[at]))
        units -= (json_int_t)step_units(server->workspace.units, text, &at);
    return at;
}

static json_t *position_of(const Server *server, const Sources *sources, uint32_t offset) {
    Position position;
    if (!locate(sources, MAX(offset, 1), &position))
        return NULL;
    size_t units = 0;
    for (size_t at = 0; at < position.byte_in_line;)
        units += step_units(server->workspace.units, position.line_text, &at);
    return json_pack("{sI sI}", "line", (json_int_t)position.line - 1, "character",
                     (json_int_t)units);
}

json_t *range_of(const Server *server, const Sources *sources, Span span) {
    return json_pack("{so so}", "start", position_of(server, sources, span.begin), "end",
                     position_of(server, sources, span.end));
}

json_t *text_edit(const Server *server, const Sources *sources, Span span, Slice replacement) {
    return json_pack("{so so}", "range", range_of(server, sources, span), "newText",
                     json_text(replacement));
}

/* Clients differ in what they escape, so an open document keeps the spelling that it came with. */
json_t *uri_of(const Server *server, const Source *source) {
    const Document *document = document_of(&server->workspace, source);
    if (document)
        return json_text(text_slice(&document->uri));
    char *absolute = realpath(source->name, NULL);
    Text uri = {0};
    text_add_uri(&uri, absolute ? absolute : source->name);
    json_t *string = uri.failed ? NULL : json_text(text_slice(&uri));
    text_free(&uri);
    free(absolute);
    return string;
}

bool find_cursor(const Server *server, json_t *params, json_t *position, Cursor *cursor) {
    json_t *uri = json_object_get(json_object_get(params, "textDocument"), "uri");
    *cursor = (Cursor){.document = workspace_find(&server->workspace, json_slice(uri))};
    if (cursor->document)
        cursor->compilation =
            compilation_for(&server->workspace, cursor->document, &cursor->source);
    if (!cursor->source)
        return false;
    cursor->offset = cursor->source->base +
                     (uint32_t)offset_of(server, text_slice(&cursor->source->text), position);
    return true;
}

const Mark *mark_at(const Cursor *cursor) {
    const Mark *narrowest = NULL;
    for (size_t i = 0; i < cursor->compilation->outline.count; i++) {
        const Mark *mark = &cursor->compilation->outline.items[i];
        if (mark->span.begin <= cursor->offset && cursor->offset <= mark->span.end &&
            (!narrowest ||
             mark->span.end - mark->span.begin < narrowest->span.end - narrowest->span.begin))
            narrowest = mark;
    }
    return narrowest;
}

json_t *location(const Server *server, const Sources *sources, Span span) {
    return json_pack("{so so}", "uri", uri_of(server, source_at(sources, span.begin)), "range",
                     range_of(server, sources, span));
}
