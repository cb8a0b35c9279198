/* The steps that make a group. Each works inside every part. Stored scenarios rest on their draws,
 * so those may never change. All fail only when memory runs out. */
#ifndef CGC_NETWORK_REGROUP_H
#define CGC_NETWORK_REGROUP_H

#include "network/groups.h"
#include "random/distribution.h"

/* Gives a group that has only its IDs one part with them all, or none if there are none. */
MUST_CHECK bool make_one_part(Group *group);
/* These add a part to a group that has its IDs, which include the part's. */
MUST_CHECK bool add_part_like(Group *group, Part part);
MUST_CHECK bool add_part_of_range(Group *group, uint64_t first, uint64_t last);

/* `keep` has a flag for each ID. Parts keep their numbers, even when nobody is left. */
MUST_CHECK bool keep_members(Group *group, const bool *keep);

typedef struct {
    bool is_share;
    double percent;
    uint64_t count; /* a smaller part is kept whole */
} SampleSize;

/* Keeps those who rank first by a key of the seed and their ID, so samples are nested. */
MUST_CHECK bool sample_members(Group *group, SampleSize size, uint64_t seed);

typedef struct {
    uint64_t smallest, largest; /* the size of a part; at least 1 */
    const Distribution *sizes;  /* in their place, unless NULL */
    bool shuffle;
    uint64_t seed;
} Split;

MUST_CHECK bool split_parts(Group *group, Split split);

/* Cuts each part by `ranks`, which has one for each ID. A part comes of each rank that is there,
 * and of each below `forced_ranks`. `origins` gets the old part, from 0, times 2^32 plus the rank.
 */
MUST_CHECK bool divide_parts(Group *group, const uint32_t *ranks, uint32_t forced_ranks,
                             Keys *origins);

/* Adds the ascending IDs to the parts, of which there must be one: in turn, or with a seed at
 * random. */
MUST_CHECK bool deal_members(Group *group, const Keys *newcomers, const uint64_t *seed);

#endif
