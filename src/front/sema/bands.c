/* BY: a part for each value of an attribute, or with AT for each band. The order of the parts goes
 * into the draws of rules and of DEAL, so it may never change. */
#include "base/real.h"
#include "front/sema/checks.h"
#include "network/node_name.h"
#include "network/regroup.h"

#define NO_RANK UINT32_MAX

typedef struct {
    Scope *scope;
    Group *group;
    uint32_t *ranks; /* by member; at first the numbers of their values */
    Numbers names;   /* by rank */
} Division;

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

static bool rank_by_value(Division *division, Span span) {
    const Attributes *attributes = &division->scope->symbols.attributes;
    uint32_t *rank_of = NEW_ARRAY(uint32_t, names_count(&attributes->values));
    VEC(Distinct) values = {0};
    Arena arena = {0};
    bool ok = rank_of != NULL;
    for (size_t i = 0; ok && i < division->group->ids.count; i++) {
        uint32_t value = division->ranks[i];
        if (value && !rank_of[value]++)
            ok = VEC_RESERVE(&values, 1) &&
                 describe_value(attributes, value, &arena, &values.items[values.count++]);
    }
    if (ok && values.count > 1)
        qsort(values.items, values.count, sizeof *values.items, compare_distinct);
    for (size_t i = 0; ok && i < values.count; i++) {
        if (i == 0 || !slice_equals(values.items[i].text, values.items[i - 1].text))
            ok = VEC_PUSH(&division->names, values.items[i].value);
        rank_of[values.items[i].value] = (uint32_t)division->names.count - 1;
    }
    ok = ok &&
         warn_of_similar_values(division->scope, span,
                                &(ValuesInUse){&division->group->ids, division->ranks, rank_of});
    for (size_t i = 0; ok && i < division->group->ids.count; i++)
        division->ranks[i] = division->ranks[i] ? rank_of[division->ranks[i]] : NO_RANK;
    free(rank_of);
    VEC_FREE(&values);
    arena_free(&arena);
    return need(division->scope, ok);
}

static bool read_bounds(Scope *scope, const Item *items, size_t count, double *bounds) {
    for (size_t i = 0; i < count; i++) {
        Literal literal = literal_at(scope, items[i].first);
        bounds[i] = literal.real;
        bool is_number = literal.kind & LITERAL_NUMBER && !is_present(items[i].last);
        if (is_number && (i == 0 || bounds[i] > bounds[i - 1]))
            continue;
        add_help(report(scope->diagnostics, CODE_INVALID_ARGUMENT, items[i].span,
                        is_number ? "this bound is not above the one before it"
                                  : "a bound is a single number"),
                 "write where each band but the first begins, as in `AT 5,18,65`");
        return false;
    }
    return true;
}

/* As <5, 5..<18 and 18+. */
static bool name_bands(Division *division, const double *bounds, size_t count) {
    for (size_t band = 0; band <= count; band++) {
        Phrase low = band ? format_real(bounds[band - 1]) : (Phrase){{0}};
        Phrase name = band == count ? phrase("%.40s+", low.text)
                                    : phrase("%.40s%s<%.40s", low.text, band ? ".." : "",
                                             format_real(bounds[band]).text);
        uint32_t value = attributes_add_value(&division->scope->symbols.attributes,
                                              (Value){VALUE_TEXT, slice_of(name.text)});
        if (value == NO_NAME || !VEC_PUSH(&division->names, value))
            return false;
    }
    return true;
}

static bool rank_by_band(Division *division, const Item *items, size_t count) {
    Scope *scope = division->scope;
    double *bounds = NEW_ARRAY(double, count);
    if (!bounds)
        return need(scope, false);
    bool ok = read_bounds(scope, items, count, bounds) &&
              need(scope, name_bands(division, bounds, count));
    for (size_t i = 0; ok && i < division->group->ids.count; i++) {
        double number = 0;
        bool is_number =
            division->ranks[i] &&
            number_of_value(value_numbered(&scope->symbols.attributes, division->ranks[i]),
                            &number);
        uint32_t band = 0;
        for (uint32_t high = (uint32_t)count; band < high;) {
            uint32_t middle = band + (high - band) / 2;
            if (bounds[middle] <= number)
                band = middle + 1;
            else
                high = middle;
        }
        division->ranks[i] = is_number ? band : NO_RANK;
    }
    free(bounds);
    return ok;
}

static bool leave_out_unranked(Division *division, const Clause *by, uint32_t attribute,
                               bool in_bands) {
    Group *group = division->group;
    bool *keep = NEW_ARRAY(bool, group->ids.count);
    if (!keep)
        return need(division->scope, false);
    size_t kept = 0;
    uint64_t first_id = 0;
    for (size_t i = 0; i < group->ids.count; i++) {
        keep[i] = division->ranks[i] != NO_RANK;
        first_id = !keep[i] && kept == i ? group->ids.items[i] : first_id;
        division->ranks[kept] = division->ranks[i];
        kept += keep[i];
    }
    warn_of_left_out(division->scope, by->span, attribute, group->ids.count - kept, first_id,
                     in_bands ? "no number for" : "no");
    bool ok = kept == group->ids.count || keep_members(group, keep);
    free(keep);
    return need(division->scope, ok);
}

/* Inside several parts, a name begins with that of the part or its number, as in 1A/F. */
static bool name_parts(Division *division, const Keys *origins, bool is_nested) {
    Attributes *attributes = &division->scope->symbols.attributes;
    Group *group = division->group;
    Numbers names = {0};
    Text text = {0};
    bool ok = VEC_RESERVE(&names, origins->count);
    for (size_t i = 0; ok && division->names.items && i < origins->count; i++) {
        size_t parent = (size_t)(origins->items[i] >> 32) + 1;
        uint32_t name = division->names.items[(uint32_t)origins->items[i]];
        if (is_nested) {
            text_clear(&text);
            text_append(&text, part_name(group, parent)
                                   ? value_numbered(attributes, part_name(group, parent)).text
                                   : slice_of(phrase("%zu", parent).text));
            text_add(&text, "/");
            text_append(&text, value_numbered(attributes, name).text);
            name = text.failed
                       ? NO_NAME
                       : attributes_add_value(attributes, (Value){VALUE_TEXT, text_slice(&text)});
        }
        names.items[names.count++] = name;
        ok = name != NO_NAME;
    }
    VEC_FREE(&group->names);
    group->names = names;
    text_free(&text);
    return ok;
}

bool divide_by(Scope *scope, const Statement *statement, Group *group) {
    const Clause *by = find_clause(statement, CLAUSE_BY);
    const Clause *at = find_clause(statement, CLAUSE_AT);
    uint32_t attribute = 0;
    if (!resolve_attribute(scope, by->word, &attribute))
        return false;
    Division division = {
        scope, group, find_values(&scope->symbols.annotations, attribute, &group->ids), {0}};
    if (!division.ranks)
        return need(scope, false);
    uint32_t bands = at ? (uint32_t)at->items.count + 1 : 0;
    bool is_nested = group->ends.count > 1;
    Keys origins = {0};
    bool ok = (at ? rank_by_band(&division, statement->items + at->items.first, at->items.count)
                  : rank_by_value(&division, by->span)) &&
              add_membership(scope, (uint64_t)bands * group->ends.count, by->span) &&
              leave_out_unranked(&division, by, attribute, at) &&
              need(scope, divide_parts(group, division.ranks, bands, &origins) &&
                              name_parts(&division, &origins, is_nested));
    free(division.ranks);
    VEC_FREE(&division.names);
    VEC_FREE(&origins);
    return ok;
}
