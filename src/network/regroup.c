#include "network/regroup.h"

#include "base/sort.h"
#include "random/chance.h"

static bool end_part(Group *group) {
    return group->by_part.count < UINT32_MAX &&
           VEC_PUSH(&group->ends, (uint32_t)group->by_part.count);
}

bool add_part_of_range(Group *group, uint64_t first, uint64_t last) {
    const Keys *ids = &group->ids;
    size_t begin = seek_key(ids->items, ids->count, ids->count, first);
    size_t end = seek_key(ids->items, ids->count, begin, last + 1);
    if (!VEC_RESERVE(&group->by_part, end - begin))
        return false;
    for (size_t place = begin; place < end; place++)
        group->by_part.items[group->by_part.count++] = (uint32_t)place;
    return end_part(group);
}

bool make_one_part(Group *group) {
    return group->ids.count == 0 || add_part_of_range(group, 0, INT64_MAX);
}

bool add_part_like(Group *group, Part part) {
    if (!VEC_RESERVE(&group->by_part, part.count))
        return false;
    for (size_t i = 0, place = group->ids.count; i < part.count; i++) {
        place = seek_key(group->ids.items, group->ids.count, place, part_member(part, i));
        group->by_part.items[group->by_part.count++] = (uint32_t)place;
    }
    return end_part(group);
}

static bool drop_ids_without_part(Group *group) {
    uint32_t *moved = NEW_ARRAY(uint32_t, group->ids.count);
    if (!moved)
        return false;
    for (size_t i = 0; i < group->by_part.count; i++)
        moved[group->by_part.items[i]] = true;
    uint32_t kept = 0;
    for (size_t place = 0; place < group->ids.count; place++) {
        if (moved[place]) {
            group->ids.items[kept] = group->ids.items[place];
            moved[place] = kept++;
        }
    }
    group->ids.count = kept;
    for (size_t i = 0; i < group->by_part.count; i++)
        group->by_part.items[i] = moved[group->by_part.items[i]];
    free(moved);
    return true;
}

bool keep_members(Group *group, const bool *keep) {
    uint32_t kept = 0;
    for (size_t part = 0, at = 0; part < group->ends.count; part++) {
        for (; at < group->ends.items[part]; at++)
            if (keep[group->by_part.items[at]])
                group->by_part.items[kept++] = group->by_part.items[at];
        group->ends.items[part] = kept;
    }
    group->by_part.count = kept;
    return drop_ids_without_part(group);
}

/* The new parts of a group, while the old ones are still read. */
static void adopt_parts(Group *group, Group *parts) {
    VEC_FREE(&group->by_part);
    VEC_FREE(&group->ends);
    group->by_part = parts->by_part;
    group->ends = parts->ends;
}

bool sample_members(Group *group, SampleSize size, uint64_t seed) {
    Group sample = {0};
    Keys ranks = {0};
    Keys scratch = {0};
    bool ok = true;
    for (size_t number = 1; ok && number <= group->ends.count; number++) {
        Part part = group_part(group, number);
        uint64_t wanted =
            size.is_share ? (uint64_t)(((double)part.count * size.percent + 50) / 100) : size.count;
        for (ranks.count = 0; ok && ranks.count < part.count;)
            ok = VEC_PUSH(&ranks, hash_number(seed, part_member(part, ranks.count)));
        ok = ok && sort_keys(&ranks, 0, &scratch);
        for (size_t i = 0; ok && i < part.count; i++)
            if (wanted >= part.count ||
                hash_number(seed, part_member(part, i)) < ranks.items[wanted])
                ok = VEC_PUSH(&sample.by_part, part.places[i]);
        ok = ok && end_part(&sample);
    }
    adopt_parts(group, &sample);
    VEC_FREE(&ranks);
    VEC_FREE(&scratch);
    return ok && drop_ids_without_part(group);
}

static uint64_t draw_size(Split split, uint64_t *state) {
    if (!split.sizes)
        return split.smallest + random_below(state, split.largest - split.smallest + 1);
    double size = draw_from(split.sizes, state).number;
    return size < 1 ? 1 : size > UINT32_MAX ? UINT32_MAX : (uint64_t)(size + 0.5);
}

/* `part_of` is scratch for the members. */
static bool split_part(Part part, Split split, uint64_t state, uint32_t *part_of, Group *result) {
    uint32_t base = (uint32_t)result->by_part.count;
    /* Until the last loop moves them on, the ends hold where the parts begin. */
    for (uint32_t at = 0; at < part.count;) {
        uint64_t size = draw_size(split, &state);
        if (!VEC_PUSH(&result->ends, base + at))
            return false;
        for (; size && at < part.count; size--)
            part_of[at++] = (uint32_t)result->ends.count - 1;
    }
    for (size_t left = part.count; split.shuffle && left > 1; left--) {
        uint64_t other = random_below(&state, left);
        uint32_t moved = part_of[other];
        part_of[other] = part_of[left - 1];
        part_of[left - 1] = moved;
    }
    for (size_t i = 0; i < part.count; i++)
        result->by_part.items[result->ends.items[part_of[i]]++] = part.places[i];
    result->by_part.count += part.count;
    return true;
}

bool split_parts(Group *group, Split split) {
    Group result = {0};
    uint32_t *part_of = NEW_ARRAY(uint32_t, group->ids.count);
    bool ok = part_of && VEC_RESERVE(&result.by_part, group->by_part.count);
    uint64_t later_seed = hash_text(split.seed, slice_of("EACH"));
    for (size_t number = 1; ok && number <= group->ends.count; number++)
        ok = split_part(group_part(group, number), split,
                        number == 1 ? split.seed : hash_number(later_seed, number), part_of,
                        &result);
    adopt_parts(group, &result);
    group->names.count = 0;
    free(part_of);
    return ok;
}

bool divide_parts(Group *group, const uint32_t *ranks, uint32_t forced_ranks, Keys *origins) {
    Group result = {0};
    Keys order = {0};
    Keys scratch = {0};
    bool ok = VEC_RESERVE(&result.by_part, group->by_part.count);
    for (uint64_t old = 0; ok && old < group->ends.count; old++) {
        Part part = group_part(group, old + 1);
        order.count = 0;
        for (size_t i = 0; ok && i < part.count; i++)
            ok = VEC_PUSH(&order, (uint64_t)ranks[part.places[i]] << 32 | part.places[i]);
        ok = ok && sort_keys(&order, 32, &scratch);
        for (uint64_t rank = 0, at = 0; ok && (rank < forced_ranks || at < order.count); rank++) {
            rank = rank < forced_ranks ? rank : order.items[at] >> 32;
            for (; ok && at < order.count && order.items[at] >> 32 == rank; at++)
                ok = VEC_PUSH(&result.by_part, (uint32_t)order.items[at]);
            ok = ok && end_part(&result) && VEC_PUSH(origins, old << 32 | rank);
        }
    }
    adopt_parts(group, &result);
    VEC_FREE(&order);
    VEC_FREE(&scratch);
    return ok;
}

/* All memberships, each as its part times 2^32 plus its place among the new IDs. */
static bool list_memberships(const Group *group, const Keys *ids, const Keys *newcomers,
                             const uint64_t *seed, Keys *list) {
    bool ok = VEC_RESERVE(list, group->by_part.count + newcomers->count);
    size_t place = 0;
    for (uint64_t part = 0; part < group->ends.count; part++) {
        Part members = group_part(group, part + 1);
        for (size_t i = 0; ok && i < members.count; i++) {
            place = seek_key(ids->items, ids->count, place, part_member(members, i));
            ok = VEC_PUSH(list, part << 32 | place);
        }
    }
    for (size_t i = 0; ok && group->ends.count && i < newcomers->count; i++) {
        uint64_t state = seed ? hash_number(*seed, newcomers->items[i]) : 0;
        uint64_t part = seed ? random_below(&state, group->ends.count) : i % group->ends.count;
        place = seek_key(ids->items, ids->count, place, newcomers->items[i]);
        ok = VEC_PUSH(list, part << 32 | place);
    }
    return ok;
}

bool deal_members(Group *group, const Keys *newcomers, const uint64_t *seed) {
    Keys ids = {0};
    Keys list = {0};
    Keys scratch = {0};
    bool ok = VEC_RESERVE(&ids, group->ids.count + newcomers->count);
    for (size_t i = 0; ok && i < group->ids.count + newcomers->count; i++)
        ids.items[ids.count++] =
            i < group->ids.count ? group->ids.items[i] : newcomers->items[i - group->ids.count];
    ok = ok && sort_unique(&ids, &scratch) &&
         list_memberships(group, &ids, newcomers, seed, &list) && sort_unique(&list, &scratch) &&
         VEC_RESERVE(&group->by_part, newcomers->count);
    for (size_t part = 0, at = 0; ok && part < group->ends.count; part++) {
        for (; at < list.count && list.items[at] >> 32 == part; at++)
            group->by_part.items[at] = (uint32_t)list.items[at];
        group->by_part.count = group->ends.items[part] = (uint32_t)at;
    }
    VEC_FREE(&group->ids);
    group->ids = ids;
    VEC_FREE(&list);
    VEC_FREE(&scratch);
    return ok;
}
