/* Random rules beyond one chance for all: chances by part, by weight or from a matrix, pairs that
 * are drawn once, and contacts with lengths of their own.
 *
 * A place is that of a partner among all the rule's partners, before any selection. */
#ifndef CGC_NETWORK_SAMPLED_RULE_H
#define CGC_NETWORK_SAMPLED_RULE_H

#include "network/rule.h"
#include "random/distribution.h"
#include "random/pool.h"

typedef struct {
    double weight;
    uint32_t first; /* the place at which the row begins */
    uint32_t lane;  /* that its node belongs to */
} RowFacts;

typedef struct {
    const RowFacts *rows; /* by the row's number; NULL if all rows are drawn alike */
    Pool pool;
    const Odds *odds; /* for each lane, or with a matrix for each two */

    /* With a matrix, each part is a lane. Otherwise these are NULL, and positions are places. */
    const uint32_t *places; /* by position */
    const uint32_t *marks;  /* after each lane_count places: the position reached in each lane */

    const uint32_t *parts; /* by place, if only different parts meet */
    bool is_fixed;
    double thinning;                /* the chance that a drawn pair meets */
    Length length;                  /* zero if contacts last the whole occurrence */
    uint64_t salt;                  /* for those two */
    double drawn_share, kept_share; /* of all places, on average */
} Sampling;

/* The parameters are a Sampling. The second is for one with a length. */
extern const RuleKind sampled_rule, lasting_rule;

#endif
