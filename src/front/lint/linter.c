/* The table of checks. A check runs unless its code is silenced. */
#include "front/lint/lints.h"

static const struct {
    Code code;
    StatementLint *on_nodes, *on_group, *on_repeats;
    RuleLint *on_rule;
    ScenarioLint *at_end;
} checks[] = {
    {CODE_DUPLICATE_NODE, .on_nodes = lint_duplicate_node},
    {CODE_DUPLICATE_MEMBER, .on_repeats = lint_duplicate_member},
    {CODE_DUPLICATE_RULE, .on_rule = lint_duplicate_rule},
    {CODE_AMBIGUOUS_LOCAL_TIME, .on_rule = lint_local_times},
    {CODE_ZERO_DURATION, .on_rule = lint_zero_duration},
    {CODE_OVERLAPPING_OCCURRENCES, .on_rule = lint_overlap},
    {CODE_IGNORED_DELTA, .on_rule = lint_ignored_delta},
    {CODE_IGNORED_HORIZON, .on_rule = lint_ignored_horizon},
    {CODE_EMPTY_HORIZON, .on_rule = lint_empty_horizon},
    {CODE_UNUSED_NODE, .on_nodes = note_declared_nodes, .on_rule = note_used_nodes,
     .at_end = lint_unused_nodes},
    {CODE_UNUSED_GROUP, .on_group = note_defined_group, .at_end = lint_unused_groups},
};

#define RUN_CHECKS(column, ...)                                                                    \
    for (size_t i = 0; i < COUNT_OF(checks); i++)                                                  \
        if (checks[i].column && !linter->diagnostics->silenced[checks[i].code])                    \
    checks[i].column(__VA_ARGS__)

void lint_statement(Linter *linter, const Checked *checked) {
    if (checked->kind != CHECKED_NOTHING && checked->has_repeated_members)
        RUN_CHECKS(on_repeats, linter, checked);
    if (checked->kind == CHECKED_NODES)
        RUN_CHECKS(on_nodes, linter, checked);
    if (checked->kind == CHECKED_GROUP)
        RUN_CHECKS(on_group, linter, checked);
    if (checked->kind == CHECKED_MEETING)
        RUN_CHECKS(on_rule, linter, &checked->meeting);
}

/* A faulty line may be the missing use, and a file without rules is there to be included. */
void finish_linting(Linter *linter) {
    if (!linter->diagnostics->counts[SEVERITY_ERROR] && linter->scope->rule_count)
        RUN_CHECKS(at_end, linter);
}

void linter_free(Linter *linter) {
    node_set_free(&linter->unused.used);
    VEC_FREE(&linter->unused.declarations);
    VEC_FREE(&linter->unused.groups);
    names_free(&linter->rules.fingerprints);
    VEC_FREE(&linter->rules.spans);
}
