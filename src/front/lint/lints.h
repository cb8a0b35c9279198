/* Warnings about scenarios that compile. None expands a contact. */
#ifndef CGC_FRONT_LINT_LINTS_H
#define CGC_FRONT_LINT_LINTS_H

#include "front/compiler.h"

/* Each runs the rows of the table in lints.c that apply. */
void lint_nodes(Compiler *compiler, const Statement *statement); /* before they are added */
void lint_lists(Compiler *compiler, const Statement *statement);
void lint_rule(Compiler *compiler, const Meeting *meeting);
void lint_scenario(Compiler *compiler);

/* The rows. */
typedef void StatementLint(Compiler *compiler, const Statement *statement);
typedef void RuleLint(Compiler *compiler, const Meeting *meeting);
typedef void ScenarioLint(Compiler *compiler);

/* lint_timing.c */
RuleLint lint_empty_horizon, lint_ignored_horizon, lint_ignored_delta, lint_overlap,
    lint_zero_duration, lint_local_times;

/* lint_repeats.c */
StatementLint lint_duplicate_node, lint_duplicate_member;
RuleLint lint_duplicate_rule;

/* lint_unused.c */
RuleLint note_used_nodes;
ScenarioLint lint_unused_nodes, lint_unused_groups;

/* The line, or only its command if it has a comment to keep. */
static inline Span removable_span(const Statement *statement) {
    return is_present(statement->comment) ? (Span){statement->span.begin, statement->comment.begin}
                                          : statement->line;
}

#endif
