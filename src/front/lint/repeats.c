/* Things said twice. A fix that removes an exact repeat cannot change the output, and is safe. */
#include "base/hash.h"
#include "front/lint/lints.h"
#include "front/sema/identity.h"
#include "front/syntax/keywords.h"

#include <inttypes.h>

void lint_duplicate_node(Linter *linter, const Checked *checked) {
    const Statement *statement = checked->statement;
    const NodeStatement *node = &statement->node;
    if (is_present(node->label) || statement->attribute_count || !checked->nodes.has_repeats)
        return;
    Diagnostic *diagnostic =
        report(linter->diagnostics, CODE_DUPLICATE_NODE, range_span(&node->ids),
               "node %" PRIu64 " is already declared", checked->nodes.first_repeat);
    if (checked->nodes.added) {
        add_help(diagnostic, "check the ends of this range");
        return;
    }
    add_help(diagnostic, "remove this line, unless another ID was meant");
    add_safe_edit(diagnostic, removable_span(statement), "");
}

/* A member as a stretch of IDs, or of the parts of a group. */
typedef struct {
    uint32_t group;
    uint64_t first, last;
    size_t place;
} Stretch;

static Stretch stretch_of(const Linter *linter, const Member *member, size_t place) {
    if (!is_present(member->group))
        return (Stretch){0, (uint64_t)member->ids.first.value, (uint64_t)member->ids.last.value,
                         place};
    uint32_t group =
        names_find(&linter->scope->symbols.groups.names, text_at(linter, member->group));
    uint64_t part = (uint64_t)member->part.value;
    return (Stretch){group, part, part ? part : UINT64_MAX, place};
}

static int compare_stretches(const void *left, const void *right) {
    const Stretch *a = left;
    const Stretch *b = right;
    if (a->group != b->group)
        return COMPARE(a->group, b->group);
    if (a->first != b->first)
        return COMPARE(a->first, b->first);
    return a->last != b->last ? COMPARE(b->last, a->last) : COMPARE(a->place, b->place);
}

/* Flags the members that others cover, and returns the place of the first that repeats anything. */
static size_t find_repeats(Stretch *stretches, size_t count, bool *covered) {
    qsort(stretches, count, sizeof *stretches, compare_stretches);
    size_t first = count;
    for (const Stretch *widest = stretches, *next = widest + 1; next < stretches + count; next++) {
        bool overlaps = next->group == widest->group && next->first <= widest->last;
        if (overlaps)
            first = MIN(first, next->place);
        covered[next->place] = overlaps && next->last <= widest->last;
        if (!covered[next->place])
            widest = next;
    }
    return first;
}

static void remove_covered(Diagnostic *diagnostic, const MemberList *list, const bool *covered) {
    bool after_a_kept_one = false;
    for (size_t i = 0; i < list->count; i++) {
        const Member *member = &list->items[i];
        if (covered[i])
            add_safe_edit(diagnostic,
                          after_a_kept_one ? (Span){member[-1].span.end, member->span.end}
                                           : (Span){member->span.begin, member[1].span.begin},
                          "");
        after_a_kept_one |= !covered[i];
    }
}

static void lint_list(Linter *linter, const MemberList *list) {
    if (list->count < 2)
        return;
    Stretch *stretches = NEW_ARRAY(Stretch, list->count);
    bool *covered = NEW_ARRAY(bool, list->count);
    size_t first = list->count;
    if (has_memory(linter->diagnostics, stretches && covered)) {
        for (size_t i = 0; i < list->count; i++)
            stretches[i] = stretch_of(linter, &list->items[i], i);
        first = find_repeats(stretches, list->count, covered);
    }
    if (first < list->count) {
        Span span = list->items[first].span;
        Diagnostic *diagnostic =
            report(linter->diagnostics, CODE_DUPLICATE_MEMBER, span, "%s`%s` is listed twice",
                   covered[first] ? "" : "part of ", excerpt(text_at(linter, span)).text);
        add_help(diagnostic, "remove the repeat, unless another member was meant");
        remove_covered(diagnostic, list, covered);
    }
    free(stretches);
    free(covered);
}

void lint_duplicate_member(Linter *linter, const Checked *checked) {
    const Statement *statement = checked->statement;
    if (!statement->is_each)
        lint_list(linter, &statement->members);
    lint_list(linter, &statement->others);
    for (size_t i = 0; i < statement->clause_count; i++)
        if (clause_table[statement->clauses[i].kind].argument == TAKES_LIST)
            lint_list(linter, &statement->clauses[i].list);
}

void lint_duplicate_rule(Linter *linter, const Meeting *meeting) {
    const Schedule *schedule = &meeting->schedule;
    if (schedule->count == 0)
        return;
    const Calendar *calendar = schedule->calendar;
    uint64_t fingerprint[] = {meeting_identity(meeting),
                              hash_number(schedule->count, calendar && calendar->by_days
                                                               ? (uint64_t)calendar->local_anchor
                                                               : UINT64_MAX)};
    uint32_t number =
        names_add(&linter->rules.fingerprints, (Slice){(char *)fingerprint, sizeof fingerprint});
    const Statement *statement = meeting->statement;
    if (number > linter->rules.spans.count) {
        has_memory(linter->diagnostics,
                   number != NO_NAME && VEC_PUSH(&linter->rules.spans, statement->span));
        return;
    }
    Diagnostic *diagnostic = report(linter->diagnostics, CODE_DUPLICATE_RULE, statement->span,
                                    "this rule adds no contact to an earlier one");
    add_help(diagnostic, "remove it, or make it differ from the one on %s",
             line_of(diagnostic, linter->rules.spans.items[number - 1]).text);
    add_safe_edit(diagnostic, removable_span(statement), "");
}

/* The same pairs at the same starts, with another probability, or the other way round. */
void lint_drawn_twice(Linter *linter, const Meeting *meeting) {
    if (!is_random(meeting) || meeting->probability == 0 || meeting->schedule.count == 0)
        return;
    Meeting alike = *meeting;
    alike.probability = 1;
    alike.duration = 0;
    alike.mixing = NULL;
    uint64_t fingerprint = meeting_identity(&alike);
    uint32_t number = names_add(&linter->random_rules.fingerprints,
                                (Slice){(char *)&fingerprint, sizeof fingerprint});
    RandomRule own = {meeting->statement->span, meeting->duration, meeting_identity(meeting),
                      meeting->is_swapped};
    if (number > linter->random_rules.first.count) {
        has_memory(linter->diagnostics,
                   number != NO_NAME && VEC_PUSH(&linter->random_rules.first, own));
        return;
    }
    RandomRule first = linter->random_rules.first.items[number - 1];
    bool is_mirrored = first.is_swapped != own.is_swapped;
    if (first.duration == own.duration ? first.identity == own.identity : !is_mirrored)
        return;
    Diagnostic *diagnostic = report(linter->diagnostics, CODE_DRAWN_TWICE, own.span,
                                    "these pairs are drawn a second time");
    add_note(diagnostic, "%s draws them at the same starts%s", line_of(diagnostic, first.span).text,
             is_mirrored ? ", since WITH has no direction" : "");
    add_help(diagnostic, "keep one rule, with the chance that a pair meets");
}
