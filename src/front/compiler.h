/* The state that the semantic pass and lowering share. Private to the front end.
 *
 * A function here that returns false has said why, and the line is left out. */
#ifndef CGC_FRONT_COMPILER_H
#define CGC_FRONT_COMPILER_H

#include "front/scenario.h"
#include "front/sema/declarations.h"
#include "front/syntax/ast.h"
#include "network/builder.h"

/* For all lists, ADDNODE ranges and attributes together, counting ranges and groups by their
 * members. */
#define MAX_MEMBERSHIP 1000000000

/* TITLE, TIMEZONE or SEED. */
typedef struct {
    Span given, first_use;
    bool broken;
} Setting;

/* What the front end knows of a group, beside its members. */
typedef struct {
    Span name, definition;
    uint64_t identity;
    bool broken, used, members_used;
    bool lowered[2];
    Pairs pairs[2]; /* for certain and for random rules, which selection treats differently */
} GroupInfo;

typedef struct Inclusion {
    Source *source;
    const struct Inclusion *parent;
    int depth;
    bool has_commands; /* so far */
} Inclusion;

typedef struct {
    FileIdentity identity;
    uint32_t base;
    uint64_t inclusions; /* itself, and all that it leads to */
} IncludedFile;

typedef struct {
    Scenario *scenario;
    Sources *sources;
    Diagnostics *diagnostics;
    Inclusion *file; /* the one being read */
    Builder builder;
    Declarations declarations;
    VEC(GroupInfo) groups; /* in step with the network's */
    Setting title, zone, seed;
    uint64_t seed_value, membership;
    VEC(IncludedFile) included;
    uint64_t inclusions;
    bool is_beyond_classic;    /* contactgraphgen would have found an error by now */
    bool lost_a_file;          /* so an unknown name may well have been declared */
    const Chance *last_chance; /* this and the next are often what the next rule needs too */
    struct {
        Schedule schedule;
        int64_t latest;
        uint64_t most;
    } last_counted;
    Keys members, others, scratch;
    Text text;

    /* For lints. */
    VEC(Span) waiting_allowances;
    bool has_repeated_members;            /* on this line */
    const Calendar *unambiguous_calendar; /* rules that share one have the same occurrences */
    NodeSet used_nodes;
    Names rules_seen; /* fingerprints */
    VEC(Span) rule_spans;
} Compiler;

/* A rule with its names and times worked out. */
typedef struct {
    const Statement *statement;
    const RuleStatement *rule;
    const Keys *members, *others; /* ascending IDs */
    size_t group;                 /* after EACH */
    int64_t start;
    Schedule schedule;
    double probability;
    uint32_t layer;
} Meeting;

/* Passes `succeeded` on, and remembers that memory ran out if it is false. */
static inline bool need(Compiler *compiler, bool succeeded) {
    compiler->diagnostics->out_of_memory |= !succeeded;
    return succeeded;
}

static inline Slice text_of(const Compiler *compiler, Span span) {
    return span_text(compiler->sources, span);
}

/* For a line that needs what a faulty line failed to give. It gets no error of its own. */
static inline bool leave_out_quietly(Compiler *compiler) {
    compiler->scenario->dependent_lines++;
    return false;
}

/* scenario.c */
void compile_file(Compiler *compiler, Source *source);

/* One for each command. */
typedef bool StatementCompiler(Compiler *compiler, const Statement *statement);
StatementCompiler compile_node, compile_group, compile_rule, compile_title, compile_timezone,
    compile_seed, compile_include;

/* The steps of a rule, in order. */
typedef bool RuleStep(Compiler *compiler, Meeting *meeting);
RuleStep resolve_members, resolve_schedule, lower_meeting;

/* values.c */
bool check_range(Compiler *compiler, const Range *range);
bool check_clauses(Compiler *compiler, const Statement *statement);
/* A word as it stands, or a string without its quotes and escapes. Lasts until the next call. */
bool read_text(Compiler *compiler, Span span, Slice *text);

/* settings.c: call before relying on one. */
bool use_setting(Compiler *compiler, Setting *setting, Span user);

/* members.c */
bool add_membership(Compiler *compiler, uint64_t count, Span span);
bool resolve_list(Compiler *compiler, const Statement *statement, const MemberList *list,
                  Keys *ids);
/* Those of `ids` that are, or are not, in `others`. `result` may be `ids`. */
MUST_CHECK bool filter_ids(const Keys *ids, const Keys *others, bool wanted, Keys *result);
/* contactgraphgen warns about a list of fewer than two nodes and skips the line without reading the
 * rest. So that such files still compile, this warns likewise and returns true. */
bool skip_short_list(Compiler *compiler, const Statement *statement);

/* groups.c */
bool find_group(Compiler *compiler, Span name, size_t *index);
void define_broken_group(Compiler *compiler, Span name);

/* days.c: fills in the weekdays and the excepted dates. */
bool resolve_days(Compiler *compiler, const Statement *statement, Calendar *calendar);

/* allow.c: call for each line, before anything is reported about it. */
void note_allowances(Compiler *compiler, const Statement *statement);

/* outline.c */
void add_mark(Compiler *compiler, Mark mark);
void outline_statement(Compiler *compiler, const Statement *statement);
void outline_rule(Compiler *compiler, const Meeting *meeting, size_t rules_before,
                  size_t contacts_before);

#endif
