#include "base/real.h"

#include <locale.h>
#include <math.h>

/* A program that links the library may have set any locale. Asking for "C" allocates nothing. */
static locale_t enter_c_locale(void) {
    return uselocale(newlocale(LC_ALL_MASK, "C", (locale_t)0));
}

static void leave_c_locale(locale_t before) {
    locale_t ours = uselocale(before);
    if (ours != before)
        freelocale(ours);
}

bool parse_real(Slice text, double *value) {
    char copy[400];
    if (text.length == 0 || text.length >= sizeof copy)
        return false;
    memcpy(copy, text.bytes, text.length);
    copy[text.length] = '\0';
    if (strspn(copy, "0123456789+-.eE") != text.length)
        return false;
    char *end = NULL;
    locale_t before = enter_c_locale();
    *value = strtod(copy, &end);
    leave_c_locale(before);
    return *end == '\0' && isfinite(*value);
}

Phrase format_real(double value) {
    if (is_whole(value))
        return phrase("%lld", (long long)value);
    Phrase text = {{0}};
    locale_t before = enter_c_locale();
    for (int digits = 15; digits <= 17; digits++) {
        text = phrase("%.*g", digits, value);
        if (strtod(text.text, NULL) == value)
            break;
    }
    leave_c_locale(before);
    return text;
}
