/* Labels and attributes of nodes, held as one column of value numbers for each attribute. */
#ifndef CGC_NETWORK_ATTRIBUTES_H
#define CGC_NETWORK_ATTRIBUTES_H

#include "base/names.h"
#include "network/contact.h"

/* The text of a number or of other JSON is valid JSON as it stands. */
typedef enum { VALUE_NONE, VALUE_TEXT, VALUE_NUMBER, VALUE_JSON } ValueKind;

typedef struct {
    ValueKind kind;
    Slice text;
} Value;

/* The label is the attribute without a name. */
enum { LABEL = 0, MAX_ATTRIBUTES = 1000 };

/* A word without quotes is a number if it reads as one. Digits that would not survive that, such as
 * the postcode 01234, stay text. `buffer` may hold the result. */
Value value_of_word(Slice word, Phrase *buffer);

typedef struct {
    Names names;
    Names values;            /* each begins with a byte for its kind */
    VEC(uint32_t *) columns; /* by attribute, then by node; NULL where no node has a value */
} Attributes;

/* Gives the nodes from `first` to `last` a value. A later one wins. */
typedef struct {
    uint64_t first, last;
    uint32_t attribute, value;
} Annotation;

typedef VEC(Annotation) Annotations;

/* Returns the value's number, or NO_NAME. Empty text is no value, which is number 0. */
MUST_CHECK uint32_t attributes_add_value(Attributes *attributes, Value value);
/* Returns the column, made if need be. */
MUST_CHECK uint32_t *attributes_column(Attributes *attributes, uint32_t attribute,
                                       size_t node_count);
/* Renumbers the attributes in the order of their names. */
MUST_CHECK bool attributes_sort(Attributes *attributes);
void attributes_free(Attributes *attributes);

static inline bool has_attribute(const Attributes *attributes, uint32_t attribute) {
    return attribute < attributes->columns.count && attributes->columns.items[attribute];
}

Value value_numbered(const Attributes *attributes, uint32_t number);
/* `attribute` may be NO_NAME. */
Value attribute_of(const Attributes *attributes, uint32_t attribute, Node node);

#endif
