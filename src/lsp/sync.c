/* Keeps documents in step with the editor, and publishes their diagnostics. */
#include "lsp/handlers.h"

static json_t *add_related_places(const Server *server, const Diagnostic *diagnostic,
                                  json_t *object) {
    const Sources *sources = diagnostic->list->sources;
    json_t *places = json_array();
    for (const Note *note = diagnostic->notes; note; note = note->next)
        if (is_present(note->span))
            places = json_push(places, json_pack("{so so}", "location",
                                                 location(server, sources, note->span), "message",
                                                 json_text(slice_of(note->text))));
    if (places && (json_array_size(places) == 0 ||
                   json_object_set(object, "relatedInformation", places) == 0)) {
        json_decref(places);
        return object;
    }
    json_decref(places);
    json_decref(object);
    return NULL;
}

json_t *diagnostic_object(const Server *server, const Diagnostic *diagnostic) {
    Text message = {0};
    describe_diagnostic(&message, diagnostic);
    json_t *object = json_pack(
        "{so si ss ss so}", "range", range_of(server, diagnostic->list->sources, diagnostic->span),
        "severity", code_severity(diagnostic->code) == SEVERITY_ERROR ? 1 : 2, "code",
        code_name(diagnostic->code), "source", "cgc", "message",
        message.failed ? NULL : json_text(text_slice(&message)));
    text_free(&message);
    return server->client_takes.related_places ? add_related_places(server, diagnostic, object)
                                               : object;
}

static void publish(Server *server, json_t *uri, json_t *diagnostics) {
    notify(server, "textDocument/publishDiagnostics",
           json_pack("{so so}", "uri", uri, "diagnostics", diagnostics));
}

/* A file that two scenarios read gets the diagnostics of the first. */
static void publish_file(Server *server, const Compilation *compilation, const Source *source,
                         Names *done) {
    json_t *uri = uri_of(server, source);
    if (uri && names_find(done, json_slice(uri)) != NO_NAME) {
        json_decref(uri);
        return;
    }
    server->output.failed |= names_add(done, json_slice(uri)) == NO_NAME;
    json_t *list = json_array();
    for (size_t i = 0; i < compilation->diagnostics.kept.count; i++) {
        const Diagnostic *diagnostic = compilation->diagnostics.kept.items[i];
        if (strcmp(source_at(&compilation->sources, diagnostic->span.begin)->name, source->name) ==
            0)
            list = json_push(list, diagnostic_object(server, diagnostic));
    }
    publish(server, uri, list);
}

static json_t *refresh(Server *server) {
    Workspace *workspace = &server->workspace;
    if (!workspace_analyse(workspace))
        return NULL;
    Names done = {0};
    for (size_t i = 0; i < workspace->documents.count; i++) {
        Source *own = NULL;
        const Compilation *compilation =
            compilation_for(workspace, workspace->documents.items[i], &own);
        for (size_t file = 0; file < compilation->sources.files.count; file++)
            publish_file(server, compilation, compilation->sources.files.items[file], &done);
    }
    for (uint32_t i = 1; i < names_count(&server->published); i++)
        if (names_find(&done, names_at(&server->published, i)) == NO_NAME)
            publish(server, json_text(names_at(&server->published, i)), json_array());
    names_free(&server->published);
    server->published = done;
    return json_null();
}

json_t *did_open(Server *server, json_t *params) {
    json_t *item = json_object_get(params, "textDocument");
    Slice uri = json_slice(json_object_get(item, "uri"));
    if (uri.length == 0)
        return refuse_request(server, INVALID_PARAMS, phrase("there is no URI"));
    Document *document = workspace_open(&server->workspace, uri);
    if (!document)
        return NULL;
    text_append(&document->text, json_slice(json_object_get(item, "text")));
    workspace_touch(&server->workspace, document);
    return refresh(server);
}

json_t *did_change(Server *server, json_t *params) {
    Cursor cursor;
    if (!find_cursor(server, params, NULL, &cursor))
        return json_null();
    Text *text = &cursor.document->text;
    json_t *changes = json_object_get(params, "contentChanges");
    for (size_t i = 0; i < json_array_size(changes); i++) {
        json_t *change = json_array_get(changes, i);
        json_t *range = json_object_get(change, "range");
        size_t begin = offset_of(server, text_slice(text), json_object_get(range, "start"));
        size_t end = json_is_object(range)
                         ? offset_of(server, text_slice(text), json_object_get(range, "end"))
                         : text->bytes.count;
        if (json_is_string(json_object_get(change, "text")))
            text_replace(text, MIN(begin, end), MAX(begin, end),
                         json_slice(json_object_get(change, "text")));
    }
    workspace_touch(&server->workspace, cursor.document);
    return refresh(server);
}

json_t *did_close(Server *server, json_t *params) {
    Cursor cursor;
    if (find_cursor(server, params, NULL, &cursor))
        workspace_close(&server->workspace, cursor.document);
    return refresh(server);
}

json_t *did_save(Server *server, json_t *params) {
    (void)params;
    workspace_touch(&server->workspace, NULL);
    return refresh(server);
}
