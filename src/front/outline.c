#include "front/outline.h"

#include "base/sort.h"
#include "front/syntax/keywords.h"

static inline bool add_mark(Outline *outline, Mark mark) {
    return !is_present(mark.span) || VEC_PUSH(outline, mark);
}

static bool mark_name(Outline *outline, MarkKind kind, Span span, const Statement *statement) {
    return !is_present(span) ||
           add_mark(outline, (Mark){.kind = kind, .span = span, .command = statement->span});
}

static bool mark_use(Outline *outline, MarkKind kind, Span span, const Statement *statement) {
    return !is_present(span) ||
           add_mark(outline, (Mark){kind, span, statement->span, .is_use = true});
}

static bool is_parameter_at(const Statement *statement, Span span) {
    for (size_t i = 0; i < statement->parameter_count; i++)
        if (statement->parameters[i].begin == span.begin)
            return true;
    return false;
}

static bool mark_time(Outline *outline, const Time *time, const Statement *statement,
                      const Zone *zone) {
    return is_parameter_at(statement, time->span) ||
           add_mark(outline, (Mark){MARK_TIME, time->span, statement->span,
                                    .time = instant_in(zone, time->value)});
}

bool outline_statement(Outline *outline, const Sources *sources, const Statement *statement,
                       const Zone *zone) {
    bool ok = true;
    for (size_t i = 0; ok && i < statement->listed.count; i++)
        ok = mark_use(outline, MARK_GROUP, statement->listed.items[i].group, statement);
    for (size_t i = 0; ok && i < statement->parameter_count; i++)
        ok = mark_use(outline, MARK_PARAMETER,
                      (Span){statement->parameters[i].begin + 1, statement->parameters[i].end},
                      statement);
    for (size_t i = 0; ok && i < statement->clause_count; i++) {
        const Clause *clause = &statement->clauses[i];
        if (clause_table[clause->kind].argument == TAKES_TIME)
            ok = mark_time(outline, &clause->time, statement, zone);
        else if (clause->kind == CLAUSE_DURING && !is_parameter_at(statement, clause->word))
            ok = mark_use(outline, MARK_CALENDAR, without_quotes(sources, clause->word), statement);
    }
    switch (statement->kind) {
    case STATEMENT_GROUP:
        return ok && mark_name(outline, MARK_GROUP, statement->name, statement);
    case STATEMENT_LET:
        return ok && mark_name(outline, MARK_PARAMETER, statement->name, statement);
    case STATEMENT_CALENDAR:
        return ok && mark_name(outline, MARK_CALENDAR, statement->name, statement);
    case STATEMENT_NODE:
        return ok && mark_name(outline, MARK_NODES, statement->span, statement) &&
               mark_name(outline, MARK_GROUP, statement->name, statement);
    case STATEMENT_EDGE:
    case STATEMENT_ARC:
    case STATEMENT_CANCEL:
        return ok && mark_use(outline, MARK_GROUP, statement->name, statement) &&
               mark_time(outline, &statement->rule.start, statement, zone);
    case STATEMENT_IMPORT:
        return ok && mark_name(outline, MARK_GROUP, statement->name, statement) &&
               mark_time(outline, &statement->rule.start, statement, zone);
    case STATEMENT_PRESENT:
        for (const Bound *bound = statement->bounds; ok && bound < statement->bounds + 2; bound++)
            ok = bound->is_name || mark_time(outline, &bound->time, statement, zone);
        return ok;
    default:
        return ok;
    }
}

static bool mark_rule(Outline *outline, const Checked *checked, uint64_t contacts) {
    const Meeting *meeting = timing_of(checked);
    Keys only_others = {0};
    bool ok = filter_keys(meeting->others, meeting->members, false, &only_others);
    uint64_t people =
        meeting->group ? meeting->group->ids.count : meeting->members->count + only_others.count;
    people += table_of(checked) ? table_of(checked)->count : 0;
    VEC_FREE(&only_others);
    const Schedule *schedule = &meeting->schedule;
    Span span = meeting->statement->span;
    return ok && add_mark(outline,
                          (Mark){MARK_RULE, span, span,
                                 .rule = {people, schedule->count, contacts, meeting->delta,
                                          schedule->first.start, schedule->last, is_random(meeting),
                                          meeting->statement->kind == STATEMENT_CANCEL}});
}

bool outline_checked(Outline *outline, const Checked *checked, uint64_t contacts) {
    Span name = checked->statement->name;
    if (checked->kind == CHECKED_INCLUDE)
        return add_mark(outline,
                        (Mark){MARK_INCLUDE, name, name, .included = checked->include.base});
    Span path = checked->statement->path;
    if (checked->kind != CHECKED_NOTHING &&
        !add_mark(outline, (Mark){MARK_INCLUDE, path, path, .included = checked->file_base}))
        return false;
    return !timing_of(checked) || mark_rule(outline, checked, contacts);
}
