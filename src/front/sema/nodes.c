/* ADDNODE: IDs, labels and attributes. */
#include "front/lint/lints.h"

static bool check_room(Compiler *compiler, const Range *ids) {
    if (node_set_has_room(&compiler->builder.nodes, (uint64_t)ids->first.value,
                          (uint64_t)ids->last.value))
        return true;
    add_help(report(compiler->diagnostics, CODE_TOO_MANY_NODES, range_span(ids),
                    "this is more nodes than cgc can hold"),
             "declare at most %s, or %s if their IDs lie far apart", with_commas(MAX_NODES).text,
             with_commas(MAX_NODE_BLOCKS).text);
    return false;
}

/* `given` is where the line's own annotations begin. */
static bool annotate(Compiler *compiler, const NodeStatement *node, Attribute written,
                     size_t given) {
    Builder *builder = &compiler->builder;
    Attributes *attributes = &builder->network.attributes;
    Slice name = text_of(compiler, written.name);
    Slice text;
    if (!read_text(compiler, written.value, &text))
        return false;
    uint32_t attribute = slice_is(name, "label") ? LABEL : names_add(&attributes->names, name);
    bool is_text = attribute == LABEL || text_of(compiler, written.value).bytes[0] == '"';
    Phrase buffer;
    uint32_t value = attributes_add_value(attributes, is_text ? (Value){VALUE_TEXT, text}
                                                              : value_of_word(text, &buffer));
    if (!need(compiler, attribute != NO_NAME && value != NO_NAME))
        return false;
    if (attribute > MAX_ATTRIBUTES) {
        add_help(report(compiler->diagnostics, CODE_TOO_MANY_ATTRIBUTES, written.name,
                        "there are too many different attributes"),
                 "use at most %s names", with_commas(MAX_ATTRIBUTES).text);
        return false;
    }
    for (size_t i = given; i < builder->annotations.count; i++) {
        if (builder->annotations.items[i].attribute == attribute) {
            add_help(report(compiler->diagnostics, CODE_REPEATED_CLAUSE, written.name,
                            "this line already gives `%s`", excerpt(name).text),
                     "keep one of the two");
            return false;
        }
    }
    Annotation annotation = {(uint64_t)node->ids.first.value, (uint64_t)node->ids.last.value,
                             attribute, value};
    return add_membership(compiler, annotation.last - annotation.first + 1, written.value) &&
           (value == 0 || need(compiler, VEC_PUSH(&builder->annotations, annotation)));
}

bool compile_node(Compiler *compiler, const Statement *statement) {
    const NodeStatement *node = &statement->node;
    Builder *builder = &compiler->builder;
    size_t given = builder->annotations.count;
    bool ok = check_range(compiler, &node->ids) && check_room(compiler, &node->ids) &&
              add_membership(compiler, (uint64_t)(node->ids.last.value - node->ids.first.value),
                             range_span(&node->ids)) &&
              (!is_present(node->label) ||
               annotate(compiler, node, (Attribute){.value = node->label}, given));
    for (size_t i = 0; ok && i < node->attribute_count; i++)
        ok = annotate(compiler, node, node->attributes[i], given);
    if (!ok) {
        builder->annotations.count = given;
        return false;
    }
    lint_nodes(compiler, statement);
    Declaration ids = {(uint64_t)node->ids.first.value, (uint64_t)node->ids.last.value,
                       statement->span};
    return need(compiler, node_set_add(&builder->nodes, ids.first, ids.last) &&
                              remember_declared(&compiler->declarations, ids));
}
