/* cgc lsp: connects the language server to standard input and output. */
#include "cli/command.h"
#include "lsp/server.h"

#include <errno.h>
#include <malloc.h>
#include <unistd.h>

/* Clients pass these unasked. The server ends with its input, so it need not watch their process.
 */
typedef struct {
    bool stdio;
    const char *client;
} LspOptions;

static const Option rows[] = {
    {"stdio", NULL, &flag_type, .field = offsetof(LspOptions, stdio)},
    {"clientProcessId", "PID", &word_type, .field = offsetof(LspOptions, client)},
};
static const OptionTable options = OPTION_TABLE(TOPIC_OWN, LspOptions, rows);

static Status serve(Server *server) {
    while (!server->exited) {
        char buffer[65536];
        ssize_t got = read(STDIN_FILENO, buffer, sizeof buffer);
        if (got == 0)
            break;
        if (got < 0 && errno != EINTR)
            return fail("cannot read standard input: %s", strerror(errno));
        if (!server_feed(server, (Slice){buffer, (size_t)MAX(got, 0)}))
            return fail_for_memory();
        if (print_text(STDOUT_FILENO, &server->output) != STATUS_DONE)
            return STATUS_FAILED;
    }
    /* The protocol asks for 1 when the client leaves without `shutdown`. */
    return server->state == SERVER_SHUT_DOWN ? STATUS_DONE : STATUS_BAD_INPUT;
}

/* Each edit frees and builds the same again, and fresh pages from the system cost more than that.
 */
static void keep_freed_memory(void) {
#ifdef M_TRIM_THRESHOLD
    enum { KEPT = 32 << 20 };
    (void)mallopt(M_MMAP_THRESHOLD, KEPT);
    (void)mallopt(M_TRIM_THRESHOLD, KEPT);
#endif
}

static Status run_lsp(const Call *call) {
    if (call->operands.count)
        return fail_usage(call, "the server takes no files; the editor sends them");
    keep_freed_memory();
    Server server = {0};
    Status status = serve(&server);
    server_free(&server);
    return status;
}

const Command lsp_command = {
    .name = "lsp",
    .operands = "",
    .summary = "Serve an editor through the Language Server Protocol",
    .example = "cgc lsp",
    .own = &options,
    .run = run_lsp,
};
