/* Labels and attributes of nodes, held as one column of value numbers for each attribute.
 * A column has pages only where nodes have values, so sparse ones cost little time and memory. */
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

enum { NODES_PER_PAGE = 512 };

/* NULL for a page without a value. */
typedef VEC(uint32_t *) Column;

typedef struct {
    Names names;
    Names values;        /* each begins with a byte for its kind */
    Numbers by_number;   /* the values that are small whole numbers, as most are; 0 for none yet */
    VEC(Column) columns; /* by attribute */
} Attributes;

/* False unless it is a number, or text that reads as one. */
bool number_of_value(Value value, double *number);

/* Returns the value's number, or NO_NAME. Empty text is no value, which is number 0. */
MUST_CHECK uint32_t attributes_add_value(Attributes *attributes, Value value);
/* Value number 0 clears it. */
MUST_CHECK bool set_attribute(Attributes *attributes, uint32_t attribute, Node node,
                              uint32_t number);
/* Likewise for the nodes from `first` up to `end`. */
MUST_CHECK bool set_attribute_range(Attributes *attributes, uint32_t attribute, Node first,
                                    Node end, uint32_t number);
/* Renumbers the attributes in the order of their names, and drops what has been cleared. */
MUST_CHECK bool attributes_settle(Attributes *attributes);
/* Moves each node's values to its new number, which is no greater, or drops them for NO_NODE. */
MUST_CHECK bool attributes_narrow(Attributes *attributes, const Node *renumbered);
/* Overwrites those of `to`, which can be freed whatever this returns. */
MUST_CHECK bool copy_columns(const Attributes *from, Attributes *to);
void free_columns(Attributes *attributes);
void attributes_free(Attributes *attributes);

static inline bool has_attribute(const Attributes *attributes, uint32_t attribute) {
    return attribute < attributes->columns.count && attributes->columns.items[attribute].count;
}

Value value_numbered(const Attributes *attributes, uint32_t number);

/* In these, `attribute` may be NO_NAME. */
uint32_t value_number_of(const Attributes *attributes, uint32_t attribute, Node node);
Value attribute_of(const Attributes *attributes, uint32_t attribute, Node node);
/* The first node from `node` on that has a value, or NO_NODE. */
Node next_node_with(const Attributes *attributes, uint32_t attribute, Node node);

/* The attributes other than the label that a node may have. Begin with a zeroed one. */
typedef struct {
    size_t page; /* counted from 1 */
    size_t count;
    uint32_t items[MAX_ATTRIBUTES];
} NearAttributes;

/* Quick for a node near the one before. */
void find_near_attributes(const Attributes *attributes, Node node, NearAttributes *near);

#endif
