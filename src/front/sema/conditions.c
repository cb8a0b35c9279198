/* WHERE. */
#include "base/suggest.h"
#include "front/sema/checks.h"
#include "network/node_name.h"

#include <inttypes.h>

bool resolve_attribute(Scope *scope, Span name, uint32_t *attribute) {
    const Names *names = &scope->symbols.attributes.names;
    Slice text;
    if (!read_text(scope, name, &text))
        return false;
    *attribute = text.length ? names_find(names, text) : NO_NAME;
    if (*attribute == NO_NAME && slice_is(text, "label"))
        *attribute = LABEL;
    if (*attribute != NO_NAME)
        return true;
    if (may_lack_nodes(scope))
        return leave_out_quietly(scope);
    Diagnostic *diagnostic = report(scope->diagnostics, CODE_UNKNOWN_ATTRIBUTE, name,
                                    "no node has the attribute `%s`", excerpt(text).text);
    if (!advise_on_name(diagnostic, names, text, "attributes so far"))
        add_help(diagnostic, "give it to nodes above this line, as in `ADDNODE 1..9 role=nurse`");
    return false;
}

void warn_of_left_out(Scope *scope, Span span, uint32_t attribute, uint64_t count,
                      uint64_t first_id, const char *lack) {
    if (count == 0)
        return;
    Slice name = attribute == LABEL ? slice_of("label")
                                    : names_at(&scope->symbols.attributes.names, attribute);
    Diagnostic *diagnostic =
        report(scope->diagnostics, CODE_MISSING_ATTRIBUTE, span, "%s %s %s `%s`, and %s left out",
               counted(count, "member").text, count == 1 ? "has" : "have", lack, excerpt(name).text,
               count == 1 ? "is" : "are");
    add_note(diagnostic, "the first is node %" PRIu64, first_id);
    add_help(diagnostic, "give them a value, or leave them out with WHERE or WITHOUT");
}

/* One value or range after the `=`. */
typedef struct {
    bool is_number; /* only a range is compared as one */
    double low, high;
    uint32_t text; /* its number among the condition's, if it is no range */
} Wanted;

typedef enum { UNTRIED, FAILS, IS_NO_NUMBER, HOLDS } Verdict;

typedef struct {
    Scope *scope;
    uint32_t attribute;
    Wanted *wanted;
    size_t count;
    bool has_range;
    Names texts;   /* in their usual spelling */
    bool *is_seen; /* by text: some node has it */
    Text spelling;
} Condition;

static bool read_wanted(Condition *condition, const Item *item, Wanted *wanted) {
    Scope *scope = condition->scope;
    Literal low = literal_at(scope, item->first);
    Literal high = is_present(item->last) ? literal_at(scope, item->last) : low;
    *wanted =
        (Wanted){low.kind & LITERAL_NUMBER && high.kind & LITERAL_NUMBER, low.real, high.real, 0};
    if (is_present(item->last)) {
        condition->has_range = true;
        if (!wanted->is_number)
            add_help(report(scope->diagnostics, CODE_INVALID_ARGUMENT, item->span,
                            "only numbers form a range"),
                     "list other values one by one, with commas");
        else if (low.real > high.real)
            add_help(report(scope->diagnostics, CODE_BACKWARDS_RANGE, item->span,
                            "this range runs backwards"),
                     "write the smaller number first");
        return wanted->is_number && low.real <= high.real;
    }
    Phrase buffer;
    Value value;
    if (!read_attribute_value(scope, item->first, &buffer, &value))
        return false;
    /* A double cannot tell long codes apart, and their text is exact. */
    wanted->is_number = false;
    wanted->text = names_add(&condition->texts, canonical_name(value.text, &condition->spelling));
    if (wanted->text != NO_NAME && value.kind == VALUE_NUMBER)
        condition->is_seen[wanted->text] = true; /* a number that nobody has is no misspelling */
    return need(scope, wanted->text != NO_NAME);
}

static Verdict judge(Condition *condition, uint32_t number) {
    Value value = value_numbered(&condition->scope->symbols.attributes, number);
    uint32_t text = names_find(&condition->texts, canonical_name(value.text, &condition->spelling));
    double real = 0;
    for (size_t i = 0; text == 0 && i < condition->count; i++) /* "" asks for those who have none */
        if (!condition->wanted[i].is_number && condition->wanted[i].text == 0)
            return HOLDS;
    if (text == 0 || (text == NO_NAME && !condition->has_range))
        return FAILS;
    if (text != NO_NAME) {
        condition->is_seen[text] = true;
        return HOLDS;
    }
    if (!number_of_value(value, &real))
        return IS_NO_NUMBER;
    for (size_t i = 0; i < condition->count; i++)
        if (condition->wanted[i].is_number && condition->wanted[i].low <= real &&
            real <= condition->wanted[i].high)
            return HOLDS;
    return FAILS;
}

typedef void ValueVisitor(void *context, uint32_t value);

/* Each value that the attribute has, had or could have been given, perhaps many times over. */
static void visit_values(const Scope *scope, uint32_t attribute, ValueVisitor *visit,
                         void *context) {
    for (size_t i = 0; i < scope->symbols.annotations.count; i++) {
        const Annotation *given = &scope->symbols.annotations.items[i];
        for (uint64_t at = 0;
             given->attribute == attribute && at < (given->values ? given->count : 1); at++)
            if (at == 0 || annotated_value(given, at) != annotated_value(given, at - 1))
                visit(context, annotated_value(given, at));
    }
    for (size_t i = 0; i < scope->drawable.count; i++)
        if (scope->drawable.items[i] >> 32 == attribute)
            visit(context, (uint32_t)scope->drawable.items[i]);
}

static void look_at(void *condition, uint32_t value) {
    (void)judge(condition, value);
}

typedef struct {
    const Attributes *attributes;
    Suggestion suggestion;
    const char *examples[4];
    size_t example_count;
} Search;

static void consider(void *context, uint32_t value) {
    Search *search = context;
    const char *text = value_numbered(search->attributes, value).text.bytes;
    bool is_new = value != 0;
    for (size_t i = 0; i < search->example_count; i++)
        is_new &= search->examples[i] != text;
    if (is_new && search->example_count < COUNT_OF(search->examples))
        search->examples[search->example_count++] = text;
    if (is_new)
        suggest(&search->suggestion, text);
}

static bool refuse_value_of(Condition *condition, const Item *item, Slice text) {
    Scope *scope = condition->scope;
    if (may_lack_nodes(scope))
        return leave_out_quietly(scope);
    Diagnostic *diagnostic = report(scope->diagnostics, CODE_UNKNOWN_VALUE, item->first,
                                    "no node has the value `%s` here", excerpt(text).text);
    Search search = {&scope->symbols.attributes, {.typed = text}, {0}, 0};
    if (diagnostic)
        visit_values(scope, condition->attribute, consider, &search);
    const char *nearest = search.suggestion.best;
    if (nearest)
        suggest_name(diagnostic, nearest);
    else if (search.example_count == 0)
        add_help(diagnostic, "no node has any value there so far");
    else
        add_help(diagnostic, "its values include %s",
                 listed(search.examples, search.example_count, "and").text);
    return false;
}

/* A value that no member has may still be another node's. */
static bool check_values_exist(Condition *condition, const Item *items) {
    bool has_looked = false;
    for (size_t i = 0; i < condition->count; i++) {
        uint32_t text = condition->wanted[i].text;
        if (text && !condition->is_seen[text] && !has_looked) {
            visit_values(condition->scope, condition->attribute, look_at, condition);
            has_looked = true;
        }
        if (text && !condition->is_seen[text])
            return refuse_value_of(condition, &items[i], names_at(&condition->texts, text));
    }
    return true;
}

static bool filter_members(Condition *condition, const Clause *clause, const Keys *ids,
                           bool *keep) {
    const Symbols *symbols = &condition->scope->symbols;
    uint32_t *values = find_values(&symbols->annotations, condition->attribute, ids);
    uint32_t *verdicts = NEW_ARRAY(uint32_t, names_count(&symbols->attributes.values));
    bool ok = values && verdicts;
    uint64_t odd_count = 0;
    uint64_t first_odd = 0;
    for (size_t i = 0; ok && i < ids->count; i++) {
        uint32_t *verdict = &verdicts[values[i]];
        *verdict = *verdict == UNTRIED ? (uint32_t)judge(condition, values[i]) : *verdict;
        if (keep[i] && *verdict == IS_NO_NUMBER && odd_count++ == 0)
            first_odd = ids->items[i];
        keep[i] &= *verdict == HOLDS;
    }
    warn_of_left_out(condition->scope, clause->span, condition->attribute, odd_count, first_odd,
                     "text and no number for");
    ok =
        need(condition->scope, ok) && warn_of_similar_values(condition->scope, clause->span,
                                                             &(ValuesInUse){ids, values, verdicts});
    free(values);
    free(verdicts);
    return ok;
}

static bool apply_condition(Scope *scope, const Statement *statement, const Clause *clause,
                            const Keys *ids, bool *keep) {
    const Item *items = statement->items + clause->items.first;
    Condition condition = {.scope = scope,
                           .wanted = NEW_ARRAY(Wanted, clause->items.count),
                           .count = clause->items.count,
                           .is_seen = NEW_ARRAY(bool, clause->items.count + 1)};
    bool ok = need(scope, condition.wanted && condition.is_seen) &&
              resolve_attribute(scope, clause->word, &condition.attribute);
    for (size_t i = 0; ok && i < condition.count; i++)
        ok = read_wanted(&condition, &items[i], &condition.wanted[i]);
    ok = ok && filter_members(&condition, clause, ids, keep) &&
         need(scope, !condition.spelling.failed) && check_values_exist(&condition, items);
    free(condition.wanted);
    free(condition.is_seen);
    names_free(&condition.texts);
    text_free(&condition.spelling);
    return ok;
}

bool apply_conditions(Scope *scope, const Statement *statement, const Keys *ids, bool *keep) {
    bool is_first = true;
    for (size_t i = 0; i < statement->clause_count; i++) {
        const Clause *clause = &statement->clauses[i];
        if (clause->kind != CLAUSE_WHERE)
            continue;
        if (!apply_condition(scope, statement, clause, ids, keep))
            return false;
        if (!memchr(keep, true, ids->count) && may_lack_nodes(scope))
            return leave_out_quietly(scope);
        if (!memchr(keep, true, ids->count)) {
            Diagnostic *diagnostic =
                report(scope->diagnostics, CODE_KEEPS_NOBODY, clause->span,
                       "this keeps none of the %s", counted(ids->count, "member").text);
            add_help(diagnostic,
                     is_first
                         ? "check the list and the values; `cgc groups` shows what a group holds"
                         : "every WHERE must hold; for either of two values, write them with a "
                           "comma between");
            return false;
        }
        is_first = false;
    }
    return true;
}
