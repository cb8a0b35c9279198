#include "formats/table/csv_cell.h"

bool is_comment(Slice line) {
    line = trim(line);
    return line.length && (line.bytes[0] == '#' || line.bytes[0] == '%' ||
                           (line.bytes[0] == '/' && slice_starts_with(line, "//")));
}

bool looks_like_formula(Slice text) {
    size_t at = 0;
    while (at < text.length && is_one_of(text.bytes[at], "' "))
        at++;
    return at < text.length && is_one_of(text.bytes[at], "=+-@\t\r");
}

/* Beyond what the RFC asks, this quotes what readers would trim, split, or take for a comment,
 * a repeated header or a byte-order mark. */
static bool needs_quotes(Slice text) {
    for (size_t i = 0; i < text.length; i++)
        if (is_one_of(text.bytes[i], ",\";") || (unsigned char)text.bytes[i] < ' ')
            return true;
    return is_comment(text) || trim(text).length < text.length || slice_is(text, FIRST_HEADING) ||
           slice_starts_with(text, "\xEF\xBB\xBF");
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
