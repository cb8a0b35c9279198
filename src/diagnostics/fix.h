/* Applies the edits that cannot change the output. */
#ifndef CGC_DIAGNOSTICS_FIX_H
#define CGC_DIAGNOSTICS_FIX_H

#include "diagnostics/diagnostics.h"

/* Appends the source's text, with the safe fixes that lie in it, to `fixed`. Returns how many it
 * made. One that overlaps another is left for a further round. */
size_t apply_safe_fixes(const Diagnostics *list, const Source *source, Text *fixed);

#endif
