#include "network/groups.h"

#include "random/chance.h"

bool split_group(Group *group, Split split) {
    uint32_t count = (uint32_t)group->ids.count;
    uint64_t state = split.seed;
    group->is_random = split.shuffle || split.smallest < split.largest;
    uint32_t *part_of = group->part_of = NEW_ARRAY(uint32_t, count);
    group->by_part = NEW_ARRAY(uint32_t, count);
    if (!part_of || !group->by_part)
        return false;
    /* Until the last loop moves them on, `ends` holds where the parts begin. */
    for (uint32_t at = 0; at < count;) {
        uint64_t size = split.smallest + random_below(&state, split.largest - split.smallest + 1);
        if (!VEC_PUSH(&group->ends, at))
            return false;
        for (; size && at < count; size--)
            part_of[at++] = (uint32_t)group->ends.count - 1;
    }
    for (uint32_t left = count; split.shuffle && left > 1; left--) {
        uint64_t other = random_below(&state, left);
        uint32_t part = part_of[other];
        part_of[other] = part_of[left - 1];
        part_of[left - 1] = part;
    }
    for (uint32_t i = 0; i < count; i++)
        group->by_part[group->ends.items[part_of[i]]++] = i;
    return true;
}

Part group_part(const Group *group, size_t number) {
    if (number == 0)
        return (Part){group, NULL, group->ids.count};
    uint32_t begin = number > 1 ? group->ends.items[number - 2] : 0;
    return (Part){group, group->by_part + begin, group->ends.items[number - 1] - begin};
}

void group_free(Group *group) {
    VEC_FREE(&group->ids);
    free(group->part_of);
    free(group->by_part);
    VEC_FREE(&group->ends);
}

void groups_free(Groups *groups) {
    for (size_t i = 0; i < groups->groups.count; i++)
        group_free(&groups->groups.items[i]);
    VEC_FREE(&groups->groups);
    names_free(&groups->names);
}
