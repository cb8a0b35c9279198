/* The open documents, each analysed as a scenario of its own. */
#ifndef CGC_LSP_WORKSPACE_H
#define CGC_LSP_WORKSPACE_H

#include "front/scenario.h"

typedef struct {
    Sources sources;
    Diagnostics diagnostics;
    Outline outline;
    Network network;
} Compilation;

typedef struct {
    Text uri, path, text;
    FileIdentity identity;
    bool stale;
    Compilation compilation;
} Document;

/* What a column counts. */
typedef enum { UTF16_UNITS, UTF8_UNITS, UTF32_UNITS } Units;

typedef struct {
    VEC(Document *) documents;
    Units units;
} Workspace;

Document *workspace_find(const Workspace *workspace, Slice uri);
/* Returns the document, opened if need be, with no text. */
MUST_CHECK Document *workspace_open(Workspace *workspace, Slice uri);
void workspace_close(Workspace *workspace, Document *document);
/* Marks all that reads the document as stale; with NULL, everything. */
void workspace_touch(Workspace *workspace, const Document *document);
MUST_CHECK bool workspace_analyse(Workspace *workspace);
void workspace_free(Workspace *workspace);

/* An included file makes sense only as part of what includes it. This finds the compilation of the
 * outermost open document that reads the given one, and the document's source in it. */
const Compilation *compilation_for(const Workspace *workspace, const Document *document,
                                   Source **source);

/* The open document that a source was read from, or NULL. */
const Document *document_of(const Workspace *workspace, const Source *source);

#endif
