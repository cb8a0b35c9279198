#include "diagnostics/fix.h"

static int compare_fixes(const void *left, const void *right) {
    Span a = (*(const Diagnostic *const *)left)->edits->span;
    Span b = (*(const Diagnostic *const *)right)->edits->span;
    return a.begin != b.begin ? COMPARE(a.begin, b.begin) : COMPARE(b.end, a.end);
}

size_t apply_safe_fixes(const Diagnostics *list, const Source *source, Text *fixed) {
    VEC(const Diagnostic *) fixes = {0};
    for (size_t i = 0; i < list->kept.count; i++) {
        const Diagnostic *diagnostic = list->kept.items[i];
        if (diagnostic->is_safe && diagnostic->edits &&
            source_at(list->sources, diagnostic->span.begin) == source)
            fixed->failed |= !VEC_PUSH(&fixes, diagnostic);
    }
    if (fixes.count)
        qsort(fixes.items, fixes.count, sizeof *fixes.items, compare_fixes);
    size_t applied = 0;
    uint32_t copied = source->base;
    for (size_t i = 0; i < fixes.count; i++) {
        if (fixes.items[i]->edits->span.begin < copied)
            continue;
        for (const Edit *edit = fixes.items[i]->edits; edit; edit = edit->next) {
            text_append(fixed, span_text(list->sources, (Span){copied, edit->span.begin}));
            text_add(fixed, edit->replacement);
            copied = edit->span.end;
        }
        applied++;
    }
    text_append(fixed, slice_from(text_slice(&source->text), copied - source->base));
    VEC_FREE(&fixes);
    return applied;
}
