/* The attributes that a scenario gives to node IDs, before the nodes have their numbers. */
#ifndef CGC_NETWORK_ANNOTATIONS_H
#define CGC_NETWORK_ANNOTATIONS_H

#include "network/attributes.h"

/* One attribute of some nodes. A later one wins. */
typedef struct {
    uint32_t attribute;
    uint32_t value; /* of all, unless there are `values`; 0 clears it */
    uint64_t first, count;
    const uint64_t *ids;    /* ascending; NULL for consecutive ones from `first` */
    const uint32_t *values; /* of each; 0 leaves a node as it is */
} Annotation;

typedef VEC(Annotation) Annotations;

static inline uint64_t annotated_id(const Annotation *annotation, uint64_t index) {
    return annotation->ids ? annotation->ids[index] : annotation->first + index;
}

static inline uint32_t annotated_value(const Annotation *annotation, uint64_t index) {
    return annotation->values ? annotation->values[index] : annotation->value;
}

/* The number of the value that each of the ascending IDs has, or 0. NULL when memory runs out. */
MUST_CHECK uint32_t *find_values(const Annotations *annotations, uint32_t attribute,
                                 const Keys *ids);

/* `ids` are those of all nodes, and hold each that the annotation names. */
MUST_CHECK bool apply_annotation(const Annotation *annotation, const uint64_t *ids, size_t count,
                                 Attributes *attributes);

#endif
