#include "diagnostics/codes.h"

#include "base/suggest.h"

static const struct {
    const char *name;
    enum { LEVEL_ERROR, LEVEL_WARNING, LEVEL_LINT } level;
    const char *explanation;
} codes[] = {
#define CODE(identifier, name, level, explanation) {name, LEVEL_##level, explanation},
#include "diagnostics/codes.def"
#undef CODE
};

const char *code_name(Code code) {
    return codes[code].name;
}

const char *code_explanation(Code code) {
    return codes[code].explanation;
}

Severity code_severity(Code code) {
    return codes[code].level == LEVEL_ERROR ? SEVERITY_ERROR : SEVERITY_WARNING;
}

bool code_is_lint(Code code) {
    return codes[code].level == LEVEL_LINT;
}

const char *severity_name(Severity severity) {
    return severity == SEVERITY_ERROR ? "error" : "warning";
}

Code code_named(Slice name) {
    Code code = 0;
    while (code < CODE_COUNT && !slice_is(name, codes[code].name))
        code++;
    return code;
}

const char *nearest_code(Slice name) {
    Suggestion suggestion = {.typed = name};
    for (Code code = 0; code < CODE_COUNT; code++)
        suggest(&suggestion, codes[code].name);
    return suggestion.best;
}
