/* Every diagnostic that cgc can give. Names are a promise to scripts: add, but never rename. */
#ifndef CGC_DIAGNOSTICS_CODES_H
#define CGC_DIAGNOSTICS_CODES_H

#include "base/text.h"

typedef enum { SEVERITY_ERROR, SEVERITY_WARNING, SEVERITY_COUNT } Severity;

typedef enum {
#define CODE(identifier, name, level, explanation) CODE_##identifier,
#include "diagnostics/codes.def"
#undef CODE
    CODE_COUNT
} Code;

const char *code_name(Code code);
const char *code_explanation(Code code);
Severity code_severity(Code code);
bool code_is_lint(Code code);
const char *severity_name(Severity severity);

/* CODE_COUNT if there is none of that name. */
Code code_named(Slice name);
/* The name that a misspelt one most likely meant, or NULL. */
const char *nearest_code(Slice name);

#endif
