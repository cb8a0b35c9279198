/* ADDNODE: IDs, labels and attributes. */
#include "front/sema/checks.h"

static bool check_room(Scope *scope, const Range *ids) {
    if (node_set_has_room(&scope->symbols.nodes, (uint64_t)ids->first.value,
                          (uint64_t)ids->last.value))
        return true;
    add_help(report(scope->diagnostics, CODE_TOO_MANY_NODES, range_span(ids),
                    "this is more nodes than cgc can hold"),
             "declare at most %s, or %s if their IDs lie far apart", with_commas(MAX_NODES).text,
             with_commas(MAX_NODE_BLOCKS).text);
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

static bool annotate(Scope *scope, const NodeStatement *node, Attribute written) {
    Attributes *attributes = &scope->symbols.attributes;
    Slice name = text_of(scope, written.name);
    Slice text;
    if (!read_text(scope, written.value, &text))
        return false;
    uint32_t attribute = slice_is(name, "label") ? LABEL : names_add(&attributes->names, name);
    bool is_text = attribute == LABEL || text_of(scope, written.value).bytes[0] == '"';
    Phrase buffer;
    uint32_t value = attributes_add_value(attributes, is_text ? (Value){VALUE_TEXT, text}
                                                              : value_of_word(text, &buffer));
    if (!need(scope, attribute != NO_NAME && value != NO_NAME))
        return false;
    if (attribute > MAX_ATTRIBUTES) {
        add_help(report(scope->diagnostics, CODE_TOO_MANY_ATTRIBUTES, written.name,
                        "there are too many different attributes"),
                 "use at most %s names", with_commas(MAX_ATTRIBUTES).text);
        return false;
    }
    Annotation annotation = {(uint64_t)node->ids.first.value, (uint64_t)node->ids.last.value,
                             attribute, value};
    return check_given_once(scope, node, written.name, attribute, value == 0) &&
           add_membership(scope, annotation.last - annotation.first + 1, written.value) &&
           need(scope, VEC_PUSH(&scope->symbols.annotations, annotation));
}

static bool declare(Scope *scope, const Statement *statement, CheckedNodes *result) {
    NodeSet *nodes = &scope->symbols.nodes;
    const Range *ids = &statement->node.ids;
    Declaration made = {(uint64_t)ids->first.value, (uint64_t)ids->last.value, statement->span};
    uint64_t before = nodes->count;
    *result = (CheckedNodes){.first = made.first, .last = made.last};
    result->has_repeats =
        node_set_find_any(nodes, made.first, made.last, true, &result->first_repeat);
    bool ok =
        node_set_add(nodes, made.first, made.last) && remember_declared(&scope->declarations, made);
    result->added = nodes->count - before;
    return need(scope, ok);
}

bool check_node(Scope *scope, const Statement *statement, Checked *checked) {
    const NodeStatement *node = &statement->node;
    Annotations *annotations = &scope->symbols.annotations;
    size_t given = annotations->count;
    bool ok =
        check_range(scope, &node->ids) && check_room(scope, &node->ids) &&
        add_membership(scope, (uint64_t)(node->ids.last.value - node->ids.first.value),
                       range_span(&node->ids)) &&
        (!is_present(node->label) || annotate(scope, node, (Attribute){.value = node->label}));
    for (size_t i = 0; ok && i < node->attribute_count; i++)
        ok = annotate(scope, node, node->attributes[i]);
    if (!ok) {
        annotations->count = given;
        return false;
    }
    checked->kind = CHECKED_NODES;
    return declare(scope, statement, &checked->nodes);
}
