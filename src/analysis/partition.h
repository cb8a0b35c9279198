/* The selected nodes by the values of an attribute, or by the parts of a group. */
#ifndef CGC_ANALYSIS_PARTITION_H
#define CGC_ANALYSIS_PARTITION_H

#include "base/refusal.h"
#include "network/network.h"

typedef struct {
    uint32_t name;   /* the number of a value, or 0 */
    uint32_t number; /* in its group */
    uint32_t size;
} PartInfo;

/* Parts of a group may share members. None is empty. */
typedef struct {
    VEC(PartInfo) parts;
    Keys memberships; /* node << 32 | part, ascending */
    size_t *firsts;   /* where each node's begin, and their end */
    size_t left_out;  /* nodes in no part */
} Partition;

bool partition_by(const Network *network, const char *name, Partition *partition, Refusal *refusal);
void partition_free(Partition *partition);

/* Its name, or else its number, which is written into `buffer`. */
Value name_of_part(const Network *network, const PartInfo *part, Phrase *buffer);

#endif
