/* The server's methods. Each returns its result, or NULL when it has refused or memory ran out. */
#ifndef CGC_LSP_HANDLERS_H
#define CGC_LSP_HANDLERS_H

#include "lsp/server.h"

enum {
    PARSE_ERROR = -32700,
    INVALID_REQUEST = -32600,
    METHOD_NOT_FOUND = -32601,
    INVALID_PARAMS = -32602,
    INTERNAL_ERROR = -32603,
    NOT_INITIALIZED = -32002,
    REQUEST_FAILED = -32803,
};

typedef json_t *Handler(Server *server, json_t *params);

Handler did_open, did_change, did_close, did_save, code_actions;
Handler hover, completion, formatting;
Handler definition, references, prepare_rename, rename_symbol, document_symbols;

json_t *refuse_request(Server *server, int code, Phrase why);
/* Takes over `params`. */
void notify(Server *server, const char *method, json_t *params);

/* Where a request points. */
typedef struct {
    Document *document;
    const Compilation *compilation;
    Source *source;
    uint32_t offset;
} Cursor;

/* False if the document is not open. `position` may be NULL. */
bool find_cursor(const Server *server, json_t *params, json_t *position, Cursor *cursor);
/* The narrowest mark at the cursor, or NULL. */
const Mark *mark_at(const Cursor *cursor);

/* The byte that a Position means. One past the end of its line or text is that end. A NUL must
 * follow the text. */
size_t offset_of(const Server *server, Slice text, json_t *position);
json_t *range_of(const Server *server, const Sources *sources, Span span);
json_t *location(const Server *server, const Sources *sources, Span span);
json_t *diagnostic_object(const Server *server, const Diagnostic *diagnostic);
json_t *text_edit(const Server *server, const Sources *sources, Span span, Slice replacement);
json_t *uri_of(const Server *server, const Source *source);

/* Where the group, the parameter or the calendar of that name is defined, or NULL. */
const Mark *find_definition(const Compilation *compilation, MarkKind kind, Slice name);

#endif
