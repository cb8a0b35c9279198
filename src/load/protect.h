/* Keeps an output from replacing what a user has written or collected. */
#ifndef CGC_LOAD_PROTECT_H
#define CGC_LOAD_PROTECT_H

#include "base/refusal.h"
#include "io/source.h"

/* Refuses one of the inputs, and any scenario. "-" is standard output. */
bool check_may_replace(const char *path, const Sources *inputs, Refusal *refusal);

#endif
