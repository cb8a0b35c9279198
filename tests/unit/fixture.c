#include "fixture.h"

#include "front/scenario.h"
#include "network/time_stream.h"

#include <stdio.h>
#include <unistd.h>

static bool compile(Fixture *fixture, Slice text, bool errors_only) {
    *fixture = (Fixture){.diagnostics = {.sources = &fixture->sources}};
    for (Code code = 0; code < CODE_COUNT; code++)
        fixture->diagnostics.silenced[code] =
            errors_only && code_severity(code) == SEVERITY_WARNING && code != CODE_TOO_FEW_MEMBERS;
    Scenario scenario = {.sources = &fixture->sources, .diagnostics = &fixture->diagnostics};
    Source *source = NULL;
    return sources_add(&fixture->sources, "test.cg", text, &source) == 0 &&
           compile_scenario(&scenario, source, &fixture->network);
}

bool fixture_try(Fixture *fixture, Slice text) {
    return compile(fixture, text, false);
}

void fixture_load(Fixture *fixture, const char *text) {
    REQUIRE(compile(fixture, slice_of(text), true));
}

void fixture_free(Fixture *fixture) {
    network_free(&fixture->network);
    diagnostics_free(&fixture->diagnostics);
    sources_free(&fixture->sources);
    text_free(&fixture->result);
}

const char *fixture_codes(Fixture *fixture) {
    text_clear(&fixture->result);
    for (size_t i = 0; i < fixture->diagnostics.kept.count; i++) {
        const Diagnostic *diagnostic = fixture->diagnostics.kept.items[i];
        Position position;
        REQUIRE(locate(&fixture->sources, MAX(diagnostic->span.begin, 1), &position));
        text_printf(&fixture->result, "%s%zu:%zu %s", i ? "\n" : "", position.line, position.column,
                    code_name(diagnostic->code));
    }
    return text_string(&fixture->result);
}

const char *fixture_render(Fixture *fixture, const Renderer *renderer) {
    Rendering rendering = {.renderer = renderer};
    rendering_begin(&rendering);
    rendering_add(&rendering, &fixture->diagnostics, 0);
    rendering_end(&rendering);
    text_free(&fixture->result);
    fixture->result = rendering.text;
    return rendering.text.failed ? NULL : text_string(&fixture->result);
}

const char *fixture_write(Fixture *fixture, const Backend *backend) {
    FILE *file = tmpfile();
    REQUIRE(file);
    Sink sink;
    bool ok = sink_open(&sink, fileno(file), false);
    if (ok) {
        write_network(&(WriteJob){.backend = backend,
                                  .options = fixture->options,
                                  .network = &fixture->network,
                                  .sink = &sink,
                                  .diagnostics = &fixture->diagnostics});
        ok = sink_close(&sink) == 0 && !fixture->diagnostics.out_of_memory;
    }
    text_clear(&fixture->result);
    REQUIRE(lseek(fileno(file), 0, SEEK_SET) == 0);
    ok = ok && read_all(fileno(file), SIZE_MAX, &fixture->result) == 0;
    REQUIRE(fclose(file) == 0);
    return ok ? text_string(&fixture->result) : NULL;
}

Contacts contacts_by_time(const Network *network) {
    Contacts all = {0};
    TimeStream stream;
    time_stream_open(&stream, network, NULL);
    for (Batch batch; time_stream_read(&stream, &batch);) {
        REQUIRE(VEC_RESERVE(&all, batch.count));
        for (size_t i = 0; i < batch.count; i++)
            all.items[all.count++] = batch.items[i];
    }
    REQUIRE(time_stream_close(&stream));
    return all;
}
