/* PROBABILITY: each pair meets at each occurrence independently. */
#ifndef CGC_NETWORK_RANDOM_RULE_H
#define CGC_NETWORK_RANDOM_RULE_H

#include "network/rule.h"
#include "random/chance.h"

/* Its parameters are a Chance. */
extern const RuleKind random_rule;

#endif
