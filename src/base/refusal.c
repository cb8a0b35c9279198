#include "base/refusal.h"

#include <stdio.h>

VPRINTF_LIKE(3)
static void fill_in(Refusal *refusal, bool is_misuse, const char *format, va_list arguments) {
    refusal->is_misuse = is_misuse;
    (void)vsnprintf(refusal->text, sizeof refusal->text, format, arguments);
}

bool refuse(Refusal *refusal, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fill_in(refusal, false, format, arguments);
    va_end(arguments);
    return false;
}

bool refuse_misuse(Refusal *refusal, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fill_in(refusal, true, format, arguments);
    va_end(arguments);
    return false;
}

bool refuse_unknown(Refusal *refusal, const char *what, Slice name, const char *nearest) {
    if (nearest && *nearest)
        return refuse(refusal, "there is no %s `%s`; did you mean `%s`?", what, excerpt(name).text,
                      excerpt(slice_of(nearest)).text);
    return refuse(refusal, "there is no %s `%s`", what, excerpt(name).text);
}
