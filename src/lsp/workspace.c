#include "lsp/workspace.h"

#include "io/uri.h"
#include "network/contact_limit.h"

enum { MOST_DIAGNOSTICS = 200 };

static void compilation_free(Compilation *compilation) {
    network_free(&compilation->network);
    VEC_FREE(&compilation->outline);
    diagnostics_free(&compilation->diagnostics);
    sources_free(&compilation->sources);
}

static void document_free(Document *document) {
    compilation_free(&document->compilation);
    text_free(&document->uri);
    text_free(&document->path);
    text_free(&document->text);
    free(document);
}

Document *workspace_find(const Workspace *workspace, Slice uri) {
    for (size_t i = 0; i < workspace->documents.count; i++)
        if (slice_equals(text_slice(&workspace->documents.items[i]->uri), uri))
            return workspace->documents.items[i];
    return NULL;
}

Document *workspace_open(Workspace *workspace, Slice uri) {
    Document *document = workspace_find(workspace, uri);
    if (document) {
        text_clear(&document->text);
        return document;
    }
    document = NEW(Document);
    if (!document)
        return NULL;
    text_append(&document->uri, uri);
    text_add_path_of_uri(&document->path, text_string(&document->uri));
    if (!document->uri.failed && !document->path.failed &&
        VEC_PUSH(&workspace->documents, document))
        return document;
    document_free(document);
    return NULL;
}

void workspace_close(Workspace *workspace, Document *document) {
    workspace_touch(workspace, document);
    size_t kept = 0;
    for (size_t i = 0; i < workspace->documents.count; i++)
        if (workspace->documents.items[i] != document)
            workspace->documents.items[kept++] = workspace->documents.items[i];
    workspace->documents.count = kept;
    document_free(document);
}

void workspace_free(Workspace *workspace) {
    for (size_t i = 0; i < workspace->documents.count; i++)
        document_free(workspace->documents.items[i]);
    VEC_FREE(&workspace->documents);
}

/* The source through which `reader` reads `document`, or NULL. */
static Source *source_in(const Document *reader, const Document *document) {
    const Sources *sources = &reader->compilation.sources;
    return reader == document && sources->files.count ? sources->files.items[0]
                                                      : find_source(sources, document->identity);
}

void workspace_touch(Workspace *workspace, const Document *document) {
    for (size_t i = 0; i < workspace->documents.count; i++) {
        Document *reader = workspace->documents.items[i];
        reader->stale |= !document || reader == document || source_in(reader, document);
    }
}

static bool find_open_text(void *context, FileIdentity identity, Slice *text) {
    const Workspace *workspace = context;
    for (size_t i = 0; i < workspace->documents.count; i++) {
        *text = text_slice(&workspace->documents.items[i]->text);
        if (same_file(workspace->documents.items[i]->identity, identity))
            return true;
    }
    return false;
}

static bool analyse(Workspace *workspace, Document *document) {
    Compilation *compilation = &document->compilation;
    compilation_free(compilation);
    compilation->diagnostics =
        (Diagnostics){.sources = &compilation->sources, .limit = MOST_DIAGNOSTICS};
    Scenario scenario = {.sources = &compilation->sources,
                         .diagnostics = &compilation->diagnostics,
                         .outline = &compilation->outline,
                         .open_texts = {find_open_text, workspace}};
    Source *source = NULL;
    if (document->text.failed || sources_add(&compilation->sources, text_string(&document->path),
                                             text_slice(&document->text), &source) != 0)
        return false;
    source->identity = document->identity;
    if (!compile_scenario(&scenario, source, &compilation->network))
        return false;
    (void)check_contact_limit(&compilation->network, DEFAULT_MAX_CONTACTS,
                              &compilation->diagnostics);
    document->stale = false;
    return !compilation->diagnostics.out_of_memory;
}

/* Whether a file that was read from the disk has changed there, of which no client need tell. */
static bool reads_changed_file(const Workspace *workspace, const Document *document) {
    const Sources *sources = &document->compilation.sources;
    for (size_t i = 1; i < sources->files.count; i++)
        if (!document_of(workspace, sources->files.items[i]) &&
            has_changed_on_disk(sources->files.items[i]))
            return true;
    return false;
}

bool workspace_analyse(Workspace *workspace) {
    /* Saving often makes a new file, so identities do not last. */
    for (size_t i = 0; i < workspace->documents.count; i++) {
        Document *document = workspace->documents.items[i];
        FileIdentity identity = identify_path(text_string(&document->path));
        if (identity.known && !same_file(identity, document->identity))
            workspace_touch(workspace, NULL);
        document->identity = identity;
        document->stale |= reads_changed_file(workspace, document);
    }
    bool ok = true;
    for (size_t i = 0; ok && i < workspace->documents.count; i++)
        ok = !workspace->documents.items[i]->stale ||
             analyse(workspace, workspace->documents.items[i]);
    return ok;
}

const Compilation *compilation_for(const Workspace *workspace, const Document *document,
                                   Source **source) {
    const Document *outermost = document;
    for (size_t i = 0; i < workspace->documents.count; i++) {
        const Document *reader = workspace->documents.items[i];
        if (reader->compilation.sources.files.count > outermost->compilation.sources.files.count &&
            source_in(reader, document))
            outermost = reader;
    }
    *source = source_in(outermost, document);
    return &outermost->compilation;
}

const Document *document_of(const Workspace *workspace, const Source *source) {
    for (size_t i = 0; i < workspace->documents.count; i++) {
        const Document *document = workspace->documents.items[i];
        const Sources *own = &document->compilation.sources;
        if (same_file(document->identity, source->identity) ||
            (own->files.count && own->files.items[0] == source))
            return document;
    }
    return NULL;
}
