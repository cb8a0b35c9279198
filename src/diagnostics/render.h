/* The forms in which diagnostics are shown, as a table of small renderers. */
#ifndef CGC_DIAGNOSTICS_RENDER_H
#define CGC_DIAGNOSTICS_RENDER_H

#include "diagnostics/diagnostics.h"

/* Grows as diagnostics are added. The caller may print and clear `text` at any point. */
typedef struct {
    const struct Renderer *renderer;
    bool colour;
    size_t rendered;
    Text text;
} Rendering;

typedef struct Renderer {
    const char *name;
    void (*begin)(Rendering *rendering); /* may be NULL */
    void (*add)(Rendering *rendering, const Diagnostic *diagnostic);
    void (*end)(Rendering *rendering); /* may be NULL */
    bool is_for_people;                /* so colour, summaries and hints may go with it */
} Renderer;

extern const Renderer pretty_renderer, gcc_renderer, json_renderer, sarif_renderer;

/* NULL past the last. */
const Renderer *renderer_at(size_t index);

void rendering_begin(Rendering *rendering);
/* Adds the list's diagnostics from the one numbered `first`. */
void rendering_add(Rendering *rendering, const Diagnostics *list, size_t first);
void rendering_end(Rendering *rendering);

/* For renderers. An absent span is placed at the start of the first file. */
bool locate_span(Rendering *rendering, const Diagnostics *list, Span span, Position *begin,
                 Position *end);

#endif
