/* GROUP. Its clauses take effect in a fixed order: WHERE and WITHOUT, SAMPLE, BY or SPLIT, and
 * DEAL. */
#include "base/hash.h"
#include "base/sort.h"
#include "front/sema/checks.h"
#include "network/regroup.h"

#include <inttypes.h>

typedef struct {
    Scope *scope;
    const Statement *statement;
    Group group;
    size_t left_out; /* by WITHOUT */
} Grouping;

static const Clause *clause_of(const Grouping *grouping, ClauseKind kind) {
    return find_clause(grouping->statement, kind);
}

/* With the name in it, two groups that read alike are still dealt independently. */
static bool take_seed(Grouping *grouping, uint64_t *seed) {
    Scope *scope = grouping->scope;
    *seed = hash_text(scramble(seed_of(scope)), text_of(scope, grouping->statement->name));
    grouping->group.is_random = true;
    return use_setting(scope, &scope->seed, grouping->statement->span);
}

static bool check_combination(Grouping *grouping) {
    const Clause *shuffle = clause_of(grouping, CLAUSE_SHUFFLE);
    const Clause *split = clause_of(grouping, CLAUSE_SPLIT);
    const Clause *by = clause_of(grouping, CLAUSE_BY);
    const Clause *at = clause_of(grouping, CLAUSE_AT);
    if (shuffle && !split && !clause_of(grouping, CLAUSE_DEAL))
        return refuse_at(grouping->scope, CODE_INVALID_SPLIT, shuffle->span,
                         "a group has no order, so SHUFFLE alone does nothing",
                         "add `SPLIT n` to deal the members into parts of n");
    if (split && by)
        return refuse_at(grouping->scope, CODE_INVALID_SPLIT, split->span,
                         "a group cannot have both BY and SPLIT",
                         "to split the parts of BY, add a second group, as in `GROUP tables "
                         "EACH classes SPLIT 4`");
    return by || !at ||
           refuse_at(grouping->scope, CODE_INVALID_SPLIT, at->span,
                     "AT gives the bands of BY, which is missing",
                     "write it as in `BY age AT 5,18,65`");
}

static bool take_members(Grouping *grouping) {
    const Statement *statement = grouping->statement;
    Group *group = &grouping->group;
    return statement->is_each
               ? resolve_parts(grouping->scope, statement, group)
               : resolve_list(grouping->scope, statement, &statement->members, &group->ids) &&
                     need(grouping->scope, make_one_part(group));
}

static bool filter(Grouping *grouping) {
    Scope *scope = grouping->scope;
    Group *group = &grouping->group;
    const Clause *without = clause_of(grouping, CLAUSE_WITHOUT);
    if (!without && !clause_of(grouping, CLAUSE_WHERE))
        return true;
    bool *keep = NEW_ARRAY(bool, group->ids.count);
    if (!keep)
        return need(scope, false);
    memset(keep, true, group->ids.count);
    const Keys *others = &scope->others;
    bool ok = apply_conditions(scope, grouping->statement, &group->ids, keep) &&
              resolve_list(scope, grouping->statement, without ? &without->list : &(MemberList){0},
                           &scope->others);
    for (size_t i = 0, at = 0; ok && i < others->count; i++) {
        at = seek_key(group->ids.items, group->ids.count, at, others->items[i]);
        if (at < group->ids.count && group->ids.items[at] == others->items[i]) {
            grouping->left_out += keep[at];
            keep[at] = false;
        }
    }
    ok = ok && need(scope, keep_members(group, keep));
    if (!grouping->statement->is_each && group->ids.count == 0)
        group->ends.count = 0;
    free(keep);
    return ok;
}

static bool sample(Grouping *grouping) {
    const Clause *clause = clause_of(grouping, CLAUSE_SAMPLE);
    if (!clause)
        return true;
    Literal size = literal_at(grouping->scope, clause->word);
    size_t largest = largest_part(&grouping->group);
    if (size.kind == LITERAL_REAL || size.real < 0 ||
        (size.kind == LITERAL_PERCENT && size.real > 100))
        return refuse_at(grouping->scope, CODE_INVALID_ARGUMENT, clause->word,
                         "a sample is a whole number, or from 0% to 100%",
                         size.kind == LITERAL_REAL && size.real > 0 && size.real < 1
                             ? phrase("for that share, write %.10g%%", size.real * 100).text
                             : "write it as in `SAMPLE 30%` or `SAMPLE 10`");
    if (size.kind == LITERAL_WHOLE && (uint64_t)size.whole > largest)
        return refuse_at(grouping->scope, CODE_INVALID_ARGUMENT, clause->word,
                         phrase("there %s only %s to draw from", largest == 1 ? "is" : "are",
                                counted(largest, "member").text)
                             .text,
                         "write a smaller number, or for a share add `%`");
    uint64_t seed = 0;
    return take_seed(grouping, &seed) &&
           need(grouping->scope, sample_members(&grouping->group,
                                                (SampleSize){size.kind == LITERAL_PERCENT,
                                                             size.real, (uint64_t)size.whole},
                                                hash_text(seed, slice_of("SAMPLE"))));
}

static bool read_sizes(Grouping *grouping, const Clause *clause, Split *split) {
    Scope *scope = grouping->scope;
    if (is_present(clause->call.span))
        return resolve_distribution(scope, grouping->statement, &clause->call, &split->sizes) &&
               (!(split->sizes->has_units || split->sizes->has_words) ||
                refuse_at(grouping->scope, CODE_INVALID_ARGUMENT, clause->call.span,
                          "sizes are plain numbers, and this draws something else",
                          "write it as in `SPLIT CHOICE(1=35, 2=55, 3=10)`"));
    split->smallest = (uint64_t)clause->range.first.value;
    split->largest = (uint64_t)clause->range.last.value;
    return check_range(scope, &clause->range) &&
           (split->smallest > 0 ||
            refuse_at(grouping->scope, CODE_INVALID_SPLIT, clause->range.first.span,
                      "a part cannot be empty", "write a size of 1 or more"));
}

static bool cut(Grouping *grouping) {
    const Clause *clause = clause_of(grouping, CLAUSE_SPLIT);
    Split split = {.shuffle = clause_of(grouping, CLAUSE_SHUFFLE) != NULL};
    if (!clause)
        return !clause_of(grouping, CLAUSE_BY) ||
               divide_by(grouping->scope, grouping->statement, &grouping->group);
    return read_sizes(grouping, clause, &split) &&
           (!(split.shuffle || split.sizes || split.smallest < split.largest) ||
            take_seed(grouping, &split.seed)) &&
           need(grouping->scope, split_parts(&grouping->group, split));
}

static void warn_of_members_dealt(Grouping *grouping, const Clause *clause) {
    Scope *scope = grouping->scope;
    Keys *both = &scope->scratch;
    if (grouping->group.ends.count < 2 ||
        !need(scope, filter_keys(&scope->others, &grouping->group.ids, true, both)) ||
        both->count == 0)
        return;
    add_help(report(scope->diagnostics, CODE_DEALT_TWICE, clause->span,
                    "%s here %s in a part already, such as %" PRIu64,
                    counted(both->count, "node").text, both->count == 1 ? "is" : "are",
                    both->items[0]),
             "to have each in one part only, leave them out first with WITHOUT");
}

static bool deal(Grouping *grouping) {
    Scope *scope = grouping->scope;
    const Clause *clause = clause_of(grouping, CLAUSE_DEAL);
    bool at_random = clause_of(grouping, CLAUSE_SHUFFLE);
    uint64_t seed = 0;
    if (!clause)
        return true;
    if (!resolve_list(scope, grouping->statement, &clause->list, &scope->others) ||
        (at_random && !take_seed(grouping, &seed)))
        return false;
    if (grouping->group.ends.count == 0)
        return scope->others.count == 0 ||
               refuse_at(grouping->scope, CODE_INVALID_SPLIT, clause->span,
                         "the group is empty, so there is no part to deal into",
                         "check its list and its other clauses");
    warn_of_members_dealt(grouping, clause);
    seed = hash_text(seed, slice_of("DEAL"));
    return need(scope, deal_members(&grouping->group, &scope->others, at_random ? &seed : NULL));
}

bool check_group(Scope *scope, const Statement *statement, Checked *checked) {
    Grouping grouping = {scope, statement, {0}, 0};
    if (!(check_group_is_new(scope, statement->name) && take_members(&grouping) &&
          check_clauses(scope, statement) && check_combination(&grouping) && filter(&grouping) &&
          sample(&grouping) && cut(&grouping) && deal(&grouping))) {
        group_free(&grouping.group);
        return false;
    }
    checked->kind = CHECKED_GROUP;
    checked->group = (CheckedGroup){scope->groups.count, grouping.left_out};
    return define_group(scope, statement->name, &grouping.group);
}
