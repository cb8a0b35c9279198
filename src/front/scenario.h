/* The front end: from a scenario's text to a network, in one pass.
 *
 * Each line is parsed, checked and lowered before the next. A faulty line gets one error and is
 * left out, so the network is always what the good lines give. */
#ifndef CGC_FRONT_SCENARIO_H
#define CGC_FRONT_SCENARIO_H

#include "base/progress.h"
#include "diagnostics/diagnostics.h"
#include "front/outline.h"
#include "front/sema/scope.h"
#include "network/network.h"

typedef struct {
    Sources *sources; /* gets the included files */
    Diagnostics *diagnostics;
    Progress *progress;
    OptionalCount seed;      /* overrides SEED */
    Words overrides;         /* of parameters, each as name=VALUE */
    bool *defined_overrides; /* unless NULL, those that it defines are flagged, and others pass */
    Outline *outline;        /* may be NULL */
    OpenTexts open_texts;
    bool has_draws;           /* result: beside those of rules and groups */
    uint64_t seed_used;       /* result */
    uint64_t rule_count;      /* result */
    uint64_t dependent_lines; /* result: left out only because a line that they need is faulty */
} Scenario;

/* Free the network whatever this returns. Mistakes in the text are diagnostics, not failures. */
MUST_CHECK bool compile_scenario(Scenario *scenario, Source *source, Network *network);

#endif
