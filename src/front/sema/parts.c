/* Parts by name, and EACH. */
#include "base/suggest.h"
#include "front/sema/checks.h"
#include "front/sema/identity.h"
#include "network/regroup.h"

static bool refuse_name(Scope *scope, const Member *member, const Group *group, Slice name,
                        size_t count) {
    Diagnostic *diagnostic = report(scope->diagnostics, CODE_UNKNOWN_PART, member->name,
                                    "`%s` has %s `%s`", excerpt(text_of(scope, member->group)).text,
                                    count ? "several parts called" : "no part", excerpt(name).text);
    Suggestion suggestion = {.typed = name};
    const char *examples[4];
    size_t example_count = 0;
    for (size_t number = 1; diagnostic && number <= group->names.count; number++) {
        const char *own =
            value_numbered(&scope->symbols.attributes, part_name(group, number)).text.bytes;
        suggest(&suggestion, own);
        if (*own && example_count < COUNT_OF(examples))
            examples[example_count++] = own;
    }
    if (count || example_count == 0)
        add_help(diagnostic, "%sname the part by its number, which `cgc groups` shows",
                 count ? "" : "its parts have no names, so ");
    else if (suggestion.best)
        suggest_string(diagnostic, slice_of(suggestion.best));
    else
        add_help(diagnostic, "its parts include %s; `cgc groups` lists all",
                 listed(examples, example_count, "and").text);
    return false;
}

bool find_part_by_name(Scope *scope, Member *member) {
    size_t index = 0;
    Slice name;
    if (!find_group(scope, member->group, &index) || !read_text(scope, member->name, &name))
        return false;
    const Group *group = &scope->symbols.groups.groups.items[index];
    Text spelling = {0};
    size_t number = 0;
    size_t count = find_named_part(group, &scope->symbols.attributes, name, &spelling, &number);
    bool ok = need(scope, !spelling.failed);
    text_free(&spelling);
    member->part.value = (int64_t)number;
    if (ok && count == 0 && may_lack_nodes(scope))
        return leave_out_quietly(scope);
    return ok && (count == 1 || refuse_name(scope, member, group, name, count));
}

/* In a list, a group that is one nameless part gives that its own name. */
static bool add_parts_of(Scope *scope, const Member *member, bool is_listed, Group *result) {
    size_t index = 0;
    if (!find_group(scope, member->group, &index))
        return false;
    const Group *group = &scope->symbols.groups.groups.items[index];
    size_t first = (size_t)member->part.value;
    size_t last = first ? first : group->ends.count;
    scope->groups.items[index].parts_used = true;
    bool ok = add_membership(scope, first ? 0 : last, member->span);
    for (size_t number = MAX(first, MIN(last, 1)); ok && number <= last && (number || is_listed);
         number++) {
        uint32_t name = number ? part_name(group, number) : 0;
        if (!name && is_listed && group->ends.count <= 1)
            name = attributes_add_value(&scope->symbols.attributes,
                                        (Value){VALUE_TEXT, text_of(scope, member->group)});
        ok = need(scope, name != NO_NAME && VEC_PUSH(&result->names, name) &&
                             add_part_like(result, group_part(group, number)));
    }
    return ok;
}

bool resolve_parts(Scope *scope, const Statement *statement, Group *group) {
    const MemberList *list = &statement->members;
    bool is_listed = slice_starts_with(text_of(scope, list->span), "[");
    bool ok = resolve_list(scope, statement, list, &group->ids);
    scope->has_repeated_members = false; /* parts may share members */
    for (size_t i = 0; ok && i < list->count; i++) {
        const Member *member = &list->items[i];
        ok = is_present(member->group)
                 ? add_parts_of(scope, member, is_listed, group)
                 : need(scope, VEC_PUSH(&group->names, 0) &&
                                   add_part_of_range(group, (uint64_t)member->ids.first.value,
                                                     (uint64_t)member->ids.last.value));
    }
    return ok;
}

bool resolve_each(Scope *scope, Meeting *meeting) {
    if (meeting->statement->is_each) {
        Group *group = &scope->listed_parts;
        group_free(group);
        meeting->group = group;
        meeting->group_index = NO_GROUP;
        bool ok = resolve_parts(scope, meeting->statement, group) &&
                  need(scope, find_group_identity(group, &meeting->group_identity));
        meeting->group_has_pairs = ok && largest_part(group) > 1;
        return ok;
    }
    if (!find_group(scope, meeting->statement->name, &meeting->group_index))
        return false;
    GroupInfo *info = &scope->groups.items[meeting->group_index];
    info->parts_used = true;
    meeting->group = &scope->symbols.groups.groups.items[meeting->group_index];
    meeting->group_identity = info->identity;
    meeting->group_has_pairs = info->has_pairs;
    return true;
}
