/* Lists of members, and who takes part in a rule. */
#include "base/sort.h"
#include "base/suggest.h"
#include "front/compiler.h"

#include <inttypes.h>

static bool is_single_id(const Member *member) {
    return !is_present(member->group) &&
           member->ids.first.span.begin == member->ids.last.span.begin;
}

bool skip_short_list(Compiler *compiler, const Statement *statement) {
    static const char *const joiners[] = {"WITH", "TO"};
    const MemberList *list = &statement->members;
    if (statement->kind != STATEMENT_EDGE || statement->rule.shape != SHAPE_ALL_PAIRS ||
        !is_present(list->span))
        return false;
    for (size_t i = list->count; i-- > 0;)
        if (!is_single_id(&list->items[i]) ||
            list->items[i].ids.first.value != list->items[0].ids.first.value)
            return false;
    if (is_present(statement->fault.span) && compiler->is_beyond_classic)
        return false;
    if (statement->fault.wanted == WANT_START &&
        nearest_word(text_of(compiler, statement->fault.span), joiners, COUNT_OF(joiners)))
        return false;
    Diagnostic *diagnostic =
        report(compiler->diagnostics, CODE_TOO_FEW_MEMBERS, list->span,
               "this list has %s, so nobody meets", list->count ? "one node" : "no nodes");
    if (is_present(statement->fault.span))
        add_note(diagnostic,
                 "the rest of the line is not valid either; as in contactgraphgen, it is skipped");
    add_help(diagnostic,
             "list two different nodes or more, add `WITH [others]`, or remove the line");
    return true;
}

bool add_membership(Compiler *compiler, uint64_t count, Span span) {
    if (count <= MAX_MEMBERSHIP - compiler->membership) {
        compiler->membership += count;
        return true;
    }
    add_help(report(compiler->diagnostics, CODE_TOO_MANY_MEMBERS, span,
                    "this takes the scenario past %s members in all",
                    with_commas(MAX_MEMBERSHIP).text),
             "each list counts anew, but EACH counts a group once, however many rules use it");
    return false;
}

static bool find_part(Compiler *compiler, const Member *member, Part *part) {
    size_t index = 0;
    if (!find_group(compiler, member->group, &index))
        return false;
    const Group *group = &compiler->builder.network.groups.groups.items[index];
    uint64_t number = (uint64_t)member->part.value;
    if (!is_present(member->part.span) || (number >= 1 && number <= group->ends.count)) {
        *part = group_part(group, number);
        return true;
    }
    add_help(report(compiler->diagnostics, CODE_UNKNOWN_PART, member->part.span,
                    "`%s` has no part %" PRIu64, excerpt(text_of(compiler, member->group)).text,
                    number),
             "it has %s, counted from 1", counted(group->ends.count, "part").text);
    return false;
}

/* The first ID of the member that is not declared, if it has one. */
static bool find_undeclared(const Compiler *compiler, const Member *member, uint64_t *id) {
    return !is_present(member->group) &&
           node_set_find_any(&compiler->builder.nodes, (uint64_t)member->ids.first.value,
                             (uint64_t)member->ids.last.value, false, id);
}

static bool is_to_blame(const Compiler *compiler, const Member *member, uint64_t *id) {
    return find_undeclared(compiler, member, id) && !compiler->lost_a_file &&
           !was_attempted(&compiler->declarations, *id);
}

static void name_the_others(const Compiler *compiler, Diagnostic *diagnostic, const Member *rest,
                            const Member *end, uint64_t reported) {
    enum { NAMED = 5 };
    Phrase named = {{0}};
    uint64_t others = 0;
    for (uint64_t id = 0; diagnostic && rest < end; rest++)
        if (is_to_blame(compiler, rest, &id) && id != reported && ++others <= NAMED)
            named = phrase("%s%s%" PRIu64, named.text, others > 1 ? ", " : "", id);
    if (others > NAMED)
        named = phrase("%s and %s more", named.text, with_commas(others - NAMED).text);
    if (others)
        add_note(diagnostic, "not declared either: %s", named.text);
}

/* A node whose ADDNODE line was faulty has had its error, so its users get none. */
static bool refuse_undeclared(Compiler *compiler, const Statement *statement, const Member *member,
                              const Member *end) {
    uint64_t id = 0;
    while (member < end && !is_to_blame(compiler, member, &id))
        member++;
    if (member == end)
        return leave_out_quietly(compiler);
    Diagnostic *diagnostic = report(compiler->diagnostics, CODE_UNDEFINED_NODE, member->span,
                                    "node %" PRIu64 " is not declared", id);
    name_the_others(compiler, diagnostic, member + 1, end, id);
    MissingNode missing = {.id = id,
                           .last = (uint64_t)member->ids.last.value,
                           .diagnostic = diagnostic,
                           .line = statement->span};
    need(compiler, remember_missing(&compiler->declarations, missing));
    return false;
}

/* Checks the list and counts its members, repeats included, before any room is made for them. */
static bool measure_list(Compiler *compiler, const Statement *statement, const MemberList *list,
                         uint64_t *size) {
    for (size_t i = 0; i < list->count; i++) {
        const Member *member = &list->items[i];
        Part part = {0};
        uint64_t id = 0;
        if (is_present(member->group) ? !find_part(compiler, member, &part)
                                      : !check_range(compiler, &member->ids))
            return false;
        if (find_undeclared(compiler, member, &id))
            return refuse_undeclared(compiler, statement, member, list->items + list->count);
        *size += part.group ? part.count
                            : (uint64_t)(member->ids.last.value - member->ids.first.value) + 1;
        if (*size > MAX_MEMBERSHIP)
            break;
    }
    return add_membership(compiler, *size, list->span);
}

bool resolve_list(Compiler *compiler, const Statement *statement, const MemberList *list,
                  Keys *ids) {
    uint64_t size = 0;
    ids->count = 0;
    if (!measure_list(compiler, statement, list, &size) || !need(compiler, VEC_RESERVE(ids, size)))
        return false;
    for (size_t i = 0; i < list->count; i++) {
        const Member *member = &list->items[i];
        Part part = {0};
        if (is_present(member->group) && find_part(compiler, member, &part)) {
            for (size_t at = 0; at < part.count; at++)
                ids->items[ids->count++] = part_member(part, at);
            continue;
        }
        for (uint64_t id = (uint64_t)member->ids.first.value;
             id <= (uint64_t)member->ids.last.value; id++)
            ids->items[ids->count++] = id;
    }
    bool sorted = need(compiler, sort_unique(ids, &compiler->scratch));
    compiler->has_repeated_members |= ids->count < size;
    return sorted;
}

bool filter_ids(const Keys *ids, const Keys *others, bool wanted, Keys *result) {
    size_t count = ids->count;
    result->count = 0;
    if (!VEC_RESERVE(result, count))
        return false;
    for (size_t i = 0, other = 0; i < count; i++) {
        uint64_t id = ids->items[i];
        while (other < others->count && others->items[other] < id)
            other++;
        if ((other < others->count && others->items[other] == id) == wanted)
            result->items[result->count++] = id;
    }
    return true;
}

static bool comes_before(const Keys *a, const Keys *b) {
    for (size_t i = 0; i < MIN(a->count, b->count); i++)
        if (a->items[i] != b->items[i])
            return a->items[i] < b->items[i];
    return a->count < b->count;
}

bool resolve_members(Compiler *compiler, Meeting *meeting) {
    const Statement *statement = meeting->statement;
    meeting->members = &compiler->members;
    meeting->others = &compiler->others;
    compiler->members.count = compiler->others.count = 0;
    if (meeting->rule->shape == SHAPE_EACH)
        return find_group(compiler, statement->name, &meeting->group);
    if (!resolve_list(compiler, statement, &statement->members, &compiler->members) ||
        (meeting->rule->shape != SHAPE_ALL_PAIRS &&
         !resolve_list(compiler, statement, &statement->others, &compiler->others)))
        return false;
    /* WITH has no direction, so the order of its lists must not change the draws. */
    if (meeting->rule->shape == SHAPE_WITH && comes_before(&compiler->others, &compiler->members)) {
        meeting->members = &compiler->others;
        meeting->others = &compiler->members;
    }
    return true;
}
