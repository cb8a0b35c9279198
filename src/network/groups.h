/* Named sets of nodes, each cut into one part or more. */
#ifndef CGC_NETWORK_GROUPS_H
#define CGC_NETWORK_GROUPS_H

#include "network/attributes.h"

/* A part may be empty, and parts may share members. */
typedef struct {
    bool is_random;
    Keys ids;        /* ascending */
    Numbers by_part; /* places in `ids`, part after part, ascending within each */
    Numbers ends;    /* where each part ends in `by_part` */
    Numbers names;   /* of the parts, as values of attributes, or 0; empty if none has one */
} Group;

typedef struct {
    Names names;
    VEC(Group) groups; /* that of name number n is at n - 1 */
} Groups;

/* A stretch of a group's members, in ascending order. */
typedef struct {
    const Group *group;
    const uint32_t *places; /* NULL for the whole group */
    size_t count;
} Part;

/* Parts count from 1 to `ends.count`, and 0 is the whole group. */
Part group_part(const Group *group, size_t number);

/* NULL if there is none. */
static inline const Group *group_named(const Groups *groups, Slice name) {
    uint32_t number = names_find(&groups->names, name);
    return number == NO_NAME || number == 0 ? NULL : &groups->groups.items[number - 1];
}

static inline uint64_t part_member(Part part, size_t index) {
    return part.group->ids.items[part.places ? part.places[index] : index];
}

static inline uint32_t part_name(const Group *group, size_t number) {
    return group->names.count ? group->names.items[number - 1] : 0;
}

static inline bool has_shared_members(const Group *group) {
    return group->by_part.count > group->ids.count;
}

size_t largest_part(const Group *group);

/* Counts the parts of that name, in any spelling, and gives the number of the first. `spelling` is
 * scratch, and tells of failure. */
size_t find_named_part(const Group *group, const Attributes *attributes, Slice name, Text *spelling,
                       size_t *number);

void group_free(Group *group);
void groups_free(Groups *groups);

#endif
