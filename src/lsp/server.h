/* A Language Server Protocol (3.17) server without input or output of its own: feed it bytes, and
 * send on what it leaves in `output`. */
#ifndef CGC_LSP_SERVER_H
#define CGC_LSP_SERVER_H

#include "base/json.h"
#include "lsp/workspace.h"

typedef enum { SERVER_NEW, SERVER_RUNNING, SERVER_SHUT_DOWN } ServerState;

typedef struct {
    Text input, output;
    ServerState state;
    bool exited;
    struct {
        bool action_literals, preferred_actions, symbol_trees, related_places, file_watchers;
    } client_takes;
    Workspace workspace;
    Names published; /* the URIs whose diagnostics the client holds */
    int error_code;  /* of the request in hand */
    Phrase error;
} Server;

MUST_CHECK bool server_feed(Server *server, Slice bytes);
void server_free(Server *server);

#endif
