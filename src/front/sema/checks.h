/* The parts of the semantic pass. A function that returns false has said why, and the line is left
 * out. */
#ifndef CGC_FRONT_SEMA_CHECKS_H
#define CGC_FRONT_SEMA_CHECKS_H

#include "front/sema/scope.h"
#include "front/syntax/literals.h"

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

/* Returns false. */
static inline bool refuse_at(Scope *scope, Code code, Span span, const char *why,
                             const char *help) {
    add_help(report(scope->diagnostics, code, span, "%s", why), "%s", help);
    return false;
}

/* Then a name or a value may be unknown only because its line was faulty. */
static inline bool may_lack_nodes(const Scope *scope) {
    return scope->lost_a_file || scope->lost_a_node;
}

/* For suggestions, each of which goes through all names. */
enum { MOST_SEARCHES = 50 };

static inline uint64_t seed_of(const Scope *scope) {
    return scope->overriding_seed.given ? scope->overriding_seed.value : scope->stated_seed;
}

/* One for each command. */
typedef bool CommandCheck(Scope *scope, const Statement *statement, Checked *checked);
CommandCheck check_node, check_group, check_rule, check_title, check_timezone, check_seed,
    check_include, check_table, check_let, check_calendar, check_cancel, check_present,
    check_import;

/* Steps of a rule. */
void begin_meeting(const Scope *scope, const Statement *statement, Meeting *meeting);
typedef bool RuleStep(Scope *scope, Meeting *meeting);
RuleStep resolve_members, resolve_schedule, resolve_probability, resolve_layer, resolve_mixing;
/* Steps of the last. They fill in the scope's `drawing`. */
RuleStep resolve_weights, resolve_matrix, resolve_length, find_mean_chance;

/* horizon.c */
bool refuse_time(Scope *scope, const Time *time, const char *what);

/* cancel.c */
void check_cancelled_layers(Scope *scope);

/* faults.c */
bool check_undamaged(Scope *scope, const Statement *statement);
/* Remembers what a faulty line meant to give, so that the lines that need it get no error too. */
void contain_fault(Scope *scope, const Statement *statement);

/* values.c */
bool check_range(Scope *scope, const Range *range);
bool check_clauses(Scope *scope, const Statement *statement);
/* A word as it stands, or a string without its quotes and escapes. Lasts until the next call. */
bool read_text(Scope *scope, Span span, Slice *text);

/* In quotes if it needs them, or if what it replaces has them. The diagnostic is not NULL. */
void suggest_name(Diagnostic *diagnostic, const char *name);
/* Offers the text, as a string, in place of the diagnostic's span. */
void suggest_string(Diagnostic *diagnostic, Slice text);
/* Offers the nearest of the names, or lists some. False if there are none. */
bool advise_on_name(Diagnostic *diagnostic, const Names *names, Slice typed, const char *kind);
/* A word or a string, as the lexer would take it. */
Literal literal_at(Scope *scope, Span span);
/* A word or a string as the value of an attribute. Lasts until the next call, and may lie in
 * `buffer`. */
bool read_attribute_value(Scope *scope, Span span, Phrase *buffer, Value *value);

/* definitions.c. These give NULL for a name that is unknown or broken. */
const Definition *find_parameter(Scope *scope, Span use);
const Definition *find_calendar(Scope *scope, Span name);
/* Says that the parameter is not `wanted`, such as "a time". */
bool refuse_kind(Scope *scope, Span use, const Definition *parameter, const char *wanted);
void define_broken(Scope *scope, Definitions *definitions, Span name);
/* The value of a LET. */
bool read_constant(Scope *scope, const Statement *statement, Definition *result);

/* overrides.c */
bool apply_override(Scope *scope, Definition *definition);
void check_overrides_were_used(Scope *scope);

/* expand.c: gives the statement with everything that it refers to filled in. */
bool expand_statement(Scope *scope, const Statement **statement);
/* Fills in the parameters of one item. */
bool expand_item(Scope *scope, Item *item);

/* distributions.c: from a call, or from one that has only the span of a parameter. */
bool resolve_distribution(Scope *scope, const Statement *statement, const Invocation *call,
                          const Distribution **result);

/* labels.c */
#define NO_ID UINT64_MAX
#define SEVERAL_IDS (UINT64_MAX - 1)
/* The ID of the node with that label, or one of the two above. */
bool find_labelled(Scope *scope, Slice label, uint64_t *id);
bool refuse_label(Scope *scope, Span span, Slice label, uint64_t id);
/* For help: the first annotation that gives some node this value, or NULL. */
const Annotation *find_holder(const Symbols *symbols, Slice text);
void label_index_free(LabelIndex *index);

/* nodes.c */
bool check_room(Scope *scope, uint64_t first, uint64_t last, Span span);
bool refuse_attribute_count(Scope *scope, Span span);
bool declare_nodes(Scope *scope, Declaration made);

/* include.c: relative to the present file. */
bool find_path(Scope *scope, Span written, Text *path);

/* conditions.c and bands.c */
bool resolve_attribute(Scope *scope, Span name, uint32_t *attribute);
/* Clears the flag in `keep` of each of the IDs that fails a WHERE. */
bool apply_conditions(Scope *scope, const Statement *statement, const Keys *ids, bool *keep);
bool divide_by(Scope *scope, const Statement *statement, Group *group);
void warn_of_left_out(Scope *scope, Span span, uint32_t attribute, uint64_t count,
                      uint64_t first_id, const char *lack);

/* similar_values.c */
typedef struct {
    const Keys *ids;
    const uint32_t *values;   /* by member */
    const uint32_t *outcomes; /* by value: equal for those that the clause treats alike */
} ValuesInUse;

bool warn_of_similar_values(Scope *scope, Span span, const ValuesInUse *use);

/* settings.c: call before relying on one. */
bool use_setting(Scope *scope, Setting *setting, Span user);

/* members.c */
bool add_membership(Scope *scope, uint64_t count, Span span);
bool resolve_list(Scope *scope, const Statement *statement, const MemberList *list, Keys *ids);
/* contactgraphgen warns about a list of fewer than two nodes and skips the line without reading the
 * rest. So that such files still compile, this warns likewise and returns true. */
bool skip_short_list(Scope *scope, const Statement *statement);

/* parts.c */
/* Sets the number of the member's part from its name. */
bool find_part_by_name(Scope *scope, Member *member);
/* Makes each member of the list a part, or several if it has parts itself. */
bool resolve_parts(Scope *scope, const Statement *statement, Group *group);
RuleStep resolve_each;

/* groups.c */
bool find_group(Scope *scope, Span name, size_t *index);
bool check_group_is_new(Scope *scope, Span name);
/* Takes over the group. */
bool define_group(Scope *scope, Span name, Group *group);
void define_broken_group(Scope *scope, Span name);
void advise_on_unknown_groups(const Scope *scope);

/* days.c: fills in the weekdays and the excepted dates. */
bool resolve_days(Scope *scope, const Statement *statement, Calendar *calendar);

#endif
