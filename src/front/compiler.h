/* The state that the semantic pass and lowering share. Private to the front end. */
#ifndef CGC_FRONT_COMPILER_H
#define CGC_FRONT_COMPILER_H

#include "front/ast.h"
#include "front/declarations.h"
#include "front/scenario.h"
#include "network/builder.h"

typedef struct {
    Scenario *scenario;
    Diagnostics *diagnostics;
    const Source *source; /* the one being read */
    Builder builder;
    Declarations declarations;
    Keys members, scratch;
} Compiler;

/* A rule with its names and horizon worked out. */
typedef struct {
    const Statement *statement;
    const RuleStatement *rule;
    const Keys *members; /* ascending IDs */
    Schedule schedule;
} Meeting;

/* Passes `succeeded` on, and remembers that memory ran out if it is false. */
static inline bool need(Compiler *compiler, bool succeeded) {
    compiler->diagnostics->out_of_memory |= !succeeded;
    return succeeded;
}

/* The steps of a rule, in order. One that returns false has said why, and the line is left out. */
typedef bool RuleStep(Compiler *compiler, Meeting *meeting);
RuleStep resolve_members, check_clauses, resolve_schedule, lower_meeting;

/* contactgraphgen warns about a list of fewer than two nodes and skips the line without reading the
 * rest. So that such files still compile, this warns likewise and returns true. */
bool skip_short_list(Compiler *compiler, const Statement *statement);

#endif
