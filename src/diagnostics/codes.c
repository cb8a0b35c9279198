#include "diagnostics/codes.h"

static const struct {
    const char *name;
    Severity severity;
} codes[] = {
#define CODE(identifier, name, severity) {name, SEVERITY_##severity},
#include "diagnostics/codes.def"
#undef CODE
};

const char *code_name(Code code) {
    return codes[code].name;
}

Severity code_severity(Code code) {
    return codes[code].severity;
}

const char *severity_name(Severity severity) {
    return severity == SEVERITY_ERROR ? "error" : "warning";
}
