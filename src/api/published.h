/* Diagnostics as cgc.h shows them: copies, which need neither their list nor the files. */
#ifndef CGC_API_PUBLISHED_H
#define CGC_API_PUBLISHED_H

#include "cgc.h"
#include "diagnostics/diagnostics.h"

typedef struct {
    VEC(cgc_diagnostic *) list;
    Arena arena;
} Published;

MUST_CHECK bool publish(Published *published, const Diagnostics *list);
void published_free(Published *published);

#endif
