#include "network/value_order.h"

#include "network/node_name.h"

typedef struct {
    Slice text;
    double number;
    bool is_number;
    uint32_t value;
} Distinct;

static Slice take_digits(Slice *rest) {
    while (rest->length > 1 && rest->bytes[0] == '0' && is_digit(rest->bytes[1]))
        *rest = slice_from(*rest, 1);
    Slice digits = {rest->bytes, 0};
    while (digits.length < rest->length && is_digit(rest->bytes[digits.length]))
        digits.length++;
    *rest = slice_from(*rest, digits.length);
    return digits;
}

/* By bytes, except that runs of digits go by their size, so 2B comes before 10A. */
static int compare_with_digits(Slice a, Slice b) {
    while (a.length && b.length) {
        int order = COMPARE((unsigned char)a.bytes[0], (unsigned char)b.bytes[0]);
        if (is_digit(a.bytes[0]) && is_digit(b.bytes[0])) {
            Slice left = take_digits(&a);
            Slice right = take_digits(&b);
            order = left.length != right.length ? COMPARE(left.length, right.length)
                                                : memcmp(left.bytes, right.bytes, left.length);
        } else {
            a = slice_from(a, 1);
            b = slice_from(b, 1);
        }
        if (order)
            return order;
    }
    return COMPARE(a.length, b.length);
}

static int compare_distinct(const void *left, const void *right) {
    const Distinct *a = left;
    const Distinct *b = right;
    if (a->is_number != b->is_number)
        return a->is_number ? -1 : 1;
    int order = a->is_number ? COMPARE(a->number, b->number) : 0;
    order = order ? order : compare_with_digits(a->text, b->text);
    order = order ? order : COMPARE(a->text.length, b->text.length);
    order = order ? order : memcmp(a->text.bytes, b->text.bytes, a->text.length);
    return order ? order : COMPARE(a->value, b->value);
}

static bool describe_value(const Attributes *attributes, uint32_t number, Arena *arena,
                           Distinct *result) {
    Value value = value_numbered(attributes, number);
    *result = (Distinct){value.text, 0, false, number};
    result->is_number = number_of_value(value, &result->number);
    if (is_ascii(value.text))
        return true;
    Text spelling = {0};
    Slice text = canonical_name(value.text, &spelling);
    result->text =
        (Slice){spelling.failed ? NULL : arena_string(arena, text.bytes, text.length), text.length};
    text_free(&spelling);
    return result->text.bytes != NULL;
}

uint32_t *rank_values(const Attributes *attributes, const uint32_t *used, size_t count,
                      Numbers *ranked) {
    uint32_t *rank_of = NEW_ARRAY(uint32_t, names_count(&attributes->values));
    VEC(Distinct) values = {0};
    Arena arena = {0};
    bool ok = rank_of != NULL;
    for (size_t i = 0; ok && i < count; i++)
        if (used[i] && !rank_of[used[i]]++)
            ok = VEC_RESERVE(&values, 1) &&
                 describe_value(attributes, used[i], &arena, &values.items[values.count++]);
    if (ok && values.count > 1)
        qsort(values.items, values.count, sizeof *values.items, compare_distinct);
    for (size_t i = 0; ok && i < values.count; i++) {
        if (i == 0 || !slice_equals(values.items[i].text, values.items[i - 1].text))
            ok = VEC_PUSH(ranked, values.items[i].value);
        rank_of[values.items[i].value] = (uint32_t)ranked->count - 1;
    }
    VEC_FREE(&values);
    arena_free(&arena);
    if (!ok)
        free(rank_of);
    return ok ? rank_of : NULL;
}
