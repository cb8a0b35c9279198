/* The canonical spelling of a scenario. It changes case, spacing and the order of clauses, and
 * never a value, so the output and the random draws stay as they were. */
#ifndef CGC_FRONT_SYNTAX_FORMAT_H
#define CGC_FRONT_SYNTAX_FORMAT_H

#include "diagnostics/diagnostics.h"

/* Syntax errors are reported, and then `formatted` is of no use. */
MUST_CHECK bool format_scenario(Source *source, Diagnostics *diagnostics, Text *formatted);

#endif
