/* A recording that is played at each occurrence. Its rows have a place for each contact, so a
 * partner may stand in one several times, and a node in its own. */
#ifndef CGC_NETWORK_RECORDED_RULE_H
#define CGC_NETWORK_RECORDED_RULE_H

#include "network/rule.h"

typedef struct {
    const Interval *times;  /* row after row, counted from the start of an occurrence */
    const uint32_t *firsts; /* by the number of a row: where its times begin */
    Leeway leeway;
} Recording;

/* Its parameters are a Recording, and it is steady. */
extern const RuleKind recorded_rule;

#endif
