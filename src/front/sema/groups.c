/* The names of groups. */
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

static bool add_group(Scope *scope, GroupInfo info, Group *group) {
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

bool define_group(Scope *scope, Span name, Group *group) {
    GroupInfo info = {.name = name, .has_pairs = largest_part(group) > 1};
    if (need(scope, find_group_identity(group, &info.identity)))
        return add_group(scope, info, group);
    group_free(group);
    return false;
}

void define_broken_group(Scope *scope, Span name) {
    if (names_find(&scope->symbols.groups.names, text_of(scope, name)) == NO_NAME)
        add_group(scope, (GroupInfo){.name = name, .broken = true}, &(Group){0});
}

bool check_group_is_new(Scope *scope, Span name) {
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

/* The word may be a node's label, or the value of an attribute. */
static bool advise_on_value(const Symbols *symbols, Diagnostic *diagnostic, Slice word) {
    const Annotation *given = find_holder(symbols, word);
    if (!given)
        return false;
    Phrase name = excerpt(names_at(&symbols->attributes.names, given->attribute));
    if (given->attribute == LABEL)
        suggest_string(diagnostic, word);
    else if (given->values)
        add_help(diagnostic, "that is a value of `%s`; define a group with `WHERE %s=%s`",
                 name.text, name.text, excerpt(word).text);
    else
        add_help(diagnostic, "that is a value of `%s`; define a group too, as in `GROUP %s [%s]`",
                 name.text, excerpt(word).text,
                 range_text(given->first, given->first + given->count - 1).text);
    return true;
}

void advise_on_unknown_groups(const Scope *scope) {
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
