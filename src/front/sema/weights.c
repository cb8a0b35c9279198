/* WEIGHT. */
#include "base/hash.h"
#include "base/sort.h"
#include "front/sema/checks.h"

#include <inttypes.h>
#include <math.h>

static bool refuse_weight(Scope *scope, Span span, uint64_t id, Value value) {
    add_help(value.text.length
                 ? report(scope->diagnostics, CODE_INVALID_WEIGHT, span,
                          "node %" PRIu64 " has the weight `%s`", id, excerpt(value.text).text)
                 : report(scope->diagnostics, CODE_INVALID_WEIGHT, span,
                          "node %" PRIu64 " has no weight", id),
             "give each member a number from 0 up, as in `ADDNODE 1..9 %s=GAMMA(1, 0.5)`",
             excerpt(text_of(scope, span)).text);
    return false;
}

static bool read_weights(Scope *scope, Span span, uint32_t attribute) {
    const Keys *ids = scope->drawing.mixing.everyone;
    uint32_t *values = find_values(&scope->symbols.annotations, attribute, ids);
    bool ok = need(scope, values);
    scope->drawing.weights.count = 0;
    for (size_t i = 0; ok && values && i < ids->count; i++) {
        Value value = value_numbered(&scope->symbols.attributes, values[i]);
        double weight = 0;
        ok = number_of_value(value, &weight) && weight >= 0 && weight <= 1e200
                 ? need(scope, VEC_PUSH(&scope->drawing.weights, weight))
                 : refuse_weight(scope, span, ids->items[i], value);
    }
    free(values);
    return ok;
}

static double mean_weight(const Scope *scope, const Keys *ids) {
    const Keys *everyone = scope->drawing.mixing.everyone;
    double sum = 0;
    for (size_t i = 0, at = 0; i < ids->count; i++) {
        at = seek_key(everyone->items, everyone->count, at, ids->items[i]);
        sum += scope->drawing.weights.items[at];
    }
    return ids->count ? sum / (double)ids->count : 1;
}

bool resolve_weights(Scope *scope, Meeting *meeting) {
    const Clause *clause = find_clause(meeting->statement, CLAUSE_WEIGHT);
    Mixing *mixing = &scope->drawing.mixing;
    uint32_t attribute = 0;
    if (!clause)
        return true;
    if (!resolve_attribute(scope, clause->word, &attribute) ||
        !read_weights(scope, clause->word, attribute))
        return false;
    /* Each list has its own mean, so that CONTACTS holds however the two differ. */
    double mean = meeting->others->count ? sqrt(mean_weight(scope, meeting->members)) *
                                               sqrt(mean_weight(scope, meeting->others))
                                         : mean_weight(scope, mixing->everyone);
    if (mean == 0) {
        add_help(report(scope->diagnostics, CODE_INVALID_WEIGHT, clause->word,
                        "all members%s have the weight 0",
                        meeting->others->count ? " of one list" : ""),
                 "give some a weight above 0, or remove the line");
        return false;
    }
    double *weights = scope->drawing.weights.items;
    for (size_t i = 0; i < scope->drawing.weights.count; i++) {
        mixing->identity = hash_real(mixing->identity, weights[i]);
        weights[i] = MIN(weights[i] / mean, 1e30);
    }
    mixing->weights = weights;
    return true;
}
