/* Calls such as GAMMA(5d, 2d). */
#include "base/suggest.h"
#include "front/sema/checks.h"

#include <math.h>

static bool refuse_argument(Scope *scope, const Distribution *distribution, Span span,
                            const char *why) {
    add_help(report(scope->diagnostics, CODE_INVALID_ARGUMENT, span, "%s", why), "write it as `%s`",
             distribution_table[distribution->kind].form);
    return false;
}

static bool refuse_name(Scope *scope, Span name) {
    const char *names[DISTRIBUTION_KIND_COUNT];
    for (size_t i = 0; i < COUNT_OF(names); i++)
        names[i] = distribution_table[i].name;
    Slice text = text_of(scope, name);
    Diagnostic *diagnostic = report(scope->diagnostics, CODE_UNKNOWN_DISTRIBUTION, name,
                                    "unknown distribution `%s`", excerpt(text).text);
    const char *nearest =
        slice_is(text, "EXP") ? "EXPONENTIAL" : nearest_word(text, names, COUNT_OF(names));
    if (nearest)
        add_suggestion(diagnostic, nearest);
    else
        add_help(diagnostic, "the distributions are %s",
                 listed(names, COUNT_OF(names), "and").text);
    return false;
}

static bool read_number(Scope *scope, Distribution *distribution, Span span, unsigned kinds,
                        Literal *literal) {
    *literal = literal_at(scope, span);
    distribution->has_units |= literal->kind & LITERAL_LENGTH;
    if (!(literal->kind & kinds))
        return refuse_argument(scope, distribution, span,
                               kinds & LITERAL_LENGTH ? "this is no number or length of time"
                                                      : "this must be a plain number");
    return fabs(literal->real) <= LARGEST_ARGUMENT ||
           refuse_argument(scope, distribution, span, "this lies beyond 1e15");
}

static bool read_argument(Scope *scope, Distribution *distribution, const Item *item,
                          size_t place) {
    bool is_shape = distribution->kind == DISTRIBUTION_PARETO && place == 1;
    Literal literal;
    if (is_present(item->last) || is_present(item->weight))
        return refuse_argument(scope, distribution, item->span,
                               "only CHOICE takes ranges and weights");
    bool ok = read_number(scope, distribution, item->first,
                          LITERAL_NUMBER | (is_shape ? 0 : LITERAL_LENGTH), &literal);
    distribution->arguments[place] = literal.real;
    return ok;
}

/* As an attribute, the value stays as it is written, so 007 and 1d are kept as text too. */
static bool keep_text(Scope *scope, Span span, Choice *choice) {
    Phrase buffer;
    Value value;
    if (!read_attribute_value(scope, span, &buffer, &value))
        return false;
    if (value.kind == VALUE_TEXT)
        choice->text = (Slice){arena_string(&scope->arena, value.text.bytes, value.text.length),
                               value.text.length};
    return need(scope, value.kind != VALUE_TEXT || choice->text.bytes);
}

static bool read_choice(Scope *scope, Distribution *distribution, const Item *item,
                        Choice *choice) {
    const unsigned numeric = LITERAL_NUMBER | LITERAL_LENGTH;
    Literal weight = {.real = 1};
    Literal low = {0};
    Literal high = {0};
    bool is_range = is_present(item->last);
    bool is_word = !is_range && !(literal_at(scope, item->first).kind & numeric);
    distribution->has_words |= is_word;
    if ((is_present(item->weight) && !read_number(scope, distribution, item->weight,
                                                  LITERAL_NUMBER | LITERAL_PERCENT, &weight)) ||
        (!is_word &&
         !(read_number(scope, distribution, item->first, numeric, &low) &&
           read_number(scope, distribution, is_range ? item->last : item->first, numeric, &high))))
        return false;
    /* 0..1 is two numbers, and 0.0..1.0 all between them. */
    bool is_whole =
        (low.kind != LITERAL_REAL || parse_integer(text_of(scope, item->first), &low.whole)) &&
        (high.kind != LITERAL_REAL ||
         parse_integer(text_of(scope, is_range ? item->last : item->first), &high.whole));
    *choice =
        (Choice){low.real, high.real, is_whole || low.real == high.real, .weight = weight.real};
    return is_range || keep_text(scope, item->first, choice);
}

static bool read_arguments(Scope *scope, Distribution *distribution, const Item *items,
                           size_t count) {
    bool is_choice = distribution->kind == DISTRIBUTION_CHOICE;
    bool ok = true;
    if (is_choice) {
        distribution->choices = ARENA_NEW(&scope->arena, Choice, count);
        distribution->choice_count = count;
        if (!distribution->choices)
            return need(scope, false);
    }
    for (size_t i = 0; ok && i < count; i++) {
        ok = is_choice ? read_choice(scope, distribution, &items[i], &distribution->choices[i])
                       : read_argument(scope, distribution, &items[i], i);
        if (ok && is_present(items[i].weight) != is_present(items[0].weight))
            return refuse_argument(scope, distribution, items[i].span,
                                   "either all values have a weight, or none has");
    }
    return ok;
}

bool resolve_distribution(Scope *scope, const Statement *statement, const Invocation *call,
                          const Distribution **result) {
    if (!is_present(call->name)) {
        const Definition *parameter = find_parameter(scope, call->span);
        *result = parameter ? parameter->distribution : NULL;
        return *result != NULL;
    }
    Distribution *distribution = ARENA_NEW(&scope->arena, Distribution, 1);
    if (!distribution)
        return need(scope, false);
    distribution->kind = distribution_named(text_of(scope, call->name));
    if (distribution->kind == DISTRIBUTION_KIND_COUNT)
        return refuse_name(scope, call->name);
    const DistributionInfo *info = &distribution_table[distribution->kind];
    const Item *items = statement->items + call->arguments.first;
    if (info->argument_count && info->argument_count != call->arguments.count)
        return refuse_argument(
            scope, distribution, call->span,
            phrase("%s takes %s", info->name, counted(info->argument_count, "argument").text).text);
    if (!read_arguments(scope, distribution, items, call->arguments.count))
        return false;
    size_t place = 0;
    const char *fault = settle_distribution(distribution, &place);
    *result = distribution;
    bool is_weight =
        fault && is_present(items[place].weight) && distribution->choices[place].weight <= 0;
    return !fault || refuse_argument(scope, distribution,
                                     is_weight ? items[place].weight : items[place].span, fault);
}
