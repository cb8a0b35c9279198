#include "fixture.h"

#include "base/descriptor.h"
#include "load/load.h"
#include "stream/link_stream.h"
#include "stream/time_stream.h"

#include <stdio.h>
#include <unistd.h>

static bool compile(Fixture *fixture, const char *name, Slice text, bool errors_only) {
    *fixture = (Fixture){.diagnostics = {.sources = &fixture->sources}};
    for (Code code = 0; code < CODE_COUNT; code++)
        fixture->diagnostics.silenced[code] =
            errors_only && code_severity(code) == SEVERITY_WARNING && code != CODE_TOO_FEW_MEMBERS;
    Load load = {.scenario = {.sources = &fixture->sources, .diagnostics = &fixture->diagnostics}};
    Inflow inflow = inflow_from_memory(text);
    int error = load_network(&load, name, &inflow, &fixture->network);
    inflow_free(&inflow);
    return error == 0;
}

bool fixture_try(Fixture *fixture, Slice text) {
    return compile(fixture, "test.cg", text, false);
}

void fixture_load(Fixture *fixture, const char *text) {
    REQUIRE(compile(fixture, "test.cg", slice_of(text), true));
}

bool fixture_try_data(Fixture *fixture, const char *text) {
    return compile(fixture, "test", slice_of(text), false);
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

static int compare_contacts(const void *a, const void *b) {
    return compare_by_time(a, b);
}

void sort_by_time(Contacts *contacts) {
    if (contacts->count)
        qsort(contacts->items, contacts->count, sizeof(Contact), compare_contacts);
}

Contacts contacts_by_pair(const Network *network) {
    Contacts all = {0};
    LinkStream stream;
    link_stream_open(&stream, network, (LinkOptions){.by_direction = true, .by_layer = true});
    Link before = {0};
    for (Link link; link_stream_next(&stream, &link); before = link) {
        REQUIRE(before.u < link.u || (before.u == link.u && before.v <= link.v));
        size_t first = all.count;
        for (Interval next; link_stream_read(&stream, &next);) {
            Contact contact = {next.start, next.end, 1, link.u, link.v, link.layer, link.direction};
            REQUIRE(all.count == first || compare_by_time(&all.items[all.count - 1], &contact) < 0);
            REQUIRE(VEC_PUSH(&all, contact));
        }
        REQUIRE(all.count > first);
    }
    REQUIRE(link_stream_close(&stream));
    sort_by_time(&all);
    return all;
}
