/* Tells a scenario from a data file. */
#ifndef CGC_FRONT_SYNTAX_PROBE_H
#define CGC_FRONT_SYNTAX_PROBE_H

#include "formats/format.h"
#include "io/source.h"

Probe probe_scenario;

/* For a file that should be a scenario: what else it is, such as "a table file", or empty. */
MUST_CHECK bool find_other_kind(Source *source, Phrase *kind);

/* Whether there is a regular file with a scenario at the path. */
bool holds_a_scenario(const char *path);

#endif
