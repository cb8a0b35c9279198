#include "fixture.h"

#include "base/descriptor.h"
#include "stream/link_stream.h"
#include "stream/time_stream.h"

#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

static bool compile(Fixture *fixture, const char *name, Slice text, bool errors_only) {
    *fixture = (Fixture){0};
    load_begin(&fixture->load);
    for (Code code = 0; code < CODE_COUNT; code++)
        fixture->load.diagnostics.silenced[code] =
            errors_only && code_severity(code) == SEVERITY_WARNING && code != CODE_TOO_FEW_MEMBERS;
    return load_memory(&fixture->load, name, text, &(LoadOptions){0}, &(Refusal){0});
}

bool fixture_try(Fixture *fixture, Slice text) {
    return compile(fixture, "test.cg", text, false);
}

void fixture_load(Fixture *fixture, const char *text) {
    REQUIRE(compile(fixture, "test.cg", slice_of(text), true));
}

bool fixture_try_data(Fixture *fixture, const char *text) {
    return fixture_try_bytes(fixture, slice_of(text));
}

bool fixture_try_bytes(Fixture *fixture, Slice bytes) {
    return compile(fixture, "test", bytes, false);
}

void fixture_free(Fixture *fixture) {
    load_free(&fixture->load);
    text_free(&fixture->result);
}

const char *fixture_codes(Fixture *fixture) {
    text_clear(&fixture->result);
    for (size_t i = 0; i < fixture->load.diagnostics.kept.count; i++) {
        const Diagnostic *diagnostic = fixture->load.diagnostics.kept.items[i];
        Position position;
        REQUIRE(locate(&fixture->load.sources, MAX(diagnostic->span.begin, 1), &position));
        text_printf(&fixture->result, "%s%zu:%zu %s", i ? "\n" : "", position.line, position.column,
                    code_name(diagnostic->code));
    }
    return text_string(&fixture->result);
}

const char *fixture_render(Fixture *fixture, const Renderer *renderer) {
    Rendering rendering = {.renderer = renderer};
    rendering_begin(&rendering);
    rendering_add(&rendering, &fixture->load.diagnostics, 0);
    rendering_end(&rendering);
    text_free(&fixture->result);
    fixture->result = rendering.text;
    return rendering.text.failed ? NULL : text_string(&fixture->result);
}

const char *fixture_write(Fixture *fixture, const Format *format) {
    FILE *file = tmpfile();
    REQUIRE(file);
    Sink sink;
    bool ok = sink_open(&sink, fileno(file), false);
    if (ok) {
        write_network(&(WriteJob){.format = format,
                                  .options = fixture->options,
                                  .network = &fixture->load.network,
                                  .sink = &sink,
                                  .diagnostics = &fixture->load.diagnostics});
        ok = sink_close(&sink) == 0 && !fixture->load.diagnostics.out_of_memory;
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
            Contact contact = {next.start, next.end,   next.value,    link.u,
                               link.v,     link.layer, link.direction};
            /* Only cuts can leave two that are equal. */
            REQUIRE(all.count == first || compare_by_time(&all.items[all.count - 1], &contact) <
                                              network->cuts.are_in_force);
            REQUIRE(VEC_PUSH(&all, contact));
        }
        REQUIRE(all.count > first);
    }
    REQUIRE(link_stream_close(&stream));
    sort_by_time(&all);
    return all;
}

int file_holding(const char *text) {
    int file = memfd_create("table", 0);
    REQUIRE(file >= 0 && write(file, text, strlen(text)) == (ssize_t)strlen(text));
    return file;
}
