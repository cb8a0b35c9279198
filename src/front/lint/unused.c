/* Nodes and groups that nothing uses. */
#include "front/lint/lints.h"

#include <inttypes.h>

static void note_used(Compiler *compiler, const Keys *ids) {
    for (size_t i = 0; i < ids->count; i++)
        if (!node_set_has(&compiler->used_nodes, ids->items[i]))
            need(compiler, node_set_add(&compiler->used_nodes, ids->items[i], ids->items[i]));
}

void note_used_nodes(Compiler *compiler, const Meeting *meeting) {
    note_used(compiler, meeting->members);
    note_used(compiler, meeting->others);
    if (meeting->rule->shape == SHAPE_EACH &&
        !compiler->groups.items[meeting->group].members_used) {
        compiler->groups.items[meeting->group].members_used = true;
        note_used(compiler, &compiler->builder.network.groups.groups.items[meeting->group].ids);
    }
}

/* Adds the declaration's unused stretches to the list, while that is short. */
static void list_unused(const NodeSet *used, Declaration declaration, uint64_t *first,
                        uint64_t *last, Text *list) {
    enum { LONGEST_LIST = 50 };
    uint64_t from = declaration.first;
    while (list->bytes.count < LONGEST_LIST && !list->failed && from <= declaration.last &&
           node_set_find_any(used, from, declaration.last, false, &from)) {
        uint64_t end = declaration.last + 1;
        (void)node_set_find_any(used, from, declaration.last, true, &end);
        if (*first <= *last && from != *last + 1) {
            text_printf(list, "%s, ", range_text(*first, *last).text);
            *first = from;
        }
        *first = MIN(*first, from);
        *last = end - 1;
        from = end;
    }
}

void lint_unused_nodes(Compiler *compiler) {
    NodeSet *used = &compiler->used_nodes;
    const Declaration *declarations = compiler->declarations.made.items;
    size_t declaration_count = compiler->declarations.made.count;
    for (size_t i = 0; i < declaration_count; i++)
        if (is_allowed(compiler->diagnostics, CODE_UNUSED_NODE, declarations[i].span))
            need(compiler, node_set_add(used, declarations[i].first, declarations[i].last));
    uint64_t count = compiler->builder.nodes.count - used->count;
    if (count == 0)
        return;
    Span place = {0};
    Text list = {0};
    uint64_t first = UINT64_MAX;
    uint64_t last = 0;
    for (size_t i = 0; i < declaration_count; i++) {
        list_unused(used, declarations[i], &first, &last, &list);
        if (!is_present(place) && first <= last)
            place = declarations[i].span;
    }
    text_add(&list, range_text(first, last).text);
    Diagnostic *diagnostic = count == 1 ? report(compiler->diagnostics, CODE_UNUSED_NODE, place,
                                                 "node %" PRIu64 " is never used", first)
                                        : report(compiler->diagnostics, CODE_UNUSED_NODE, place,
                                                 "%s are never used, such as %s",
                                                 counted(count, "node").text, text_string(&list));
    add_help(diagnostic,
             "put %s in a rule; to keep nodes that meet nobody, add `# cgc: allow unused-node`",
             count == 1 ? "it" : "them");
    need(compiler, !list.failed);
    text_free(&list);
}

void lint_unused_groups(Compiler *compiler) {
    for (size_t i = 0; i < compiler->groups.count; i++) {
        const GroupInfo *group = &compiler->groups.items[i];
        if (group->used)
            continue;
        Diagnostic *diagnostic =
            report(compiler->diagnostics, CODE_UNUSED_GROUP, group->name,
                   "the group `%s` is never used", excerpt(text_of(compiler, group->name)).text);
        add_help(diagnostic, "use it in a rule, or remove it");
        add_edit(diagnostic, group->definition, "");
    }
}
