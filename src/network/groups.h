/* Named sets of nodes, each cut into one part or more. */
#ifndef CGC_NETWORK_GROUPS_H
#define CGC_NETWORK_GROUPS_H

#include "base/names.h"

typedef struct {
    bool is_random;
    Keys ids;           /* ascending */
    uint32_t *part_of;  /* for each of the IDs */
    uint32_t *by_part;  /* places in `ids`, part after part, ascending within each */
    VEC(uint32_t) ends; /* where each part ends in `by_part` */
} Group;

typedef struct {
    Names names;
    VEC(Group) groups; /* that of name number n is at n - 1 */
} Groups;

typedef struct {
    uint64_t smallest, largest; /* the size of a part; at least 1 */
    bool shuffle;
    uint64_t seed;
} Split;

/* Cuts a group that has its IDs. */
MUST_CHECK bool split_group(Group *group, Split split);

/* A stretch of a group's members, in ascending order. */
typedef struct {
    const Group *group;
    const uint32_t *places; /* NULL for the whole group */
    size_t count;
} Part;

/* Parts count from 1 to `ends.count`, and 0 is the whole group. */
Part group_part(const Group *group, size_t number);

static inline uint64_t part_member(Part part, size_t index) {
    return part.group->ids.items[part.places ? part.places[index] : index];
}

void group_free(Group *group);
void groups_free(Groups *groups);

#endif
