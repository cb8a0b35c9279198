/* Lists of members, and who takes part in a rule. */
#include "base/sort.h"
#include "base/suggest.h"
#include "front/sema/checks.h"

#include <inttypes.h>

static bool is_single_id(const Member *member) {
    return !is_present(member->group) && !is_present(member->name) &&
           member->ids.first.value != FROM_PARAMETER &&
           member->ids.first.span.begin == member->ids.last.span.begin;
}

bool skip_short_list(Scope *scope, const Statement *statement) {
    static const char *const joiners[] = {"WITH", "TO"};
    const MemberList *list = &statement->members;
    if (statement->kind != STATEMENT_EDGE || statement->rule.shape != SHAPE_ALL_PAIRS ||
        !is_present(list->span))
        return false;
    for (size_t i = list->count; i-- > 0;)
        if (!is_single_id(&list->items[i]) ||
            list->items[i].ids.first.value != list->items[0].ids.first.value)
            return false;
    if (is_present(statement->fault.span) && scope->is_beyond_classic)
        return false;
    if (statement->fault.wanted == WANT_START &&
        resembles(text_of(scope, statement->fault.span), joiners, COUNT_OF(joiners)))
        return false;
    Diagnostic *diagnostic =
        report(scope->diagnostics, CODE_TOO_FEW_MEMBERS, list->span,
               "this list has %s, so nobody meets", list->count ? "one node" : "no nodes");
    if (is_present(statement->fault.span))
        add_note(diagnostic,
                 "the rest of the line is not valid either; as in contactgraphgen, it is skipped");
    add_help(diagnostic,
             "list two different nodes or more, add `WITH [others]`, or remove the line");
    return true;
}

bool add_membership(Scope *scope, uint64_t count, Span span) {
    if (count <= MAX_MEMBERSHIP - scope->membership) {
        scope->membership += count;
        return true;
    }
    add_help(report(scope->diagnostics, CODE_TOO_MANY_MEMBERS, span,
                    "this takes the scenario past %s members in all",
                    with_commas(MAX_MEMBERSHIP).text),
             "each list counts anew, but EACH counts a group once, however many rules use it");
    return false;
}

static bool find_part(Scope *scope, const Member *member, Part *part) {
    size_t index = 0;
    if (!find_group(scope, member->group, &index))
        return false;
    const Group *group = &scope->symbols.groups.groups.items[index];
    scope->groups.items[index].parts_used |= is_present(member->part.span);
    uint64_t number = (uint64_t)member->part.value;
    if (!is_present(member->part.span) || (number >= 1 && number <= group->ends.count)) {
        *part = group_part(group, number);
        return true;
    }
    Diagnostic *diagnostic =
        report(scope->diagnostics, CODE_UNKNOWN_PART, member->part.span,
               "`%s` has no part %" PRIu64, excerpt(text_of(scope, member->group)).text, number);
    Phrase digits = phrase("%" PRIu64, number);
    if (find_named_part(group, &scope->symbols.attributes, slice_of(digits.text), &scope->text,
                        &index))
        suggest_string(diagnostic, slice_of(digits.text));
    else
        add_help(diagnostic, "it has %s, counted from 1", counted(group->ends.count, "part").text);
    return false;
}

/* The first ID of the member that is not declared, if it has one. */
static inline bool find_undeclared(const Scope *scope, const Member *member, uint64_t *id) {
    const NodeSet *nodes = &scope->symbols.nodes;
    uint64_t last = (uint64_t)member->ids.last.value;
    *id = (uint64_t)member->ids.first.value;
    return !is_present(member->group) &&
           (*id == last ? !node_set_has(nodes, last)
                        : node_set_find_any(nodes, *id, last, false, id));
}

static bool is_to_blame(const Scope *scope, const Member *member, uint64_t *id) {
    return find_undeclared(scope, member, id) && !scope->lost_a_file &&
           !was_attempted(&scope->declarations, *id);
}

static void name_the_others(const Scope *scope, Diagnostic *diagnostic, const Member *rest,
                            const Member *end, uint64_t reported) {
    enum { NAMED = 5 };
    Phrase named = {{0}};
    uint64_t others = 0;
    for (uint64_t id = 0; diagnostic && rest < end; rest++)
        if (is_to_blame(scope, rest, &id) && id != reported && ++others <= NAMED)
            named = phrase("%s%s%" PRIu64, named.text, others > 1 ? ", " : "", id);
    if (others > NAMED)
        named = phrase("%s and %s more", named.text, with_commas(others - NAMED).text);
    if (others)
        add_note(diagnostic, "not declared either: %s", named.text);
}

/* A node whose ADDNODE line was faulty has had its error, so its users get none. */
static bool refuse_undeclared(Scope *scope, const Statement *statement, const Member *member,
                              const Member *end) {
    uint64_t id = 0;
    while (member < end && !is_to_blame(scope, member, &id))
        member++;
    if (member == end)
        return leave_out_quietly(scope);
    Diagnostic *diagnostic = report(scope->diagnostics, CODE_UNDEFINED_NODE, member->span,
                                    "node %" PRIu64 " is not declared", id);
    name_the_others(scope, diagnostic, member + 1, end, id);
    MissingNode missing = {.id = id,
                           .last = (uint64_t)member->ids.last.value,
                           .diagnostic = diagnostic,
                           .line = statement->span};
    need(scope, remember_missing(&scope->declarations, missing));
    return false;
}

/* Checks the list and counts its members, repeats included, before any room is made for them. */
static bool measure_list(Scope *scope, const Statement *statement, const MemberList *list,
                         uint64_t *size) {
    for (size_t i = 0; i < list->count; i++) {
        const Member *member = &list->items[i];
        Part part = {0};
        uint64_t id = 0;
        if (is_present(member->group) ? !find_part(scope, member, &part)
                                      : !check_range(scope, &member->ids))
            return false;
        if (find_undeclared(scope, member, &id))
            return refuse_undeclared(scope, statement, member, list->items + list->count);
        *size += part.group ? part.count
                            : (uint64_t)(member->ids.last.value - member->ids.first.value) + 1;
        if (*size > MAX_MEMBERSHIP)
            break;
    }
    return add_membership(scope, *size, list->span);
}

bool resolve_list(Scope *scope, const Statement *statement, const MemberList *list, Keys *ids) {
    uint64_t size = 0;
    ids->count = 0;
    if (!measure_list(scope, statement, list, &size) || !need(scope, VEC_RESERVE(ids, size)))
        return false;
    for (size_t i = 0; i < list->count; i++) {
        const Member *member = &list->items[i];
        Part part = {0};
        if (is_present(member->group) && find_part(scope, member, &part)) {
            for (size_t at = 0; at < part.count; at++)
                ids->items[ids->count++] = part_member(part, at);
            continue;
        }
        for (uint64_t id = (uint64_t)member->ids.first.value;
             id <= (uint64_t)member->ids.last.value; id++)
            ids->items[ids->count++] = id;
    }
    bool sorted = need(scope, sort_unique(ids, &scope->scratch));
    scope->has_repeated_members |= ids->count < size;
    return sorted;
}

static bool comes_before(const Keys *a, const Keys *b) {
    for (size_t i = 0; i < MIN(a->count, b->count); i++)
        if (a->items[i] != b->items[i])
            return a->items[i] < b->items[i];
    return a->count < b->count;
}

bool resolve_members(Scope *scope, Meeting *meeting) {
    const Statement *statement = meeting->statement;
    meeting->members = &scope->members;
    meeting->others = &scope->others;
    scope->members.count = scope->others.count = 0;
    if (has_parts(meeting->shape))
        return resolve_each(scope, meeting);
    if (!resolve_list(scope, statement, &statement->members, &scope->members) ||
        (meeting->shape != SHAPE_ALL_PAIRS &&
         !resolve_list(scope, statement, &statement->others, &scope->others)))
        return false;
    /* WITH has no direction, so the order of its lists must not change the draws. */
    if (meeting->shape == SHAPE_WITH && comes_before(&scope->others, &scope->members)) {
        meeting->is_swapped = true;
        meeting->members = &scope->others;
        meeting->others = &scope->members;
    }
    return true;
}
