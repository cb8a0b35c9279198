#include "network/annotations.h"

#include "base/sort.h"

/* Goes through the shorter of two lists of IDs, and seeks in the other. */
static void copy_listed(const Annotation *given, const Keys *ids, uint32_t *values) {
    bool is_shorter = given->count < ids->count;
    const uint64_t *few = is_shorter ? given->ids : ids->items;
    const uint64_t *many = is_shorter ? ids->items : given->ids;
    size_t few_count = is_shorter ? given->count : ids->count;
    size_t many_count = is_shorter ? ids->count : given->count;
    for (size_t i = 0, at = 0; i < few_count; i++) {
        at = seek_key(many, many_count, at, few[i]);
        uint32_t value =
            at < many_count && many[at] == few[i] ? given->values[is_shorter ? i : at] : 0;
        if (value)
            values[is_shorter ? at : i] = value;
    }
}

uint32_t *find_values(const Annotations *annotations, uint32_t attribute, const Keys *ids) {
    uint32_t *values = NEW_ARRAY(uint32_t, ids->count);
    for (size_t i = 0, at = 0; values && i < annotations->count; i++) {
        const Annotation *given = &annotations->items[i];
        if (given->attribute != attribute)
            continue;
        if (given->ids) {
            copy_listed(given, ids, values);
            continue;
        }
        at = seek_key(ids->items, ids->count, at ? at - 1 : 0, given->first);
        for (; at < ids->count && ids->items[at] - given->first < given->count; at++)
            values[at] = annotated_value(given, ids->items[at] - given->first);
    }
    return values;
}

bool apply_annotation(const Annotation *annotation, const uint64_t *ids, size_t count,
                      Attributes *attributes) {
    size_t node = seek_key(ids, count, count, annotated_id(annotation, 0));
    if (!annotation->values)
        return set_attribute_range(attributes, annotation->attribute, (Node)node,
                                   (Node)(node + annotation->count), annotation->value);
    for (uint64_t i = 0; i < annotation->count; i++) {
        node = seek_key(ids, count, node, annotated_id(annotation, i));
        if (annotation->values[i] &&
            !set_attribute(attributes, annotation->attribute, (Node)node, annotation->values[i]))
            return false;
    }
    return true;
}
