/* BY: a part for each value of an attribute, or with AT for each band. The order of the parts goes
 * into the draws of rules and of DEAL, so it may never change. */
#include "base/real.h"
#include "front/sema/checks.h"
#include "network/regroup.h"
#include "network/value_order.h"

#define NO_RANK UINT32_MAX

typedef struct {
    Scope *scope;
    Group *group;
    uint32_t *ranks; /* by member; at first the numbers of their values */
    Numbers names;   /* by rank */
} Division;

static bool rank_by_value(Division *division, Span span) {
    uint32_t *rank_of = rank_values(&division->scope->symbols.attributes, division->ranks,
                                    division->group->ids.count, &division->names);
    bool ok = rank_of && warn_of_similar_values(
                             division->scope, span,
                             &(ValuesInUse){&division->group->ids, division->ranks, rank_of});
    for (size_t i = 0; ok && i < division->group->ids.count; i++)
        division->ranks[i] = division->ranks[i] ? rank_of[division->ranks[i]] : NO_RANK;
    free(rank_of);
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
