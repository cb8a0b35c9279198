/* Groups that do not hold what they seem to. */
#include "front/lint/lints.h"

/* A list is one set, so a group without SPLIT, BY or EACH joins all the parts and groups that it
 * lists. */
void note_lost_parts(Linter *linter, const Checked *checked) {
    const Groups *groups = &linter->scope->symbols.groups;
    const MemberList *list = &checked->statement->members;
    if (checked->statement->is_each || find_clause(checked->statement, CLAUSE_SPLIT) ||
        find_clause(checked->statement, CLAUSE_BY))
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
    const LintedGroup *group = named_group_of(linter, meeting);
    if (!group || !is_present(group->lost_parts) || meeting->shape != SHAPE_EACH)
        return;
    Phrase name = excerpt(text_at(linter, meeting->statement->name));
    Diagnostic *diagnostic = report(linter->diagnostics, CODE_LOST_PARTS, meeting->statement->name,
                                    "`%s` has only one part, so all its members meet", name.text);
    add_note(diagnostic, "`%s` on %s is one set, and keeps no parts",
             excerpt(text_at(linter, group->lost_parts)).text,
             line_of(diagnostic, group->lost_parts).text);
    add_help(
        diagnostic,
        "write EACH before that list to keep its parts, or `[%s]` here if all are meant to meet",
        name.text);
}

void lint_idle_without(Linter *linter, const Checked *checked) {
    const Clause *without = find_clause(checked->statement, CLAUSE_WITHOUT);
    if (without && without->list.count && checked->group.left_out == 0)
        add_help(report(linter->diagnostics, CODE_IDLE_WITHOUT, without->span,
                        "this leaves out nobody, since none of these is a member"),
                 "correct the list, or remove the clause");
}

/* With parts called 7, 8 and 9, `years.1` is the part called 7. But if they are called 0, 1 and 2,
 * it is not the one called 1. */
static void lint_parts_in(Linter *linter, const Statement *statement) {
    const Symbols *symbols = &linter->scope->symbols;
    for (size_t i = 0; i < statement->listed.count; i++) {
        const Member *member = &statement->listed.items[i];
        if (!is_present(member->group) || !is_present(member->part.span) ||
            slice_starts_with(text_at(linter, member->name), "\""))
            continue;
        const Group *group = group_named(&symbols->groups, text_at(linter, member->group));
        Phrase digits = phrase("%lld", (long long)member->part.value);
        Slice own =
            value_numbered(&symbols->attributes, part_name(group, (size_t)member->part.value)).text;
        Text spelling = {0};
        if (own.length && !slice_is(own, digits.text) &&
            find_named_part(group, &symbols->attributes, slice_of(digits.text), &spelling,
                            &(size_t){0}))
            add_help(report(linter->diagnostics, CODE_PART_BY_NUMBER, member->part.span,
                            "part %s is the one called `%s`, and another is called `%s`",
                            digits.text, excerpt(own).text, digits.text),
                     "name the part in double quotes: `\"%s\"` or `\"%s\"`", digits.text,
                     excerpt(own).text);
        has_memory(linter->diagnostics, !spelling.failed);
        text_free(&spelling);
    }
}

void lint_parts_of_group(Linter *linter, const Checked *checked) {
    lint_parts_in(linter, checked->statement);
}

void lint_parts_of_rule(Linter *linter, const Meeting *meeting) {
    if (linter->scope->groups.count)
        lint_parts_in(linter, meeting->statement);
}
