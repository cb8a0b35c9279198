/* The rows of the table in linter.c. */
#ifndef CGC_FRONT_LINT_LINTS_H
#define CGC_FRONT_LINT_LINTS_H

#include "front/lint/linter.h"

typedef void StatementLint(Linter *linter, const Checked *checked);
typedef void RuleLint(Linter *linter, const Meeting *meeting);
typedef void ScenarioLint(Linter *linter);
typedef void NetworkLint(Linter *linter, const Network *network);

/* timing.c */
RuleLint lint_empty_horizon, lint_ignored_horizon, lint_ignored_delta, lint_overlap,
    lint_zero_duration, lint_local_times;

/* repeats.c */
StatementLint lint_duplicate_node, lint_duplicate_member;
RuleLint lint_duplicate_rule, lint_drawn_twice;

/* calendars.c */
StatementLint lint_reversed_zone;
RuleLint lint_dead_weekdays, lint_idle_except, lint_clock_drift;

/* numbers.c */
RuleLint lint_time_as_length, lint_date_as_number, lint_missing_unit;
StatementLint note_undated_import;
NetworkLint lint_undated_import;

/* groups.c */
StatementLint note_lost_parts, lint_idle_without, lint_parts_of_group;
RuleLint lint_lost_parts, lint_parts_of_rule;

/* drawing.c */
RuleLint lint_idle_fixed, lint_clipped_lengths, lint_length_without_unit;

/* cuts.c */
RuleLint lint_empty_cancel;
StatementLint note_stays;
NetworkLint lint_idle_cancels, lint_stays_outside;

/* names.c */
StatementLint lint_similar_attributes, lint_similar_columns, lint_imported_layers;
RuleLint lint_similar_layers;

/* unused.c */
StatementLint note_declared_nodes, note_defined_group, note_stratified, note_table_nodes,
    note_table_group, note_imported_nodes;
RuleLint note_used_nodes;
ScenarioLint lint_unused_nodes, lint_unused_groups, lint_unused_splits, lint_unused_parameters,
    lint_unused_calendars;

/* NULL when memory runs out. */
LintedGroup *linted_group(Linter *linter, size_t index);

/* NULL unless the rule has EACH with a name. */
static inline LintedGroup *named_group_of(Linter *linter, const Meeting *meeting) {
    return meeting->group && meeting->group_index != NO_GROUP
               ? linted_group(linter, meeting->group_index)
               : NULL;
}

static inline Slice text_at(const Linter *linter, Span span) {
    return span_text(linter->diagnostics->sources, span);
}

#endif
