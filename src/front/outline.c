#include "front/outline.h"

#include "base/sort.h"
#include "front/syntax/keywords.h"

static bool add_mark(Outline *outline, Mark mark) {
    return !is_present(mark.span) || VEC_PUSH(outline, mark);
}

static bool mark_name(Outline *outline, MarkKind kind, Span span, const Statement *statement) {
    return add_mark(outline, (Mark){.kind = kind, .span = span, .command = statement->span});
}

static bool mark_time(Outline *outline, const Time *time, const Statement *statement,
                      const Zone *zone) {
    return add_mark(outline, (Mark){MARK_TIME, time->span, statement->span,
                                    .time = instant_in(zone, time->value)});
}

bool outline_statement(Outline *outline, const Statement *statement, const Zone *zone) {
    bool ok = true;
    for (size_t i = 0; ok && i < statement->listed.count; i++)
        ok = mark_name(outline, MARK_GROUP_USE, statement->listed.items[i].group, statement);
    for (size_t i = 0; ok && i < statement->clause_count; i++)
        if (clause_table[statement->clauses[i].kind].argument == TAKES_TIME)
            ok = mark_time(outline, &statement->clauses[i].time, statement, zone);
    switch (statement->kind) {
    case STATEMENT_GROUP:
        return ok && mark_name(outline, MARK_GROUP, statement->name, statement);
    case STATEMENT_NODE:
        return ok && mark_name(outline, MARK_NODES, statement->span, statement);
    case STATEMENT_EDGE:
    case STATEMENT_ARC:
        return ok && mark_name(outline, MARK_GROUP_USE, statement->name, statement) &&
               mark_time(outline, &statement->rule.start, statement, zone);
    default:
        return ok;
    }
}

static bool mark_rule(Outline *outline, const Meeting *meeting, uint64_t contacts) {
    Keys only_others = {0};
    bool ok = filter_keys(meeting->others, meeting->members, false, &only_others);
    uint64_t people =
        meeting->group ? meeting->group->ids.count : meeting->members->count + only_others.count;
    VEC_FREE(&only_others);
    const Schedule *schedule = &meeting->schedule;
    Span span = meeting->statement->span;
    return ok && add_mark(outline, (Mark){MARK_RULE, span, span,
                                          .rule = {people, schedule->count, contacts,
                                                   meeting->delta, schedule->first.start,
                                                   schedule->last, meeting->probability < 1}});
}

bool outline_checked(Outline *outline, const Checked *checked, uint64_t contacts) {
    Span name = checked->statement->name;
    if (checked->kind == CHECKED_INCLUDE)
        return add_mark(outline,
                        (Mark){MARK_INCLUDE, name, name, .included = checked->include.base});
    return checked->kind != CHECKED_MEETING || mark_rule(outline, &checked->meeting, contacts);
}
