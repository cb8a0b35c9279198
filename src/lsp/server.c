/* JSON-RPC, the life cycle, and the table of methods. */
#include "cgc.h"
#include "lsp/framing.h"
#include "lsp/handlers.h"

enum { INCREMENTAL_SYNC = 2 };

static const char *const unit_names[] = {
    [UTF16_UNITS] = "utf-16", [UTF8_UNITS] = "utf-8", [UTF32_UNITS] = "utf-32"};

static void send(Server *server, json_t *message) {
    Text body = {0};
    text_add_json(&body, message);
    server->output.failed |= body.failed;
    add_message(&server->output, text_slice(&body));
    text_free(&body);
}

void notify(Server *server, const char *method, json_t *params) {
    send(server, json_pack("{ss ss so}", "jsonrpc", "2.0", "method", method, "params", params));
}

json_t *refuse_request(Server *server, int code, Phrase why) {
    server->error_code = code;
    server->error = why;
    return NULL;
}

static Units negotiate_units(json_t *params) {
    json_t *offered = NULL;
    (void)json_unpack(params, "{s{s{so}}}", "capabilities", "general", "positionEncodings",
                      &offered);
    for (size_t i = 0; i < json_array_size(offered); i++)
        for (Units units = 0; units < COUNT_OF(unit_names); units++)
            if (slice_is(json_slice(json_array_get(offered, i)), unit_names[units]))
                return units;
    return UTF16_UNITS;
}

static bool offers(json_t *params, const char *feature, const char *support) {
    json_t *offer = NULL;
    (void)json_unpack(params, "{s{s{s{so}}}}", "capabilities", "textDocument", feature, support,
                      &offer);
    return json_is_true(offer) || json_is_object(offer);
}

static json_t *initialize(Server *server, json_t *params) {
    server->state = SERVER_RUNNING;
    server->workspace.units = negotiate_units(params);
    server->client_takes.action_literals = offers(params, "codeAction", "codeActionLiteralSupport");
    server->client_takes.preferred_actions = offers(params, "codeAction", "isPreferredSupport");
    server->client_takes.symbol_trees =
        offers(params, "documentSymbol", "hierarchicalDocumentSymbolSupport");
    server->client_takes.related_places =
        offers(params, "publishDiagnostics", "relatedInformation");
    json_t *watching = NULL;
    (void)json_unpack(params, "{s{s{s{so}}}}", "capabilities", "workspace", "didChangeWatchedFiles",
                      "dynamicRegistration", &watching);
    server->client_takes.file_watchers = json_is_true(watching);
    json_t *actions = server->client_takes.action_literals
                          ? json_pack("{s[s]}", "codeActionKinds", "quickfix")
                          : json_false();
    json_t *renaming = offers(params, "rename", "prepareSupport")
                           ? json_pack("{sb}", "prepareProvider", true)
                           : json_true();
    json_t *capabilities =
        json_pack("{ss s{sb si sb} sb sb sb sb sb so so s{s[s]}}", "positionEncoding",
                  unit_names[server->workspace.units], "textDocumentSync", "openClose", true,
                  "change", INCREMENTAL_SYNC, "save", true, "hoverProvider", true,
                  "definitionProvider", true, "referencesProvider", true, "documentSymbolProvider",
                  true, "documentFormattingProvider", true, "codeActionProvider", actions,
                  "renameProvider", renaming, "completionProvider", "triggerCharacters", "$");
    return json_pack("{so s{ss ss}}", "capabilities", capabilities, "serverInfo", "name", "cgc",
                     "version", CGC_VERSION);
}

/* A table is changed in another program, which only the client can watch while nobody types. */
static json_t *watch_tables(Server *server, json_t *params) {
    (void)params;
    if (server->client_takes.file_watchers)
        send(server,
             json_pack("{ss ss ss s{s[{ss ss s{s[{ss}]}}]}}", "jsonrpc", "2.0", "id", "watch",
                       "method", "client/registerCapability", "params", "registrations", "id",
                       "tables", "method", "workspace/didChangeWatchedFiles", "registerOptions",
                       "watchers", "globPattern", "**/*.{cg,csv,tsv,txt,dat,xlsx,gz}"));
    server->client_takes.file_watchers = false;
    return json_null();
}

static json_t *shut_down(Server *server, json_t *params) {
    (void)params;
    server->state = SERVER_SHUT_DOWN;
    return json_null();
}

static const struct {
    const char *name;
    Handler *handle;
} methods[] = {
    {"initialize", initialize},
    {"initialized", watch_tables},
    {"shutdown", shut_down},
    {"textDocument/didOpen", did_open},
    {"textDocument/didChange", did_change},
    {"textDocument/didClose", did_close},
    {"textDocument/didSave", did_save},
    {"workspace/didChangeWatchedFiles", did_save},
    {"textDocument/codeAction", code_actions},
    {"textDocument/hover", hover},
    {"textDocument/completion", completion},
    {"textDocument/formatting", formatting},
    {"textDocument/definition", definition},
    {"textDocument/references", references},
    {"textDocument/prepareRename", prepare_rename},
    {"textDocument/rename", rename_symbol},
    {"textDocument/documentSymbol", document_symbols},
};

static json_t *call(Server *server, Slice method, json_t *params) {
    bool initializing = slice_equals(method, slice_of("initialize"));
    server->exited = slice_equals(method, slice_of("exit"));
    if (server->state == SERVER_NEW && !initializing)
        return refuse_request(server, NOT_INITIALIZED, phrase("the server is not initialized"));
    if (server->state == SERVER_SHUT_DOWN || (server->state == SERVER_RUNNING && initializing))
        return refuse_request(server, INVALID_REQUEST, phrase("it is too late for this request"));
    for (size_t i = 0; i < COUNT_OF(methods); i++)
        if (slice_equals(method, slice_of(methods[i].name)))
            return methods[i].handle(server, params);
    return refuse_request(server, METHOD_NOT_FOUND,
                          phrase("unknown method `%s`", excerpt(method).text));
}

static void respond(Server *server, json_t *id, json_t *result) {
    if (result)
        send(server, json_pack("{ss sO so}", "jsonrpc", "2.0", "id", id, "result", result));
    else
        send(server,
             json_pack("{ss sO s{si so}}", "jsonrpc", "2.0", "id", id, "error", "code",
                       server->error_code, "message", json_text(slice_of(server->error.text))));
}

static void handle_message(Server *server, Slice body) {
    json_error_t error;
    json_t *message = parse_message(body, &error);
    json_t *id = json_object_get(message, "id");
    json_t *method = json_object_get(message, "method");
    json_t *reply_to = json_is_string(id) || json_is_number(id) ? id : json_null();
    (void)refuse_request(server, INTERNAL_ERROR, phrase("out of memory"));
    if (!message) {
        respond(server, reply_to, refuse_request(server, PARSE_ERROR, phrase("%s", error.text)));
    } else if (json_is_string(method)) {
        json_t *result = call(server, json_slice(method), json_object_get(message, "params"));
        if (id)
            respond(server, reply_to, result);
        else if (!result && server->error_code == INTERNAL_ERROR)
            server->output.failed = true; /* the client's text and ours may now differ */
        else
            json_decref(result);
    } else if (!json_object_get(message, "result") && !json_object_get(message, "error")) {
        respond(server, reply_to,
                refuse_request(server, INVALID_REQUEST, phrase("there is no method")));
    }
    json_decref(message);
}

bool server_feed(Server *server, Slice bytes) {
    text_append(&server->input, bytes);
    Slice rest = text_slice(&server->input);
    for (Slice body; !server->exited && take_message(&rest, &body);)
        handle_message(server, body);
    text_replace(&server->input, 0, server->input.bytes.count - rest.length, slice_of(""));
    return !server->input.failed && !server->output.failed;
}

void server_free(Server *server) {
    text_free(&server->input);
    text_free(&server->output);
    workspace_free(&server->workspace);
    names_free(&server->published);
}
