/* Who takes part in a rule. */
#include "base/sort.h"
#include "front/compiler.h"

#include <inttypes.h>

bool skip_short_list(Compiler *compiler, const Statement *statement) {
    const MemberList *list = &statement->rule.members;
    if (statement->kind != STATEMENT_RULE || !is_present(list->span))
        return false;
    for (size_t i = 1; i < list->count; i++)
        if (list->items[i].id != list->items[0].id)
            return false;
    add_help(report(compiler->diagnostics, CODE_TOO_FEW_MEMBERS, list->span,
                    "this list has %s, so nobody meets", list->count ? "one node" : "no nodes"),
             "list at least two different nodes, or remove the line");
    return true;
}

static bool is_undeclared(const Compiler *compiler, uint64_t id) {
    return !node_set_has(&compiler->builder.nodes, id) &&
           !was_attempted(&compiler->declarations, id);
}

static void report_undeclared(Compiler *compiler, const Meeting *meeting, const Member *member) {
    enum { NAMED = 5 };
    Diagnostic *diagnostic = report(compiler->diagnostics, CODE_UNDEFINED_NODE, member->span,
                                    "node %" PRIu64 " is not declared", member->id);
    Phrase named = {{0}};
    uint64_t others = 0;
    for (size_t i = 0; i < meeting->members->count; i++) {
        uint64_t id = meeting->members->items[i];
        if (id != member->id && is_undeclared(compiler, id) && ++others <= NAMED)
            named = phrase("%s%s%" PRIu64, named.text, others > 1 ? ", " : "", id);
    }
    if (others > NAMED)
        named = phrase("%s and %s more", named.text, with_commas(others - NAMED).text);
    if (others)
        add_note(diagnostic, "not declared either: %s", named.text);
    MissingNode missing = {
        .id = member->id, .diagnostic = diagnostic, .line = meeting->statement->span};
    need(compiler, remember_missing(&compiler->declarations, missing));
}

/* A node whose ADDNODE line was faulty has had its error; its users are left out quietly. */
static void explain_missing_members(Compiler *compiler, const Meeting *meeting) {
    const MemberList *list = &meeting->rule->members;
    for (size_t i = 0; i < list->count; i++) {
        if (is_undeclared(compiler, list->items[i].id)) {
            report_undeclared(compiler, meeting, &list->items[i]);
            return;
        }
    }
    compiler->scenario->dependent_lines++;
}

bool resolve_members(Compiler *compiler, Meeting *meeting) {
    const MemberList *list = &meeting->rule->members;
    Keys *ids = &compiler->members;
    ids->count = 0;
    if (!need(compiler, VEC_RESERVE(ids, list->count)))
        return false;
    bool all_declared = true;
    for (size_t i = 0; i < list->count; i++) {
        ids->items[ids->count++] = list->items[i].id;
        all_declared &= node_set_has(&compiler->builder.nodes, list->items[i].id);
    }
    meeting->members = ids;
    if (!need(compiler, sort_unique(ids, &compiler->scratch)))
        return false;
    if (!all_declared)
        explain_missing_members(compiler, meeting);
    return all_declared;
}
