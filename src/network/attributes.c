#include "network/attributes.h"

#include "base/real.h"

Value value_of_word(Slice word, Phrase *buffer) {
    double real = 0;
    int64_t whole = 0;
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

uint32_t attributes_add_value(Attributes *attributes, Value value) {
    if (value.text.length == 0)
        return 0;
    Text tagged = {0};
    text_repeat(&tagged, (char)value.kind, 1);
    text_append(&tagged, value.text);
    uint32_t number = tagged.failed ? NO_NAME : names_add(&attributes->values, text_slice(&tagged));
    text_free(&tagged);
    return number;
}

uint32_t *attributes_column(Attributes *attributes, uint32_t attribute, size_t node_count) {
    while (attributes->columns.count <= attribute)
        if (!VEC_PUSH(&attributes->columns, NULL))
            return NULL;
    uint32_t **column = &attributes->columns.items[attribute];
    if (!*column)
        *column = NEW_ARRAY(uint32_t, node_count);
    return *column;
}

bool attributes_sort(Attributes *attributes) {
    size_t count = names_count(&attributes->names);
    uint32_t **columns = NEW_ARRAY(uint32_t *, count);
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

void attributes_free(Attributes *attributes) {
    for (size_t i = 0; i < attributes->columns.count; i++)
        free(attributes->columns.items[i]);
    VEC_FREE(&attributes->columns);
    names_free(&attributes->names);
    names_free(&attributes->values);
}

Value attribute_of(const Attributes *attributes, uint32_t attribute, Node node) {
    uint32_t number =
        has_attribute(attributes, attribute) ? attributes->columns.items[attribute][node] : 0;
    return value_numbered(attributes, number);
}

Value value_numbered(const Attributes *attributes, uint32_t number) {
    Slice tagged = names_at(&attributes->values, number);
    return number ? (Value){(ValueKind)tagged.bytes[0], slice_from(tagged, 1)}
                  : (Value){VALUE_NONE, tagged};
}
