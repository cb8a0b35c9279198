/* The bytes go to a running server twice: raw and in pieces, and then framed, a line a message. */
#include "exercise.h"
#include "lsp/framing.h"
#include "lsp/server.h"

static void serve(Slice bytes, size_t piece) {
    Text start = {0};
    Server server = {0};
    add_message(&start, slice_of("{\"id\": 0, \"method\": \"initialize\"}"));
    bool ok = server_feed(&server, text_slice(&start));
    for (size_t at = 0; ok && at < bytes.length; at += piece)
        ok = server_feed(&server, (Slice){bytes.bytes + at, MIN(piece, bytes.length - at)});
    if (!ok)
        abort();
    server_free(&server);
    text_free(&start);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Slice rest = {(const char *)data, size};
    if (is_out_of_bounds(rest))
        return 0;
    serve(rest, 1 + size % 50);
    Text framed = {0};
    for (Slice line; split_off(&rest, '\n', &line);)
        add_message(&framed, line);
    serve(text_slice(&framed), 4096);
    text_free(&framed);
    return 0;
}
