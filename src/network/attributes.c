#include "network/attributes.h"

#include "base/real.h"

#include <assert.h>

Value value_of_word(Slice word, Phrase *buffer) {
    double real = 0;
    int64_t whole = 0;
    if (parse_whole_number(word, &whole) && (word.bytes[0] != '0' || word.length == 1))
        return (Value){VALUE_NUMBER, word};
    if (!parse_real(word, &real))
        return (Value){VALUE_TEXT, word};
    Slice digits = slice_from(word, word.bytes[0] == '-');
    bool has_fraction = false;
    for (size_t i = 0; i < digits.length; i++)
        has_fraction |= is_one_of(digits.bytes[i], ".eE");
    if (digits.bytes[0] == '+' ||
        (digits.length > 1 && digits.bytes[0] == '0' && is_digit(digits.bytes[1])) ||
        (!has_fraction && !parse_integer(word, &whole)))
        return (Value){VALUE_TEXT, word};
    *buffer = has_fraction ? format_real(real) : phrase("%lld", (long long)whole);
    return (Value){VALUE_NUMBER, slice_of(buffer->text)};
}

bool number_of_value(Value value, double *number) {
    int64_t whole = 0;
    bool is_integer = parse_integer(value.text, &whole);
    *number = (double)whole;
    return is_integer || parse_real(value.text, number);
}

enum { SMALL_NUMBERS = 1 << 21 };

static uint32_t add_small_number(Attributes *attributes, size_t whole, Slice tagged) {
    Numbers *known = &attributes->by_number;
    while (known->count <= whole)
        if (!VEC_PUSH(known, 0))
            return NO_NAME;
    uint32_t number = known->items[whole];
    number = number ? number : names_add_unlisted(&attributes->values, tagged);
    return number == NO_NAME ? NO_NAME : (known->items[whole] = number);
}

uint32_t attributes_add_value(Attributes *attributes, Value value) {
    char short_one[128];
    if (value.text.length == 0)
        return 0;
    if (value.text.length < sizeof short_one) {
        short_one[0] = (char)value.kind;
        memcpy(short_one + 1, value.text.bytes, value.text.length);
        Slice tagged = {short_one, value.text.length + 1};
        int64_t whole = 0;
        bool is_small = value.kind == VALUE_NUMBER && value.text.bytes[0] != '0' &&
                        parse_whole_number(value.text, &whole) && whole < SMALL_NUMBERS;
        return is_small ? add_small_number(attributes, (size_t)whole, tagged)
                        : names_add(&attributes->values, tagged);
    }
    Text tagged = {0};
    text_repeat(&tagged, (char)value.kind, 1);
    text_append(&tagged, value.text);
    uint32_t number = tagged.failed ? NO_NAME : names_add(&attributes->values, text_slice(&tagged));
    text_free(&tagged);
    return number;
}

static uint32_t *page_of(const Attributes *attributes, uint32_t attribute, size_t page) {
    const Column *column =
        has_attribute(attributes, attribute) ? &attributes->columns.items[attribute] : NULL;
    return column && page < column->count ? column->items[page] : NULL;
}

static uint32_t *add_page(Attributes *attributes, uint32_t attribute, size_t page) {
    while (attributes->columns.count <= attribute)
        if (!VEC_PUSH(&attributes->columns, (Column){0}))
            return NULL;
    Column *column = &attributes->columns.items[attribute];
    while (column->count <= page)
        if (!VEC_PUSH(column, NULL))
            return NULL;
    return column->items[page] = NEW_ARRAY(uint32_t, NODES_PER_PAGE);
}

bool set_attribute_range(Attributes *attributes, uint32_t attribute, Node first, Node end,
                         uint32_t number) {
    while (first < end) {
        uint32_t *page = page_of(attributes, attribute, first / NODES_PER_PAGE);
        if (!page && number)
            page = add_page(attributes, attribute, first / NODES_PER_PAGE);
        if (!page && number)
            return false;
        size_t from = first % NODES_PER_PAGE;
        size_t to = MIN(from + (end - first), NODES_PER_PAGE);
        for (size_t at = from; page && at < to; at++)
            page[at] = number;
        first += (Node)(to - from);
    }
    return true;
}

bool set_attribute(Attributes *attributes, uint32_t attribute, Node node, uint32_t number) {
    return set_attribute_range(attributes, attribute, node, node + 1, number);
}

static void column_free(Column *column) {
    for (size_t page = 0; page < column->count; page++)
        free(column->items[page]);
    VEC_FREE(column);
}

static void drop_empty_columns(Attributes *attributes) {
    for (uint32_t attribute = 0; attribute < attributes->columns.count; attribute++)
        if (next_node_with(attributes, attribute, 0) == NO_NODE)
            column_free(&attributes->columns.items[attribute]);
}

bool attributes_settle(Attributes *attributes) {
    drop_empty_columns(attributes);
    size_t count = names_count(&attributes->names);
    Column *columns = NEW_ARRAY(Column, count);
    uint32_t *renumbered = columns ? names_sort(&attributes->names) : NULL;
    if (!renumbered) {
        free(columns);
        return false;
    }
    for (size_t i = 0; i < attributes->columns.count; i++)
        columns[renumbered[i]] = attributes->columns.items[i];
    free(attributes->columns.items);
    free(renumbered);
    attributes->columns.items = columns;
    attributes->columns.count = attributes->columns.capacity = count;
    return true;
}

bool attributes_narrow(Attributes *attributes, const Node *renumbered) {
    bool ok = true;
    for (uint32_t attribute = 0; attribute < attributes->columns.count; attribute++) {
        for (Node node = 0; (node = next_node_with(attributes, attribute, node)) != NO_NODE;
             node++) {
            uint32_t number = value_number_of(attributes, attribute, node);
            ok &= set_attribute(attributes, attribute, node, 0) &&
                  (renumbered[node] == NO_NODE ||
                   set_attribute(attributes, attribute, renumbered[node], number));
        }
    }
    drop_empty_columns(attributes);
    return ok;
}

bool copy_columns(const Attributes *from, Attributes *to) {
    to->columns.items = NEW_ARRAY(Column, from->columns.count);
    to->columns.count = to->columns.capacity = to->columns.items ? from->columns.count : 0;
    bool ok = to->columns.items;
    for (size_t i = 0; ok && i < from->columns.count; i++) {
        const Column *column = &from->columns.items[i];
        Column *copy = &to->columns.items[i];
        ok = VEC_RESERVE(copy, column->count);
        for (size_t page = 0; ok && page < column->count; page++) {
            const uint32_t *values = column->items[page];
            copy->items[copy->count++] =
                values ? copy_array(values, NODES_PER_PAGE, sizeof *values) : NULL;
            ok = copy->items[page] || !values;
        }
    }
    return ok;
}

void free_columns(Attributes *attributes) {
    for (size_t i = 0; i < attributes->columns.count; i++)
        column_free(&attributes->columns.items[i]);
    VEC_FREE(&attributes->columns);
}

void attributes_free(Attributes *attributes) {
    free_columns(attributes);
    names_free(&attributes->names);
    names_free(&attributes->values);
    VEC_FREE(&attributes->by_number);
}

Value value_numbered(const Attributes *attributes, uint32_t number) {
    Slice tagged = names_at(&attributes->values, number);
    return number ? (Value){(ValueKind)tagged.bytes[0], slice_from(tagged, 1)}
                  : (Value){VALUE_NONE, tagged};
}

uint32_t value_number_of(const Attributes *attributes, uint32_t attribute, Node node) {
    const uint32_t *page = page_of(attributes, attribute, node / NODES_PER_PAGE);
    return page ? page[node % NODES_PER_PAGE] : 0;
}

Value attribute_of(const Attributes *attributes, uint32_t attribute, Node node) {
    return value_numbered(attributes, value_number_of(attributes, attribute, node));
}

Node next_node_with(const Attributes *attributes, uint32_t attribute, Node node) {
    size_t pages =
        has_attribute(attributes, attribute) ? attributes->columns.items[attribute].count : 0;
    while (node / NODES_PER_PAGE < pages) {
        const uint32_t *page = page_of(attributes, attribute, node / NODES_PER_PAGE);
        if (page && page[node % NODES_PER_PAGE])
            return node;
        node += page ? 1 : NODES_PER_PAGE - node % NODES_PER_PAGE;
    }
    return NO_NODE;
}

void find_near_attributes(const Attributes *attributes, Node node, NearAttributes *near) {
    if (near->page == node / NODES_PER_PAGE + 1)
        return;
    near->page = node / NODES_PER_PAGE + 1;
    near->count = 0;
    for (uint32_t attribute = LABEL + 1; attribute < attributes->columns.count; attribute++) {
        if (page_of(attributes, attribute, near->page - 1)) {
            assert(near->count < MAX_ATTRIBUTES);
            near->items[near->count++] = attribute;
        }
    }
}
