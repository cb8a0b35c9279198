/* Groups that do not hold what they seem to. */
#include "front/lint/lints.h"

/* A list is one set, so a group without SPLIT joins all the parts and groups that it lists. */
void note_lost_parts(Linter *linter, const Checked *checked) {
    const Groups *groups = &linter->scope->symbols.groups;
    const MemberList *list = &checked->statement->members;
    if (find_clause(checked->statement, CLAUSE_SPLIT))
        return;
    size_t parts = 0;
    for (size_t i = 0; i < list->count; i++) {
        const Member *member = &list->items[i];
        if (!is_present(member->group))
            continue;
        size_t index = names_find(&groups->names, text_at(linter, member->group)) - 1;
        bool lost_its_own =
            index < linter->groups.count && is_present(linter->groups.items[index].lost_parts);
        parts += is_present(member->part.span)
                     ? 1
                     : groups->groups.items[index].ends.count + lost_its_own;
    }
    LintedGroup *group = parts > 1 ? linted_group(linter, checked->group.index) : NULL;
    if (group)
        group->lost_parts = list->span;
}

void lint_lost_parts(Linter *linter, const Meeting *meeting) {
    const LintedGroup *group = meeting->group ? linted_group(linter, meeting->group_index) : NULL;
    if (!group || !is_present(group->lost_parts))
        return;
    Phrase name = excerpt(text_at(linter, meeting->statement->name));
    Diagnostic *diagnostic = report(linter->diagnostics, CODE_LOST_PARTS, meeting->statement->name,
                                    "`%s` has only one part, so all its members meet", name.text);
    add_note(diagnostic, "`%s` on %s is one set, and keeps no parts",
             excerpt(text_at(linter, group->lost_parts)).text,
             line_of(diagnostic, group->lost_parts).text);
    add_help(diagnostic, "write a rule for each part, or `[%s]` if all are meant to meet",
             name.text);
}

void lint_idle_without(Linter *linter, const Checked *checked) {
    const Clause *without = find_clause(checked->statement, CLAUSE_WITHOUT);
    if (without && without->list.count && checked->group.left_out == 0)
        add_help(report(linter->diagnostics, CODE_IDLE_WITHOUT, without->span,
                        "this leaves out nobody, since none of these is a member"),
                 "correct the list, or remove the clause");
}
