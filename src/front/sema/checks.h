/* The parts of the semantic pass. A function that returns false has said why, and the line is left
 * out. */
#ifndef CGC_FRONT_SEMA_CHECKS_H
#define CGC_FRONT_SEMA_CHECKS_H

#include "front/sema/scope.h"

/* For all lists, ADDNODE ranges and attributes together, counting ranges and groups by their
 * members. */
#define MAX_MEMBERSHIP 1000000000

/* Passes `succeeded` on, and remembers that memory ran out if it is false. */
static inline bool need(Scope *scope, bool succeeded) {
    return has_memory(scope->diagnostics, succeeded);
}

static inline Slice text_of(const Scope *scope, Span span) {
    return span_text(scope->sources, span);
}

/* For a line that needs what a faulty line failed to give. It gets no error of its own. */
static inline bool leave_out_quietly(Scope *scope) {
    scope->dependent_lines++;
    return false;
}

static inline uint64_t seed_of(const Scope *scope) {
    return scope->overriding_seed.given ? scope->overriding_seed.value : scope->stated_seed;
}

/* One for each command. */
typedef bool CommandCheck(Scope *scope, const Statement *statement, Checked *checked);
CommandCheck check_node, check_group, check_rule, check_title, check_timezone, check_seed,
    check_include;

/* Steps of a rule. */
typedef bool RuleStep(Scope *scope, Meeting *meeting);
RuleStep resolve_members, resolve_schedule;

/* faults.c */
bool check_undamaged(Scope *scope, const Statement *statement);
/* Remembers what a faulty line meant to give, so that the lines that need it get no error too. */
void contain_fault(Scope *scope, const Statement *statement);

/* values.c */
bool check_range(Scope *scope, const Range *range);
bool check_clauses(Scope *scope, const Statement *statement);
/* A word as it stands, or a string without its quotes and escapes. Lasts until the next call. */
bool read_text(Scope *scope, Span span, Slice *text);

/* settings.c: call before relying on one. */
bool use_setting(Scope *scope, Setting *setting, Span user);

/* members.c */
bool add_membership(Scope *scope, uint64_t count, Span span);
bool resolve_list(Scope *scope, const Statement *statement, const MemberList *list, Keys *ids);
/* contactgraphgen warns about a list of fewer than two nodes and skips the line without reading the
 * rest. So that such files still compile, this warns likewise and returns true. */
bool skip_short_list(Scope *scope, const Statement *statement);

/* groups.c */
bool find_group(Scope *scope, Span name, size_t *index);
void define_broken_group(Scope *scope, Span name);
void advise_on_unknown_groups(const Scope *scope);

/* days.c: fills in the weekdays and the excepted dates. */
bool resolve_days(Scope *scope, const Statement *statement, Calendar *calendar);

#endif
