/* Options as cgc.h takes them: names and values in turn. */
#ifndef CGC_API_NAMED_OPTIONS_H
#define CGC_API_NAMED_OPTIONS_H

#include "options/options.h"

typedef struct {
    OptionSet set;
    Arena values; /* copies, since fields borrow them */
} NamedOptions;

bool set_named_options(NamedOptions *bound, const char *const *options, Refusal *refusal);
void named_options_free(NamedOptions *bound);

#endif
