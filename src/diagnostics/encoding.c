#include "diagnostics/encoding.h"

static void offer_encoding(Diagnostic *diagnostic, const Encoding *encoding) {
    if (encoding->rival)
        add_help(diagnostic, "it may be %s; if so, give `--encoding %s`", encoding->rival,
                 encoding->rival);
    else
        add_help(
            diagnostic,
            "if names come out wrong, give the file's own with `--encoding`, or save it as UTF-8");
}

void report_damage(Diagnostics *list, Span span, const Encoding *encoding) {
    Diagnostic *diagnostic = report(list, CODE_INVALID_ENCODING, span,
                                    "the file is %s, but this part is not", encoding->name);
    if (encoding->is_in_doubt)
        offer_encoding(diagnostic, encoding);
    else
        add_help(diagnostic, "type it again, and save the file as UTF-8; or name another encoding "
                             "with `--encoding`");
}

/* The first character beyond ASCII, or else the file as a whole. */
static Span first_sign(const Source *source) {
    Slice text = text_slice(&source->text);
    for (size_t at = 0, begin = 0; (begin = at) < text.length;)
        if (next_character(text, &at) > 0x7F)
            return (Span){source->base + (uint32_t)begin, source->base + (uint32_t)at};
    return (Span){source->base, source->base};
}

void warn_of_assumed_encodings(Diagnostics *list, size_t first_source) {
    for (size_t i = first_source; i < list->sources->files.count; i++) {
        const Source *source = list->sources->files.items[i];
        const Encoding *encoding = &source->encoding;
        if (!encoding->is_in_doubt)
            continue;
        Diagnostic *diagnostic =
            report(list, CODE_ASSUMED_ENCODING, first_sign(source),
                   "this file is not Unicode, and is read as %s", encoding->name);
        offer_encoding(diagnostic, encoding);
        add_help(diagnostic, "`--encoding %s` confirms the guess", encoding->name);
    }
}
