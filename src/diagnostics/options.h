/* The options about diagnostics. */
#ifndef CGC_DIAGNOSTICS_OPTIONS_H
#define CGC_DIAGNOSTICS_OPTIONS_H

#include "diagnostics/codes.h"
#include "options/types.h"

extern const OptionTable error_limit_options; /* uint64_t */
extern const OptionTable allow_options;       /* bool[CODE_COUNT] */
extern const OptionTable renderer_options;    /* const Renderer * */

bool find_code(Slice name, Code *code, Refusal *refusal);

#endif
