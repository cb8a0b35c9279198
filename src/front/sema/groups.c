/* GROUP, and references to groups. */
#include "base/hash.h"
#include "base/sort.h"
#include "front/sema/checks.h"
#include "front/sema/identity.h"

bool find_group(Scope *scope, Span name, size_t *index) {
    const Names *names = &scope->symbols.groups.names;
    Slice text = text_of(scope, name);
    uint32_t number = names_find(names, text);
    *index = number - 1;
    if (number != NO_NAME) {
        scope->groups.items[*index].used = true;
        return !scope->groups.items[*index].broken || leave_out_quietly(scope);
    }
    if (scope->lost_a_file)
        return leave_out_quietly(scope);
    Diagnostic *diagnostic = report(scope->diagnostics, CODE_UNKNOWN_GROUP, name,
                                    "unknown group `%s`", excerpt(text).text);
    need(scope, !diagnostic || VEC_PUSH(&scope->declarations.unknown_groups, diagnostic));
    return false;
}

/* Takes over the group. */
static bool define_group(Scope *scope, GroupInfo info, Group *group) {
    Groups *groups = &scope->symbols.groups;
    if (!need(scope, VEC_RESERVE(&scope->groups, 1) && VEC_RESERVE(&groups->groups, 1) &&
                         names_add(&groups->names, text_of(scope, info.name)) != NO_NAME)) {
        group_free(group);
        return false;
    }
    scope->groups.items[scope->groups.count++] = info;
    groups->groups.items[groups->groups.count++] = *group;
    return true;
}

void define_broken_group(Scope *scope, Span name) {
    if (names_find(&scope->symbols.groups.names, text_of(scope, name)) == NO_NAME)
        define_group(scope, (GroupInfo){.name = name, .broken = true}, &(Group){0});
}

static bool check_is_new(Scope *scope, Span name) {
    Slice text = text_of(scope, name);
    uint32_t number = names_find(&scope->symbols.groups.names, text);
    if (number == NO_NAME)
        return true;
    Diagnostic *diagnostic = report(scope->diagnostics, CODE_DUPLICATE_GROUP, name,
                                    "the group `%s` is already defined", excerpt(text).text);
    add_help(diagnostic, "rename this one, or remove the one on %s",
             line_of(diagnostic, scope->groups.items[number - 1].name).text);
    return false;
}

static bool resolve_split(Scope *scope, const Statement *statement, Split *split) {
    const Clause *size = find_clause(statement, CLAUSE_SPLIT);
    const Clause *shuffle = find_clause(statement, CLAUSE_SHUFFLE);
    *split = (Split){.smallest = MAX_NODES, .largest = MAX_NODES, .shuffle = shuffle != NULL};
    if (!size && shuffle)
        add_help(report(scope->diagnostics, CODE_INVALID_SPLIT, shuffle->span,
                        "a group has no order, so SHUFFLE alone does nothing"),
                 "add `SPLIT n` to deal the members into parts of n");
    if (!size || !check_range(scope, &size->range))
        return !size && !shuffle;
    if (size->range.first.value == 0) {
        add_help(report(scope->diagnostics, CODE_INVALID_SPLIT, size->range.first.span,
                        "a part cannot be empty"),
                 "write a size of 1 or more");
        return false;
    }
    split->smallest = (uint64_t)size->range.first.value;
    split->largest = (uint64_t)size->range.last.value;
    if (!shuffle && split->smallest == split->largest)
        return true;
    /* With the name in it, two groups that read alike are still dealt independently. */
    split->seed = hash_text(scramble(seed_of(scope)), text_of(scope, statement->name));
    return use_setting(scope, &scope->seed, statement->span);
}

bool check_group(Scope *scope, const Statement *statement, Checked *checked) {
    const Clause *without = find_clause(statement, CLAUSE_WITHOUT);
    Group group = {0};
    Split split;
    bool ok = check_is_new(scope, statement->name) &&
              resolve_list(scope, statement, &statement->members, &group.ids) &&
              check_clauses(scope, statement) &&
              resolve_list(scope, statement, without ? &without->list : &(MemberList){0},
                           &scope->others) &&
              resolve_split(scope, statement, &split);
    size_t listed_count = group.ids.count;
    if (!ok || !need(scope, filter_keys(&group.ids, &scope->others, false, &group.ids) &&
                                split_group(&group, split))) {
        group_free(&group);
        return false;
    }
    checked->kind = CHECKED_GROUP;
    checked->group = (CheckedGroup){scope->groups.count, listed_count - group.ids.count};
    return define_group(
        scope, (GroupInfo){.name = statement->name, .identity = group_identity(&group)}, &group);
}

/* The word may be a node's label, or the value of an attribute. */
static bool advise_on_value(const Symbols *symbols, Diagnostic *diagnostic, Slice word) {
    for (size_t i = 0; i < symbols->annotations.count; i++) {
        Annotation given = symbols->annotations.items[i];
        if (!slice_equals(value_numbered(&symbols->attributes, given.value).text, word))
            continue;
        Phrase ids = range_text(given.first, given.last);
        if (given.attribute == LABEL) {
            add_help(diagnostic, "that is a label, and a list names nodes by ID: `%s`", ids.text);
            add_edit(diagnostic, diagnostic->span, ids.text);
        } else {
            add_help(diagnostic,
                     "that is a value of `%s`; define a group too, as in `GROUP %s [%s]`",
                     excerpt(names_at(&symbols->attributes.names, given.attribute)).text,
                     excerpt(word).text, ids.text);
        }
        return true;
    }
    return false;
}

void advise_on_unknown_groups(const Scope *scope) {
    enum { MOST_SEARCHES = 50 }; /* each goes through all names */
    const Names *names = &scope->symbols.groups.names;
    for (size_t i = 0; i < scope->declarations.unknown_groups.count; i++) {
        Diagnostic *diagnostic = scope->declarations.unknown_groups.items[i];
        Slice name = text_of(scope, diagnostic->span);
        uint32_t number = names_find(names, name);
        const char *nearest = i < MOST_SEARCHES ? names_nearest(names, name) : NULL;
        if (number != NO_NAME)
            add_help(diagnostic,
                     "it is defined on %s, but must be defined before the line that uses it",
                     line_of(diagnostic, scope->groups.items[number - 1].name).text);
        else if (nearest)
            add_suggestion(diagnostic, nearest);
        else if (i >= MOST_SEARCHES || !advise_on_value(&scope->symbols, diagnostic, name))
            add_help(diagnostic, "define it above this line, as in `GROUP %s [1..10]`",
                     excerpt(name).text);
    }
}
