/* Nodes, groups and definitions that nothing uses. */
#include "front/lint/lints.h"

#include <inttypes.h>

static void note_used(Linter *linter, IdList ids) {
    for (size_t i = 0; i < ids.count; i++)
        if (!node_set_has(&linter->unused.used, ids.items[i]))
            has_memory(linter->diagnostics,
                       node_set_add(&linter->unused.used, ids.items[i], ids.items[i]));
}

void note_declared_nodes(Linter *linter, const Checked *checked) {
    Declaration made = {checked->nodes.first, checked->nodes.last, checked->statement->span};
    has_memory(linter->diagnostics, VEC_PUSH(&linter->unused.declarations, made));
}

void note_defined_group(Linter *linter, const Checked *checked) {
    LintedGroup *group = linted_group(linter, checked->group.index);
    if (group)
        group->definition = removable_span(checked->statement);
}

void note_stratified(Linter *linter, const Checked *checked) {
    const Statement *statement = checked->statement;
    LintedGroup *group = linted_group(linter, checked->group.index);
    if (group)
        group->is_stratified = find_clause(statement, CLAUSE_SAMPLE) &&
                               !find_clause(statement, CLAUSE_SPLIT) &&
                               !find_clause(statement, CLAUSE_BY);
}

void note_table_nodes(Linter *linter, const Checked *checked) {
    const CheckedTable *table = table_of(checked);
    for (size_t i = 0; i < table->count; i++) {
        uint64_t id = table->ids[i];
        if (i && id == table->ids[i - 1] + 1)
            linter->unused.declarations.items[linter->unused.declarations.count - 1].last = id;
        else if (!has_memory(linter->diagnostics,
                             VEC_PUSH(&linter->unused.declarations,
                                      (Declaration){id, id, checked->statement->span})))
            return;
    }
}

void note_table_group(Linter *linter, const Checked *checked) {
    LintedGroup *group = table_of(checked)->group_index == NO_GROUP
                             ? NULL
                             : linted_group(linter, table_of(checked)->group_index);
    if (group)
        group->definition = checked->statement->alias;
}

void note_imported_nodes(Linter *linter, const Checked *checked) {
    const CheckedTable *table = &checked->import.table;
    note_used(linter, (IdList){table->ids, table->count});
}

void note_used_nodes(Linter *linter, const Meeting *meeting) {
    note_used(linter, ids_in(meeting->members));
    note_used(linter, ids_in(meeting->others));
    LintedGroup *group = named_group_of(linter, meeting);
    if (meeting->group && !(group && group->members_used))
        note_used(linter, ids_in(&meeting->group->ids));
    if (group)
        group->members_used = true;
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

void lint_unused_nodes(Linter *linter) {
    NodeSet *used = &linter->unused.used;
    const Declaration *declarations = linter->unused.declarations.items;
    size_t declaration_count = linter->unused.declarations.count;
    for (size_t i = 0; i < declaration_count; i++)
        if (is_allowed(linter->diagnostics, CODE_UNUSED_NODE, declarations[i].span))
            has_memory(linter->diagnostics,
                       node_set_add(used, declarations[i].first, declarations[i].last));
    uint64_t count = linter->scope->symbols.nodes.count - used->count;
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
    Diagnostic *diagnostic = count == 1 ? report(linter->diagnostics, CODE_UNUSED_NODE, place,
                                                 "node %" PRIu64 " is never used", first)
                                        : report(linter->diagnostics, CODE_UNUSED_NODE, place,
                                                 "%s are never used, such as %s",
                                                 counted(count, "node").text, text_string(&list));
    add_help(diagnostic,
             "put %s in a rule; to keep nodes that meet nobody, add `# cgc: allow unused-node`",
             count == 1 ? "it" : "them");
    has_memory(linter->diagnostics, !list.failed);
    text_free(&list);
}

void lint_unused_groups(Linter *linter) {
    for (size_t i = 0; i < linter->scope->groups.count; i++) {
        const GroupInfo *group = &linter->scope->groups.items[i];
        if (group->used)
            continue;
        Diagnostic *diagnostic =
            report(linter->diagnostics, CODE_UNUSED_GROUP, group->name,
                   "the group `%s` is never used", excerpt(text_at(linter, group->name)).text);
        add_help(diagnostic, "use it in a rule, or remove it");
        add_edit(diagnostic, linter->groups.items[i].definition, "");
    }
}

void lint_unused_splits(Linter *linter) {
    for (size_t i = 0; i < linter->scope->groups.count; i++) {
        const GroupInfo *group = &linter->scope->groups.items[i];
        if (!group->used || group->parts_used ||
            (i < linter->groups.count && linter->groups.items[i].is_stratified) ||
            linter->scope->symbols.groups.groups.items[i].ends.count < 2)
            continue;
        Phrase name = excerpt(text_at(linter, group->name));
        add_help(report(linter->diagnostics, CODE_UNUSED_SPLIT, group->name,
                        "`%s` is split, but only used as a whole", name.text),
                 "`[%s]` is all its members; write `EACH %s` for meetings within each part",
                 name.text, name.text);
    }
}

static void lint_unused(Linter *linter, const Definitions *definitions, Code code,
                        const char *what) {
    for (size_t i = 0; i < definitions->items.count; i++) {
        const Definition *definition = &definitions->items.items[i];
        if (definition->used)
            continue;
        Diagnostic *diagnostic =
            report(linter->diagnostics, code, definition->name, "the %s `%s` is never used", what,
                   excerpt(text_at(linter, definition->name)).text);
        add_help(diagnostic, "use it, as in `%s%s`, or remove it",
                 code == CODE_UNUSED_PARAMETER ? "$" : "DURING ",
                 excerpt(text_at(linter, definition->name)).text);
        add_edit(diagnostic, definition->removable, "");
    }
}

void lint_unused_parameters(Linter *linter) {
    lint_unused(linter, &linter->scope->parameters, CODE_UNUSED_PARAMETER, "parameter");
}

void lint_unused_calendars(Linter *linter) {
    lint_unused(linter, &linter->scope->calendars, CODE_UNUSED_CALENDAR, "calendar");
}
