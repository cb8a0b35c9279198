/* GROUP, and references to groups. */
#include "front/lint/lints.h"
#include "front/sema/identity.h"

bool find_group(Compiler *compiler, Span name, size_t *index) {
    const Names *names = &compiler->builder.network.groups.names;
    Slice text = text_of(compiler, name);
    uint32_t number = names_find(names, text);
    *index = number - 1;
    if (number != NO_NAME) {
        compiler->groups.items[*index].used = true;
        return !compiler->groups.items[*index].broken || leave_out_quietly(compiler);
    }
    if (compiler->lost_a_file)
        return leave_out_quietly(compiler);
    Diagnostic *diagnostic = report(compiler->diagnostics, CODE_UNKNOWN_GROUP, name,
                                    "unknown group `%s`", excerpt(text).text);
    need(compiler, !diagnostic || VEC_PUSH(&compiler->declarations.unknown_groups, diagnostic));
    return false;
}

/* Takes over the group. */
static bool define_group(Compiler *compiler, GroupInfo info, Group *group) {
    Groups *groups = &compiler->builder.network.groups;
    if (!need(compiler, VEC_RESERVE(&compiler->groups, 1) && VEC_RESERVE(&groups->groups, 1) &&
                            names_add(&groups->names, text_of(compiler, info.name)) != NO_NAME)) {
        group_free(group);
        return false;
    }
    compiler->groups.items[compiler->groups.count++] = info;
    groups->groups.items[groups->groups.count++] = *group;
    return true;
}

void define_broken_group(Compiler *compiler, Span name) {
    if (names_find(&compiler->builder.network.groups.names, text_of(compiler, name)) == NO_NAME)
        define_group(compiler, (GroupInfo){.name = name, .broken = true}, &(Group){0});
}

static bool check_is_new(Compiler *compiler, Span name) {
    Slice text = text_of(compiler, name);
    uint32_t number = names_find(&compiler->builder.network.groups.names, text);
    if (number == NO_NAME)
        return true;
    Diagnostic *diagnostic = report(compiler->diagnostics, CODE_DUPLICATE_GROUP, name,
                                    "the group `%s` is already defined", excerpt(text).text);
    add_help(diagnostic, "rename this one, or remove the one on %s",
             line_of(diagnostic, compiler->groups.items[number - 1].name).text);
    return false;
}

static bool resolve_split(Compiler *compiler, const Statement *statement, Split *split) {
    const Clause *size = find_clause(statement, CLAUSE_SPLIT);
    const Clause *shuffle = find_clause(statement, CLAUSE_SHUFFLE);
    *split = (Split){.smallest = MAX_NODES, .largest = MAX_NODES, .shuffle = shuffle != NULL};
    if (!size && shuffle)
        add_help(report(compiler->diagnostics, CODE_INVALID_SPLIT, shuffle->span,
                        "a group has no order, so SHUFFLE alone does nothing"),
                 "add `SPLIT n` to deal the members into parts of n");
    if (!size || !check_range(compiler, &size->range))
        return !size && !shuffle;
    if (size->range.first.value == 0) {
        add_help(report(compiler->diagnostics, CODE_INVALID_SPLIT, size->range.first.span,
                        "a part cannot be empty"),
                 "write a size of 1 or more");
        return false;
    }
    split->smallest = (uint64_t)size->range.first.value;
    split->largest = (uint64_t)size->range.last.value;
    if (!shuffle && split->smallest == split->largest)
        return true;
    /* With the name in it, two groups that read alike are still dealt independently. */
    split->seed = hash_text(scramble(compiler->seed_value), text_of(compiler, statement->name));
    return use_setting(compiler, &compiler->seed, statement->span);
}

bool compile_group(Compiler *compiler, const Statement *statement) {
    const Clause *without = find_clause(statement, CLAUSE_WITHOUT);
    Group group = {0};
    Split split;
    if (check_is_new(compiler, statement->name) &&
        resolve_list(compiler, statement, &statement->members, &group.ids) &&
        check_clauses(compiler, statement) &&
        resolve_list(compiler, statement, without ? &without->list : &(MemberList){0},
                     &compiler->others) &&
        resolve_split(compiler, statement, &split) &&
        need(compiler, filter_ids(&group.ids, &compiler->others, false, &group.ids) &&
                           split_group(&group, split))) {
        lint_lists(compiler, statement);
        GroupInfo info = {.name = statement->name,
                          .definition = removable_span(statement),
                          .identity = group_identity(&group)};
        return define_group(compiler, info, &group);
    }
    group_free(&group);
    return false;
}
