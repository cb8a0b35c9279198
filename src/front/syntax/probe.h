/* Tells a scenario from a data file. */
#ifndef CGC_FRONT_SYNTAX_PROBE_H
#define CGC_FRONT_SYNTAX_PROBE_H

#include "formats/format.h"

Probe probe_scenario;

#endif
