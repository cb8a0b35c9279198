/* Every diagnostic that cgc can give. Names are a promise to scripts: add, but never rename. */
#ifndef CGC_DIAGNOSTICS_CODES_H
#define CGC_DIAGNOSTICS_CODES_H

typedef enum { SEVERITY_ERROR, SEVERITY_WARNING, SEVERITY_COUNT } Severity;

typedef enum {
#define CODE(identifier, name, severity) CODE_##identifier,
#include "diagnostics/codes.def"
#undef CODE
    CODE_COUNT
} Code;

const char *code_name(Code code);
Severity code_severity(Code code);
const char *severity_name(Severity severity);

#endif
