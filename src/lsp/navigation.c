/* Definitions, references, renaming and symbols. Names are global, so equal kind and text are
 * enough. */
#include "front/syntax/literals.h"
#include "lsp/handlers.h"

enum {
    SYMBOL_FILE = 1,
    SYMBOL_CONSTANT = 14,
    SYMBOL_ARRAY = 18,
    SYMBOL_OBJECT = 19,
    SYMBOL_EVENT = 24
};

static bool is_a_name(const Mark *mark) {
    return mark && mark->kind <= MARK_CALENDAR;
}

static const Mark *mark_in_request(const Server *server, json_t *params, Cursor *cursor) {
    return find_cursor(server, params, json_object_get(params, "position"), cursor)
               ? mark_at(cursor)
               : NULL;
}

static bool is_same_name(const Sources *sources, const Mark *a, const Mark *b) {
    return is_a_name(a) && a->kind == b->kind &&
           slice_equals(span_text(sources, a->span), span_text(sources, b->span));
}

const Mark *find_definition(const Compilation *compilation, MarkKind kind, Slice name) {
    for (size_t i = 0; kind <= MARK_CALENDAR && i < compilation->outline.count; i++) {
        const Mark *mark = &compilation->outline.items[i];
        if (mark->kind == kind && !mark->is_use &&
            slice_equals(span_text(&compilation->sources, mark->span), name))
            return mark;
    }
    return NULL;
}

json_t *definition(Server *server, json_t *params) {
    Cursor cursor;
    const Mark *mark = mark_in_request(server, params, &cursor);
    if (!mark)
        return json_null();
    const Compilation *compilation = cursor.compilation;
    if (mark->kind == MARK_INCLUDE)
        return location(server, &compilation->sources, (Span){mark->included, mark->included});
    const Mark *found =
        find_definition(compilation, mark->kind, span_text(&compilation->sources, mark->span));
    return found ? location(server, &compilation->sources, found->span) : json_null();
}

json_t *references(Server *server, json_t *params) {
    Cursor cursor;
    const Mark *mark = mark_in_request(server, params, &cursor);
    bool with_definition =
        json_is_true(json_object_get(json_object_get(params, "context"), "includeDeclaration"));
    json_t *found = json_array();
    for (size_t i = 0; mark && i < cursor.compilation->outline.count; i++) {
        const Mark *other = &cursor.compilation->outline.items[i];
        if (is_same_name(&cursor.compilation->sources, mark, other) &&
            (with_definition || other->is_use))
            found = json_push(found, location(server, &cursor.compilation->sources, other->span));
    }
    return found;
}

json_t *prepare_rename(Server *server, json_t *params) {
    Cursor cursor;
    const Mark *mark = mark_in_request(server, params, &cursor);
    return is_a_name(mark) ? range_of(server, &cursor.compilation->sources, mark->span)
                           : json_null();
}

/* Takes over `changes`, and returns it or NULL. */
static json_t *add_change(const Server *server, json_t *changes, const Sources *sources, Span span,
                          Slice name) {
    json_t *uri = uri_of(server, source_at(sources, span.begin));
    const char *key = json_slice(uri).bytes;
    bool ok =
        uri &&
        (json_object_get(changes, key) || json_object_set_new(changes, key, json_array()) == 0) &&
        json_array_append_new(json_object_get(changes, key),
                              text_edit(server, sources, span, name)) == 0;
    json_decref(uri);
    if (!ok)
        json_decref(changes);
    return ok ? changes : NULL;
}

static void warn_if_dealt_anew(Server *server, const Groups *groups, Slice name) {
    enum { MESSAGE_WARNING = 2 };
    const Group *group = group_named(groups, name);
    if (group && group->is_random)
        notify(server, "window/showMessage",
               json_pack("{si ss}", "type", MESSAGE_WARNING, "message",
                         "A random group's draws depend on its name, so this changes its parts."));
}

json_t *rename_symbol(Server *server, json_t *params) {
    Cursor cursor;
    const Mark *mark = mark_in_request(server, params, &cursor);
    Slice name = json_slice(json_object_get(params, "newName"));
    if (!is_a_name(mark))
        return refuse_request(server, REQUEST_FAILED,
                              phrase("only a group, a parameter or a calendar can be renamed"));
    const Compilation *compilation = cursor.compilation;
    Slice old_name = span_text(&compilation->sources, mark->span);
    name = slice_from(name, mark->kind == MARK_PARAMETER && is_parameter(name));
    if (!is_name(name))
        return refuse_request(server, REQUEST_FAILED,
                              phrase("a name has a letter, then letters, digits, _ and -"));
    if (!slice_equals(name, old_name) && find_definition(compilation, mark->kind, name))
        return refuse_request(server, REQUEST_FAILED,
                              phrase("there is already a %s `%s`",
                                     (const char *[]){"group", "parameter", "calendar"}[mark->kind],
                                     excerpt(name).text));
    if (mark->kind == MARK_GROUP)
        warn_if_dealt_anew(server, &compilation->network.groups, old_name);
    json_t *changes = json_object();
    for (size_t i = 0; i < compilation->outline.count; i++)
        if (is_same_name(&compilation->sources, mark, &compilation->outline.items[i]))
            changes = add_change(server, changes, &compilation->sources,
                                 compilation->outline.items[i].span, name);
    return json_pack("{so}", "changes", changes);
}

static json_t *symbol_of(const Server *server, const Cursor *cursor, const Mark *mark, int kind) {
    const Sources *sources = &cursor->compilation->sources;
    Phrase name = excerpt(span_text(sources, mark->span));
    json_t *range = range_of(server, sources, mark->command);
    if (server->client_takes.symbol_trees)
        return json_pack("{ss si so so}", "name", name.text, "kind", kind, "range", range,
                         "selectionRange", range_of(server, sources, mark->span));
    return json_pack("{ss si s{ss so}}", "name", name.text, "kind", kind, "location", "uri",
                     text_string(&cursor->document->uri), "range", range);
}

json_t *document_symbols(Server *server, json_t *params) {
    enum { MOST_SYMBOLS = 2000 }; /* past this, only names and files */
    static const int kinds[MARK_INCLUDE + 1] = {
        [MARK_GROUP] = SYMBOL_ARRAY,       [MARK_PARAMETER] = SYMBOL_CONSTANT,
        [MARK_CALENDAR] = SYMBOL_CONSTANT, [MARK_NODES] = SYMBOL_OBJECT,
        [MARK_RULE] = SYMBOL_EVENT,        [MARK_INCLUDE] = SYMBOL_FILE};
    json_t *symbols = json_array();
    Cursor cursor;
    if (!find_cursor(server, params, NULL, &cursor))
        return symbols;
    const Sources *sources = &cursor.compilation->sources;
    for (size_t i = 0; i < cursor.compilation->outline.count; i++) {
        const Mark *mark = &cursor.compilation->outline.items[i];
        bool minor = mark->kind == MARK_NODES || mark->kind == MARK_RULE;
        if (!kinds[mark->kind] || (is_a_name(mark) && mark->is_use) ||
            source_at(sources, mark->span.begin) != cursor.source ||
            (minor && json_array_size(symbols) >= MOST_SYMBOLS))
            continue;
        symbols = json_push(symbols, symbol_of(server, &cursor, mark, kinds[mark->kind]));
    }
    return symbols;
}
