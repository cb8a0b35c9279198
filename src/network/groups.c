#include "network/groups.h"

#include "network/node_name.h"

Part group_part(const Group *group, size_t number) {
    if (number == 0)
        return (Part){group, NULL, group->ids.count};
    uint32_t begin = number > 1 ? group->ends.items[number - 2] : 0;
    return (Part){group, group->by_part.count ? group->by_part.items + begin : NULL,
                  group->ends.items[number - 1] - begin};
}

size_t largest_part(const Group *group) {
    size_t largest = 0;
    for (size_t number = 1; number <= group->ends.count; number++)
        largest = MAX(largest, group_part(group, number).count);
    return largest;
}

size_t find_named_part(const Group *group, const Attributes *attributes, Slice name, Text *spelling,
                       size_t *number) {
    Text own = {0};
    size_t count = 0;
    name = canonical_name(name, spelling);
    for (size_t i = group->names.count; name.length && i > 0; i--) {
        Slice text = value_numbered(attributes, part_name(group, i)).text;
        if (slice_equals(is_ascii(text) ? text : canonical_name(text, &own), name)) {
            *number = i;
            count++;
        }
    }
    spelling->failed |= own.failed;
    text_free(&own);
    return count;
}

void group_free(Group *group) {
    VEC_FREE(&group->ids);
    VEC_FREE(&group->by_part);
    VEC_FREE(&group->names);
    VEC_FREE(&group->ends);
}

void groups_free(Groups *groups) {
    for (size_t i = 0; i < groups->groups.count; i++)
        group_free(&groups->groups.items[i]);
    VEC_FREE(&groups->groups);
    names_free(&groups->names);
}
