/* The table of checks. A new one needs a row here, a row in codes.def, and a function. */
#include "front/lint/lints.h"

static const struct {
    Code code;
    StatementLint *on_nodes, *on_lists;
    RuleLint *on_rule;
    ScenarioLint *at_end;
} checks[] = {
    {CODE_DUPLICATE_NODE, .on_nodes = lint_duplicate_node},
    {CODE_DUPLICATE_MEMBER, .on_lists = lint_duplicate_member},
    {CODE_DUPLICATE_RULE, .on_rule = lint_duplicate_rule},
    {CODE_AMBIGUOUS_LOCAL_TIME, .on_rule = lint_local_times},
    {CODE_ZERO_DURATION, .on_rule = lint_zero_duration},
    {CODE_OVERLAPPING_OCCURRENCES, .on_rule = lint_overlap},
    {CODE_IGNORED_DELTA, .on_rule = lint_ignored_delta},
    {CODE_IGNORED_HORIZON, .on_rule = lint_ignored_horizon},
    {CODE_EMPTY_HORIZON, .on_rule = lint_empty_horizon},
    {CODE_UNUSED_NODE, .on_rule = note_used_nodes, .at_end = lint_unused_nodes},
    {CODE_UNUSED_GROUP, .at_end = lint_unused_groups},
};

#define RUN_CHECKS(column, ...)                                                                    \
    for (size_t i = 0; i < COUNT_OF(checks); i++)                                                  \
        if (checks[i].column && !compiler->diagnostics->silenced[checks[i].code])                  \
    checks[i].column(__VA_ARGS__)

void lint_nodes(Compiler *compiler, const Statement *statement) {
    RUN_CHECKS(on_nodes, compiler, statement);
}

void lint_lists(Compiler *compiler, const Statement *statement) {
    if (compiler->has_repeated_members)
        RUN_CHECKS(on_lists, compiler, statement);
}

void lint_rule(Compiler *compiler, const Meeting *meeting) {
    RUN_CHECKS(on_rule, compiler, meeting);
}

/* A faulty line may be the missing use, and a file without rules is there to be included. */
void lint_scenario(Compiler *compiler) {
    if (!compiler->diagnostics->counts[SEVERITY_ERROR] && compiler->scenario->rule_count)
        RUN_CHECKS(at_end, compiler);
}
