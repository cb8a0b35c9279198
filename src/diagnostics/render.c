#include "diagnostics/render.h"

const Renderer *renderer_at(size_t index) {
    static const Renderer *const renderers[] = {&pretty_renderer, &gcc_renderer, &json_renderer,
                                                &sarif_renderer};
    return index < COUNT_OF(renderers) ? renderers[index] : NULL;
}

void rendering_begin(Rendering *rendering) {
    if (rendering->renderer->begin)
        rendering->renderer->begin(rendering);
}

void rendering_add(Rendering *rendering, const Diagnostics *list, size_t first) {
    for (size_t i = first; i < list->kept.count; i++) {
        rendering->renderer->add(rendering, list->kept.items[i]);
        rendering->rendered++;
    }
}

void rendering_end(Rendering *rendering) {
    if (rendering->renderer->end)
        rendering->renderer->end(rendering);
}

bool locate_span(Rendering *rendering, const Diagnostics *list, Span span, Position *begin,
                 Position *end) {
    bool found = locate(list->sources, MAX(span.begin, 1), begin) &&
                 locate(list->sources, MAX(span.end, 1), end);
    rendering->text.failed |= !found;
    return found;
}
