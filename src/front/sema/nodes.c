/* ADDNODE: IDs, labels and attributes. */
#include "base/hash.h"
#include "base/real.h"
#include "front/sema/checks.h"

bool check_room(Scope *scope, uint64_t first, uint64_t last, Span span) {
    if (node_set_has_room(&scope->symbols.nodes, first, last))
        return true;
    add_help(report(scope->diagnostics, CODE_TOO_MANY_NODES, span,
                    "this is more nodes than cgc can hold"),
             "declare at most %s, or %s if their IDs lie far apart", with_commas(MAX_NODES).text,
             with_commas(MAX_NODE_BLOCKS).text);
    return false;
}

bool refuse_attribute_count(Scope *scope, Span span) {
    add_help(report(scope->diagnostics, CODE_TOO_MANY_ATTRIBUTES, span,
                    "there are too many different attributes"),
             "use at most %s names", with_commas(MAX_ATTRIBUTES).text);
    return false;
}

/* An empty value may be followed by another, since such lines have always been accepted. */
static bool check_given_once(Scope *scope, const NodeStatement *node, Span name, uint32_t attribute,
                             bool is_empty) {
    Numbers *given_on = &scope->attribute_lines;
    while (given_on->count <= attribute)
        if (!need(scope, VEC_PUSH(given_on, 0)))
            return false;
    if (given_on->items[attribute] == node->ids.first.span.begin) {
        add_help(report(scope->diagnostics, CODE_REPEATED_CLAUSE, name,
                        "this line already gives `%s`", excerpt(text_of(scope, name)).text),
                 "keep one of the two");
        return false;
    }
    if (!is_empty)
        given_on->items[attribute] = node->ids.first.span.begin;
    return true;
}

static uint32_t add_drawn(Attributes *attributes, uint32_t attribute, Draw draw) {
    if (draw.choice && draw.choice->text.bytes)
        return attributes_add_value(attributes, (Value){VALUE_TEXT, draw.choice->text});
    Phrase text =
        is_whole(draw.number) ? phrase("%lld", (long long)draw.number) : format_real(draw.number);
    return attributes_add_value(
        attributes, (Value){attribute == LABEL ? VALUE_TEXT : VALUE_NUMBER, slice_of(text.text)});
}

/* WHERE may name a choice that happens never to be drawn. */
static bool note_drawable(Scope *scope, uint32_t attribute, const Distribution *distribution) {
    for (size_t i = 0; i < distribution->choice_count; i++) {
        const Choice *choice = &distribution->choices[i];
        uint32_t value =
            add_drawn(&scope->symbols.attributes, attribute, (Draw){choice->low, choice});
        if (value == NO_NAME || !VEC_PUSH(&scope->drawable, (uint64_t)attribute << 32 | value))
            return false;
    }
    return true;
}

/* Each node has a sequence of its own, so no other node or line can change its value. */
static bool draw_values(Scope *scope, const Statement *statement, const Invocation *call,
                        Annotation *annotation) {
    Attributes *attributes = &scope->symbols.attributes;
    const Distribution *distribution = NULL;
    if (!resolve_distribution(scope, statement, call, &distribution) ||
        !use_setting(scope, &scope->seed, statement->span))
        return false;
    uint32_t *values = ARENA_NEW(&scope->symbols.columns, uint32_t, annotation->count);
    uint64_t seed = hash_number(
        hash_text(scramble(seed_of(scope)), names_at(&attributes->names, annotation->attribute)),
        distribution->identity);
    bool ok = values && note_drawable(scope, annotation->attribute, distribution);
    for (uint64_t i = 0; ok && i < annotation->count; i++) {
        uint64_t state = hash_number(seed, annotation->first + i);
        values[i] = add_drawn(attributes, annotation->attribute, draw_from(distribution, &state));
        ok = values[i] != NO_NAME;
    }
    scope->has_draws = true;
    /* An empty choice clears the attribute, as an empty string does. */
    ok = ok && VEC_PUSH(&scope->symbols.annotations, *annotation);
    annotation->values = values;
    return need(scope, ok);
}

static bool annotate(Scope *scope, const Statement *statement, Attribute written) {
    const NodeStatement *node = &statement->node;
    Attributes *attributes = &scope->symbols.attributes;
    Slice name = text_of(scope, written.name);
    bool is_drawn = is_present(written.call.span);
    Annotation annotation = {
        .attribute = slice_is(name, "label") ? LABEL : names_add(&attributes->names, name),
        .first = (uint64_t)node->ids.first.value,
        .count = (uint64_t)(node->ids.last.value - node->ids.first.value) + 1};
    Phrase buffer;
    Value value = {VALUE_TEXT, slice_of("")};
    if (!is_drawn && !(annotation.attribute == LABEL
                           ? read_text(scope, written.value, &value.text)
                           : read_attribute_value(scope, written.value, &buffer, &value)))
        return false;
    annotation.value = attributes_add_value(attributes, value);
    if (!need(scope, annotation.attribute != NO_NAME && annotation.value != NO_NAME))
        return false;
    if (annotation.attribute > MAX_ATTRIBUTES)
        return refuse_attribute_count(scope, written.name);
    return check_given_once(scope, node, written.name, annotation.attribute,
                            !is_drawn && annotation.value == 0) &&
           add_membership(scope, annotation.count, written.value) &&
           (!is_drawn || draw_values(scope, statement, &written.call, &annotation)) &&
           need(scope, VEC_PUSH(&scope->symbols.annotations, annotation));
}

bool declare_nodes(Scope *scope, Declaration made) {
    scope->next_id = MAX(scope->next_id, made.last + 1);
    return need(scope, node_set_add(&scope->symbols.nodes, made.first, made.last) &&
                           remember_declared(&scope->declarations, made));
}

static bool declare(Scope *scope, const Statement *statement, CheckedNodes *result) {
    NodeSet *nodes = &scope->symbols.nodes;
    const Range *ids = &statement->node.ids;
    Declaration made = {(uint64_t)ids->first.value, (uint64_t)ids->last.value, statement->span};
    uint64_t before = nodes->count;
    *result = (CheckedNodes){.first = made.first, .last = made.last};
    result->has_repeats =
        node_set_find_any(nodes, made.first, made.last, true, &result->first_repeat);
    bool ok = declare_nodes(scope, made);
    result->added = nodes->count - before;
    return ok;
}

bool check_node(Scope *scope, const Statement *statement, Checked *checked) {
    const NodeStatement *node = &statement->node;
    if (is_present(statement->path))
        return check_table(scope, statement, checked);
    Annotations *annotations = &scope->symbols.annotations;
    size_t given = annotations->count;
    bool ok =
        check_range(scope, &node->ids) &&
        check_room(scope, (uint64_t)node->ids.first.value, (uint64_t)node->ids.last.value,
                   range_span(&node->ids)) &&
        add_membership(scope, (uint64_t)(node->ids.last.value - node->ids.first.value),
                       range_span(&node->ids)) &&
        (!is_present(node->label) || annotate(scope, statement, (Attribute){.value = node->label}));
    for (size_t i = 0; ok && i < statement->attribute_count; i++)
        ok = annotate(scope, statement, statement->attributes[i]);
    if (!ok) {
        annotations->count = given;
        return false;
    }
    checked->kind = CHECKED_NODES;
    return declare(scope, statement, &checked->nodes);
}
