#include "analysis/partition.h"

#include "base/sort.h"
#include "network/value_order.h"

static bool add_member(Partition *partition, Node node, size_t part) {
    partition->parts.items[part].size++;
    return VEC_PUSH(&partition->memberships, (uint64_t)node << 32 | part);
}

static bool by_attribute(const Network *network, uint32_t attribute, Partition *partition) {
    uint32_t *values = NEW_ARRAY(uint32_t, network->node_count);
    for (Node node = 0; values && node < network->node_count; node++)
        values[node] = value_number_of(&network->attributes, attribute, node);
    Numbers ranked = {0};
    uint32_t *ranks =
        values ? rank_values(&network->attributes, values, network->node_count, &ranked) : NULL;
    bool ok = ranks != NULL;
    for (size_t i = 0; ok && i < ranked.count; i++)
        ok = VEC_PUSH(&partition->parts, (PartInfo){.name = ranked.items[i]});
    for (Node node = 0; ok && ranked.count && node < network->node_count; node++)
        ok = !values[node] || add_member(partition, node, ranks[values[node]]);
    free(values);
    free(ranks);
    VEC_FREE(&ranked);
    return ok;
}

static bool by_group(const Network *network, const Group *group, Partition *partition) {
    bool ok = true;
    for (uint32_t number = 1; ok && number <= group->ends.count; number++) {
        Part part = group_part(group, number);
        size_t place = partition->parts.count;
        ok = VEC_PUSH(&partition->parts, (PartInfo){part_name(group, number), number, 0});
        for (size_t i = 0, node = 0; ok && i < part.count; i++) {
            node = seek_key(network->ids, network->node_count, node, part_member(part, i));
            if (node < network->node_count && network->ids[node] == part_member(part, i))
                ok = add_member(partition, (Node)node, place);
        }
        partition->parts.count -= ok && partition->parts.items[place].size == 0;
    }
    Keys scratch = {0};
    ok = ok && sort_keys(&partition->memberships, 32, &scratch);
    VEC_FREE(&scratch);
    return ok;
}

static bool refuse_name(const Network *network, Slice name, Refusal *refusal) {
    if (names_find(&network->attributes.names, name) != NO_NAME)
        return refuse(refusal, "no selected node has the attribute `%s`", excerpt(name).text);
    const char *nearest = names_nearest(&network->attributes.names, name);
    if (names_count(&network->attributes.names) + names_count(&network->groups.names) == 2)
        return refuse(refusal,
                      "`--by` takes an attribute or a group, and the input has none; add a "
                      "table of attributes with `--node-data`");
    return refuse_unknown(refusal, "attribute or group", name,
                          nearest ? nearest : names_nearest(&network->groups.names, name));
}

bool partition_by(const Network *network, const char *name, Partition *partition,
                  Refusal *refusal) {
    *partition = (Partition){.firsts = NEW_ARRAY(size_t, network->node_count + 1ULL)};
    uint32_t attribute = names_find(&network->attributes.names, slice_of(name));
    uint32_t group = names_find(&network->groups.names, slice_of(name));
    /* A group that is named like an attribute was most likely cut from it, as into bands. */
    bool is_group = group != NO_NAME && (network->groups.groups.items[group - 1].ends.count > 1 ||
                                         !has_attribute(&network->attributes, attribute));
    if (!is_group && !has_attribute(&network->attributes, attribute))
        return refuse_name(network, slice_of(name), refusal);
    if (!partition->firsts ||
        !(is_group ? by_group(network, &network->groups.groups.items[group - 1], partition)
                   : by_attribute(network, attribute, partition)))
        return false;
    for (size_t i = 0; i < partition->memberships.count; i++)
        partition->firsts[(partition->memberships.items[i] >> 32) + 1]++;
    for (size_t node = 0; node < network->node_count; node++) {
        partition->left_out += partition->firsts[node + 1] == 0;
        partition->firsts[node + 1] += partition->firsts[node];
    }
    return true;
}

void partition_free(Partition *partition) {
    VEC_FREE(&partition->parts);
    VEC_FREE(&partition->memberships);
    free(partition->firsts);
}

Value name_of_part(const Network *network, const PartInfo *part, Phrase *buffer) {
    *buffer = phrase("%u", part->number);
    return part->name ? value_numbered(&network->attributes, part->name)
                      : (Value){VALUE_NUMBER, slice_of(buffer->text)};
}
