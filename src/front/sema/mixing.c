/* CONTACTS and FIXED, and how they go with PROBABILITY, WEIGHT, LASTING, ACROSS and MIX. */
#include "base/hash.h"
#include "base/sort.h"
#include "front/sema/checks.h"

#include <inttypes.h>

static bool check_parts_are_apart(Scope *scope, const Meeting *meeting) {
    const Statement *statement = meeting->statement;
    if (meeting->shape < SHAPE_ACROSS || !has_shared_members(meeting->group))
        return true;
    const Group *group = meeting->group;
    bool *is_seen = NEW_ARRAY(bool, group->ids.count);
    if (!is_seen)
        return need(scope, false);
    const uint32_t *place = group->by_part.items;
    while (!is_seen[*place])
        is_seen[*place++] = true;
    free(is_seen);
    add_help(report(scope->diagnostics, CODE_SHARED_MEMBERS,
                    statement->is_each ? statement->members.span : statement->name,
                    "node %" PRIu64 " is in two of these parts", group->ids.items[*place]),
             "ACROSS and MIX need each member in one part; leave it out of the other with WITHOUT");
    return false;
}

static bool check_contacts_fit(Scope *scope, const Meeting *meeting, const Clause *contacts) {
    const Clause *probability = find_clause(meeting->statement, CLAUSE_PROBABILITY);
    if (meeting->shape == SHAPE_MIX)
        add_help(report(scope->diagnostics, CODE_CONFLICTING_CHANCES, contacts->span,
                        "the matrix already says how many contacts there are"),
                 "remove this; to scale the matrix down, write PROBABILITY");
    else if (probability && !scope->drawing.mixing.is_fixed)
        add_help(
            report(scope->diagnostics, CODE_CONFLICTING_CHANCES, probability->span,
                   "CONTACTS already gives the chance that a pair meets"),
            "keep one of the two, or add FIXED to draw the pairs once and thin them each time");
    else
        return true;
    return false;
}

/* How many a member may meet, on average. 0 if that differs between the parts of EACH. */
static double count_candidates(const Meeting *meeting, size_t shared) {
    const Group *group = meeting->group;
    if (meeting->shape == SHAPE_ALL_PAIRS)
        return (double)meeting->members->count - 1;
    if (!group) {
        double first = (double)(meeting->is_swapped ? meeting->others : meeting->members)->count;
        double second = (double)(meeting->is_swapped ? meeting->members : meeting->others)->count;
        return second - (double)shared / MAX(first, 1);
    }
    size_t largest = largest_part(group);
    double squares = 0;
    for (size_t number = 1; number <= group->ends.count; number++) {
        size_t size = group_part(group, number).count;
        squares += (double)size * (double)size;
        if (meeting->shape == SHAPE_EACH && size > 1 && size < largest)
            return 0;
    }
    double all = (double)group->ids.count;
    return meeting->shape == SHAPE_EACH ? (double)largest - 1 : all - squares / MAX(all, 1);
}

static bool resolve_contacts(Scope *scope, Meeting *meeting) {
    const Clause *clause = find_clause(meeting->statement, CLAUSE_CONTACTS);
    Mixing *mixing = &scope->drawing.mixing;
    if (!clause)
        return true;
    double contacts = literal_at(scope, clause->word).real;
    if (contacts < 0) {
        add_help(report(scope->diagnostics, CODE_NEGATIVE_NUMBER, clause->word,
                        "a number of contacts cannot be negative"),
                 "write 0 or more");
        return false;
    }
    if (!check_contacts_fit(scope, meeting, clause) ||
        !need(scope, filter_keys(meeting->members, meeting->others, true, &scope->scratch)))
        return false;
    double candidates = count_candidates(meeting, scope->scratch.count);
    mixing->thinning = meeting->probability;
    mixing->per_member = candidates > 0 ? 0 : contacts;
    meeting->probability = candidates > 0 ? MIN(contacts / candidates, 1) : contacts > 0;
    return true;
}

static bool gather_everyone(Scope *scope, const Meeting *meeting) {
    Mixing *mixing = &scope->drawing.mixing;
    Keys *both = &scope->drawing.everyone;
    mixing->everyone = meeting->group ? &meeting->group->ids : meeting->members;
    if (meeting->others->count == 0)
        return true;
    bool ok = filter_keys(meeting->others, meeting->members, false, both);
    for (size_t i = 0; ok && i < meeting->members->count; i++)
        ok = VEC_PUSH(both, meeting->members->items[i]);
    mixing->everyone = both;
    return need(scope, ok && sort_keys(both, 0, &scope->scratch));
}

static bool draws_anything(const Meeting *meeting) {
    const Statement *statement = meeting->statement;
    return meeting->shape == SHAPE_MIX || find_clause(statement, CLAUSE_CONTACTS) ||
           find_clause(statement, CLAUSE_WEIGHT) || find_clause(statement, CLAUSE_LASTING);
}

bool resolve_mixing(Scope *scope, Meeting *meeting) {
    const Statement *statement = meeting->statement;
    Mixing *mixing = &scope->drawing.mixing;
    *mixing = (Mixing){.is_fixed = find_clause(statement, CLAUSE_FIXED), .thinning = 1};
    if (!check_parts_are_apart(scope, meeting) || !resolve_contacts(scope, meeting) ||
        !resolve_length(scope, meeting) ||
        (draws_anything(meeting) && !use_setting(scope, &scope->seed, statement->span)))
        return false;
    /* What one probability can say is drawn as that probability is. */
    if (meeting->shape < SHAPE_ACROSS && mixing->per_member == 0 && mixing->thinning == 1 &&
        !(mixing->is_fixed && meeting->probability < 1) && !find_clause(statement, CLAUSE_WEIGHT) &&
        !find_clause(statement, CLAUSE_LASTING))
        return true;
    meeting->mixing = mixing;
    mixing->identity = hash_real(mixing->is_fixed, mixing->per_member);
    return gather_everyone(scope, meeting) &&
           add_membership(scope, mixing->everyone->count, statement->span) &&
           resolve_matrix(scope, meeting) && resolve_weights(scope, meeting) &&
           find_mean_chance(scope, meeting);
}
