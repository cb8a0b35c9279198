/* The table of checks. A check runs unless its code is silenced. */
#include "front/lint/lints.h"

static const struct {
    Code code;
    StatementLint *on_zone, *on_nodes, *on_table, *on_group, *on_repeats, *on_presence, *on_import;
    RuleLint *on_rule, *on_cancel, *on_timed; /* the last for each line with a schedule */
    ScenarioLint *at_end;
    NetworkLint *on_network;
    bool needs_clause; /* so a trace, whose rules have none, is spared the call */
} checks[] = {
    {CODE_DUPLICATE_NODE, .on_nodes = lint_duplicate_node},
    {CODE_DUPLICATE_MEMBER, .on_repeats = lint_duplicate_member},
    {CODE_DUPLICATE_RULE, .on_rule = lint_duplicate_rule},
    {CODE_AMBIGUOUS_LOCAL_TIME, .on_timed = lint_local_times},
    {CODE_ZERO_DURATION, .on_rule = lint_zero_duration},
    {CODE_OVERLAPPING_OCCURRENCES, .on_rule = lint_overlap, .needs_clause = true},
    {CODE_IGNORED_DELTA, .on_timed = lint_ignored_delta},
    {CODE_IGNORED_HORIZON, .on_timed = lint_ignored_horizon, .needs_clause = true},
    {CODE_EMPTY_HORIZON, .on_timed = lint_empty_horizon, .needs_clause = true},
    {CODE_DRAWN_TWICE, .on_rule = lint_drawn_twice},
    {CODE_DEAD_WEEKDAYS, .on_timed = lint_dead_weekdays, .needs_clause = true},
    {CODE_IDLE_EXCEPT, .on_timed = lint_idle_except, .needs_clause = true},
    {CODE_CLOCK_DRIFT, .on_timed = lint_clock_drift, .needs_clause = true},
    {CODE_REVERSED_ZONE, .on_zone = lint_reversed_zone},
    {CODE_TIME_AS_LENGTH, .on_timed = lint_time_as_length},
    {CODE_DATE_AS_NUMBER, .on_timed = lint_date_as_number},
    {CODE_MISSING_UNIT, .on_timed = lint_missing_unit},
    {CODE_MISSING_UNIT, .on_rule = lint_length_without_unit, .needs_clause = true},
    {CODE_IDLE_FIXED, .on_rule = lint_idle_fixed, .needs_clause = true},
    {CODE_CLIPPED_LENGTHS, .on_rule = lint_clipped_lengths, .needs_clause = true},
    {CODE_LOST_PARTS, .on_group = note_lost_parts, .on_rule = lint_lost_parts},
    {CODE_PART_BY_NUMBER, .on_group = lint_parts_of_group, .on_presence = lint_parts_of_group,
     .on_timed = lint_parts_of_rule},
    {CODE_IDLE_WITHOUT, .on_group = lint_idle_without},
    {CODE_SIMILAR_NAMES, .on_nodes = lint_similar_attributes, .on_table = lint_similar_columns,
     .on_rule = lint_similar_layers, .on_import = lint_imported_layers},
    {CODE_IDLE_CANCEL, .on_cancel = lint_empty_cancel, .on_network = lint_idle_cancels},
    {CODE_NEVER_PRESENT, .on_presence = note_stays, .on_network = lint_stays_outside},
    {CODE_UNDATED_IMPORT, .on_import = note_undated_import, .on_network = lint_undated_import},
    {CODE_UNUSED_SPLIT, .on_group = note_stratified, .at_end = lint_unused_splits},
    {CODE_UNUSED_NODE, .on_nodes = note_declared_nodes, .on_table = note_table_nodes,
     .on_import = note_imported_nodes, .on_rule = note_used_nodes, .at_end = lint_unused_nodes},
    {CODE_UNUSED_GROUP, .on_table = note_table_group, .on_group = note_defined_group,
     .at_end = lint_unused_groups},
    {CODE_UNUSED_PARAMETER, .at_end = lint_unused_parameters},
    {CODE_UNUSED_CALENDAR, .at_end = lint_unused_calendars},
};

/* Unrolled, the loop becomes direct calls, which a trace of millions of rules needs. */
#define UNROLLED _Pragma("GCC unroll 64")
#define RUN_CHECKS(column, ...) RUN_CHECKS_FOR(true, column, __VA_ARGS__)
#define RUN_CHECKS_FOR(has_clauses, column, ...)                                                   \
    do {                                                                                           \
        UNROLLED                                                                                   \
        for (size_t i = 0; i < COUNT_OF(checks); i++)                                              \
            if (checks[i].column && ((has_clauses) || !checks[i].needs_clause) &&                  \
                !linter->diagnostics->silenced[checks[i].code])                                    \
                checks[i].column(__VA_ARGS__);                                                     \
    } while (0)

void lint_statement(Linter *linter, const Checked *checked) {
    bool has_clauses = checked->statement->clause_count;
    if (checked->kind != CHECKED_NOTHING && checked->has_repeated_members)
        RUN_CHECKS(on_repeats, linter, checked);
    if (checked->kind == CHECKED_ZONE)
        RUN_CHECKS(on_zone, linter, checked);
    if (checked->kind == CHECKED_NODES)
        RUN_CHECKS(on_nodes, linter, checked);
    if (checked->kind == CHECKED_IMPORT)
        RUN_CHECKS(on_import, linter, checked);
    if (table_of(checked))
        RUN_CHECKS(on_table, linter, checked);
    if (checked->kind == CHECKED_GROUP)
        RUN_CHECKS(on_group, linter, checked);
    if (checked->kind == CHECKED_PRESENCE)
        RUN_CHECKS(on_presence, linter, checked);
    if (timing_of(checked))
        RUN_CHECKS_FOR(has_clauses, on_timed, linter, timing_of(checked));
    if (checked->kind == CHECKED_MEETING)
        RUN_CHECKS_FOR(has_clauses, on_rule, linter, &checked->meeting);
    if (checked->kind == CHECKED_CANCEL)
        RUN_CHECKS(on_cancel, linter, &checked->cancel.meeting);
}

/* A faulty line may be the missing use, and a file without rules is there to be included. */
void finish_linting(Linter *linter) {
    if (!linter->diagnostics->counts[SEVERITY_ERROR] && linter->scope->rule_count)
        RUN_CHECKS(at_end, linter);
}

void lint_network(Linter *linter, const Network *network) {
    if (!linter->diagnostics->counts[SEVERITY_ERROR] && linter->scope->rule_count)
        RUN_CHECKS(on_network, linter, network);
}

LintedGroup *linted_group(Linter *linter, size_t index) {
    while (linter->groups.count <= index)
        if (!has_memory(linter->diagnostics, VEC_PUSH(&linter->groups, (LintedGroup){0})))
            return NULL;
    return &linter->groups.items[index];
}

static void folded_names_free(FoldedNames *names) {
    names_free(&names->folded);
    VEC_FREE(&names->originals);
}

void linter_free(Linter *linter) {
    node_set_free(&linter->unused.used);
    VEC_FREE(&linter->unused.declarations);
    VEC_FREE(&linter->groups);
    VEC_FREE(&linter->stays);
    names_free(&linter->random_rules.fingerprints);
    VEC_FREE(&linter->random_rules.first);
    folded_names_free(&linter->layers);
    folded_names_free(&linter->attributes);
    names_free(&linter->rules.fingerprints);
    VEC_FREE(&linter->rules.spans);
}
