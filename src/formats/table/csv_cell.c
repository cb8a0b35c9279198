#include "formats/table/csv_cell.h"

bool looks_like_formula(Slice text) {
    size_t at = 0;
    while (at < text.length && is_one_of(text.bytes[at], "' "))
        at++;
    return at < text.length && is_one_of(text.bytes[at], "=+-@\t\r");
}

/* Beyond what the RFC asks, this quotes what readers would trim, split or take for a comment. */
static bool needs_quotes(Slice text) {
    for (size_t i = 0; i < text.length; i++)
        if (is_one_of(text.bytes[i], ",\";") || (unsigned char)text.bytes[i] < ' ')
            return true;
    return text.length && (is_one_of(text.bytes[0], "#%") || trim(text).length < text.length);
}

void text_add_csv_cell(Text *out, Slice text) {
    const char *quote = needs_quotes(text) ? "\"" : "";
    text_add(out, quote);
    if (looks_like_formula(text))
        text_add(out, "'");
    for (size_t i = 0; i < text.length; i++)
        text_repeat(out, text.bytes[i], text.bytes[i] == '"' ? 2 : 1);
    text_add(out, quote);
}
