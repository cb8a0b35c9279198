#include "io/uri.h"

void text_add_uri(Text *uri, const char *path) {
    text_add(uri, *path == '/' ? "file://" : "");
    for (; *path; path++) {
        bool plain = is_letter(*path) || is_digit(*path) || is_one_of(*path, "/-._~");
        text_printf(uri, plain ? "%c" : "%%%02X", (unsigned char)*path);
    }
}

static int hex_value(char digit) {
    static const char digits[] = "0123456789abcdef";
    return is_one_of(ascii_lower(digit), digits)
               ? (int)(strchr(digits, ascii_lower(digit)) - digits)
               : -1;
}

void text_add_path_of_uri(Text *path, const char *uri) {
    const char *at = NULL;
    if (slice_starts_with(slice_of(uri), "file:/"))
        at = uri[6] == '/' ? strchr(uri + 7, '/') : uri + 5;
    if (!at)
        text_add(path, uri);
    for (; at && *at; at++) {
        bool escaped = *at == '%' && hex_value(at[1]) >= 0 && hex_value(at[2]) >= 0;
        text_repeat(path, (char)(escaped ? hex_value(at[1]) * 16 + hex_value(at[2]) : *at), 1);
        at += escaped ? 2 : 0;
    }
}
