#include "network/node_lookup.h"

#include "base/suggest.h"
#include "network/node_name.h"
#include "network/stations.h"

#include <inttypes.h>

/* One pass over the labels serves any number of names. */
typedef struct {
    const Network *network;
    Names labels; /* in their usual spelling */
    Text spelling;
    Nodes first;                 /* by the number of a label, less 1 */
    Node *next;                  /* by node: another with its label, or NO_NODE */
    bool has_numbers_for_labels; /* then a made-up ID would be taken for one of the input's own */
} Lookup;

static bool lookup_init(Lookup *lookup, const Network *network) {
    *lookup = (Lookup){.network = network};
    if (!has_attribute(&network->attributes, LABEL))
        return true;
    lookup->next = NEW_ARRAY(Node, network->node_count);
    for (Node node = 0;
         lookup->next && (node = next_node_with(&network->attributes, LABEL, node)) != NO_NODE;
         node++) {
        int64_t whole = 0;
        uint32_t number =
            names_add(&lookup->labels, canonical_name(label_of(network, node), &lookup->spelling));
        if (number == NO_NAME ||
            (number > lookup->first.count && !VEC_PUSH(&lookup->first, NO_NODE)))
            return false;
        lookup->next[node] = lookup->first.items[number - 1];
        lookup->first.items[number - 1] = node;
        lookup->has_numbers_for_labels |=
            network->ids_are_made_up && parse_whole_number(label_of(network, node), &whole);
    }
    return lookup->next != NULL;
}

static void lookup_free(Lookup *lookup) {
    names_free(&lookup->labels);
    VEC_FREE(&lookup->first);
    free(lookup->next);
    text_free(&lookup->spelling);
}

static size_t mark_labelled(Lookup *lookup, Slice label, bool *marks) {
    uint32_t number = names_find(&lookup->labels, canonical_name(label, &lookup->spelling));
    size_t count = 0;
    for (Node node = number && number <= lookup->first.count ? lookup->first.items[number - 1]
                                                             : NO_NODE;
         node != NO_NODE; node = lookup->next[node], count++)
        marks[node] = true;
    return count;
}

static size_t mark_namesakes(Lookup *lookup, Slice name, bool *marks) {
    const Network *network = lookup->network;
    size_t count = 0;
    name = is_ascii(name) ? name : canonical_name(name, &lookup->spelling);
    for (Node node = 0; name.length && node < network->node_count; node++) {
        bool matches = station_answers_to(network, node, name);
        marks[node] |= matches;
        count += matches;
    }
    return count;
}

static size_t mark_ids(const Network *network, uint64_t first, uint64_t last, bool *marks) {
    size_t count = 0;
    for (Node node = first_node_from(network, first);
         node < network->node_count && network->ids[node] <= last; node++, count++)
        marks[node] = true;
    return count;
}

static size_t mark_group(Lookup *lookup, Slice name, bool *marks) {
    const Network *network = lookup->network;
    Slice group_name;
    int64_t whole = 0;
    (void)split_off(&name, '.', &group_name);
    const Group *group = group_named(&network->groups, group_name);
    if (!group)
        return 0;
    size_t number = name.bytes && parse_whole_number(name, &whole) ? (size_t)whole : 0;
    if (name.bytes && name.length > 2 && name.bytes[0] == '"' && slice_ends_with(name, "\""))
        name = (Slice){name.bytes + 1, name.length - 2};
    if (name.bytes && !number &&
        find_named_part(group, &network->attributes, name, &lookup->spelling, &number) != 1)
        return 0;
    Part part = number <= group->ends.count ? group_part(group, number) : (Part){0};
    size_t count = 0;
    for (size_t i = 0; i < part.count; i++)
        count += mark_ids(network, part_member(part, i), part_member(part, i), marks);
    return count;
}

/* `role=nurse`. The attribute is NO_NAME if there is none of that name. */
typedef struct {
    Slice name, value;
    uint32_t attribute;
} Condition;

static bool read_condition(const Network *network, Slice text, Condition *condition) {
    if (!split_off(&text, '=', &condition->name) || !text.bytes ||
        trim(condition->name).length == 0)
        return false;
    condition->name = trim(condition->name);
    condition->value = trim(text);
    condition->attribute = names_find(&network->attributes.names, condition->name);
    return true;
}

static size_t mark_matching(Lookup *lookup, Condition condition, bool *marks) {
    const Attributes *attributes = &lookup->network->attributes;
    Phrase buffer;
    Text spelling = {0};
    Slice number = value_of_word(condition.value, &buffer).text;
    Slice text = canonical_name(condition.value, &spelling);
    size_t count = 0;
    for (Node node = 0; (node = next_node_with(attributes, condition.attribute, node)) != NO_NODE;
         node++) {
        Value value = attribute_of(attributes, condition.attribute, node);
        bool matches = value.kind == VALUE_NUMBER
                           ? slice_equals(value.text, number)
                           : slice_equals(canonical_name(value.text, &lookup->spelling), text);
        marks[node] |= matches;
        count += matches;
    }
    lookup->spelling.failed |= spelling.failed;
    text_free(&spelling);
    return count;
}

static bool refuse_condition(const Network *network, Condition condition, Refusal *refusal) {
    const Attributes *attributes = &network->attributes;
    if (condition.attribute == NO_NAME)
        return refuse_unknown(refusal, "attribute", condition.name,
                              names_nearest(&attributes->names, condition.name));
    Suggestion suggestion = {.typed = condition.value};
    for (Node node = 0; (node = next_node_with(attributes, condition.attribute, node)) != NO_NODE;
         node++)
        suggest(&suggestion, attribute_of(attributes, condition.attribute, node).text.bytes);
    return refuse_unknown(refusal, phrase("node whose %s is", excerpt(condition.name).text).text,
                          condition.value, suggestion.best);
}

/* Returns how many nodes the name stands for. */
static size_t mark_nodes(Lookup *lookup, Slice name, bool *marks) {
    const Network *network = lookup->network;
    int64_t first = 0;
    int64_t last = 0;
    bool is_range = parse_whole_range(name, &first, &last);
    /* What the input itself calls a node counts first: its ID, unless that was made up. */
    size_t count = is_range && !network->ids_are_made_up
                       ? mark_ids(network, (uint64_t)first, (uint64_t)last, marks)
                       : 0;
    if (!count)
        count = mark_labelled(lookup, name, marks);
    if ((!count || !is_range) && has_stations(network))
        count += mark_namesakes(lookup, name, marks);
    if (count || (is_range && lookup->has_numbers_for_labels))
        return count;
    Condition condition;
    if (read_condition(network, name, &condition))
        return mark_matching(lookup, condition, marks);
    return is_range ? mark_ids(network, (uint64_t)first, (uint64_t)last, marks)
                    : mark_group(lookup, name, marks);
}

/* Empty if no label or ID is close. */
static Phrase nearest_node(const Network *network, Slice name) {
    Suggestion suggestion = {.typed = name};
    for (Node node = 0; node < network->node_count; node++)
        suggest(&suggestion, label_of(network, node).bytes);
    Phrase shared[2]; /* the best so far, and the next to try */
    for (Node node = 0; has_stations(network) && node < network->node_count; node++) {
        Phrase *next = &shared[suggestion.best == shared[0].text];
        Slice text = shared_name_of(network, node);
        *next = phrase("%.*s", (int)MIN(text.length, sizeof *next), text.bytes);
        suggest(&suggestion, next->text);
    }
    for (uint32_t group = 1; group < names_count(&network->groups.names); group++)
        suggest(&suggestion, names_at(&network->groups.names, group).bytes);
    if (suggestion.best)
        return phrase("%s", suggestion.best);
    int64_t number = 0;
    if (network->node_count == 0 || network->ids_are_made_up || !parse_whole_number(name, &number))
        return (Phrase){{0}};
    uint64_t id = (uint64_t)number;
    Node above = first_node_from(network, id);
    bool below_is_nearer = above == network->node_count ||
                           (above > 0 && id - network->ids[above - 1] < network->ids[above] - id);
    return phrase("%" PRIu64, network->ids[above - below_is_nearer]);
}

/* A name may hold commas, so the whole list is tried first. */
static bool mark_list(Lookup *lookup, const char *list, bool *marks, Refusal *refusal) {
    Slice rest = slice_of(list);
    if (mark_nodes(lookup, rest, marks))
        return true;
    if (rest.bytes[0] == '[' && slice_ends_with(rest, "]"))
        rest = (Slice){rest.bytes + 1, rest.length - 2};
    for (Slice name; split_off(&rest, ',', &name);) {
        Condition condition;
        if (mark_nodes(lookup, trim(name), marks))
            continue;
        return read_condition(lookup->network, name, &condition)
                   ? refuse_condition(lookup->network, condition, refusal)
                   : refuse_unknown(refusal, "node", trim(name),
                                    nearest_node(lookup->network, trim(name)).text);
    }
    return true;
}

bool mark_node_lists(const Network *network, const Words *lists, bool *marks, Refusal *refusal) {
    Lookup lookup = {0};
    bool ok = lists->count == 0 || lookup_init(&lookup, network);
    for (size_t i = 0; ok && i < lists->count; i++)
        ok = mark_list(&lookup, lists->items[i], marks, refusal);
    ok &= !lookup.spelling.failed;
    lookup_free(&lookup);
    return ok;
}
