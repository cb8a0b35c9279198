/* Fills the outline, when one is asked for. */
#include "front/compiler.h"

void add_mark(Compiler *compiler, Mark mark) {
    if (compiler->scenario->outline && is_present(mark.span))
        need(compiler, VEC_PUSH(compiler->scenario->outline, mark));
}

static void outline_list(Compiler *compiler, const Statement *statement, const MemberList *list) {
    for (size_t i = 0; i < list->count; i++)
        add_mark(compiler, (Mark){.kind = MARK_GROUP_USE,
                                  .span = list->items[i].group,
                                  .command = statement->span});
}

static void outline_time(Compiler *compiler, const Statement *statement, const Time *time) {
    add_mark(compiler, (Mark){MARK_TIME, time->span, statement->span,
                              .time = instant_in(compiler->builder.network.zone, time->value)});
}

/* Faulty lines too, so that a rename reaches them. */
void outline_statement(Compiler *compiler, const Statement *statement) {
    Mark mark = {.span = statement->name, .command = statement->span};
    outline_list(compiler, statement, &statement->listed);
    for (size_t i = 0; i < statement->clause_count; i++)
        add_mark(compiler, (Mark){MARK_CLAUSE, statement->clauses[i].keyword, statement->span,
                                  .clause = statement->clauses[i].kind});
    if (statement->kind == STATEMENT_GROUP) {
        mark.kind = MARK_GROUP;
        add_mark(compiler, mark);
    } else if (statement->kind == STATEMENT_NODE) {
        add_mark(compiler,
                 (Mark){.kind = MARK_NODES, .span = statement->span, .command = statement->span});
    } else if (statement->kind == STATEMENT_EDGE || statement->kind == STATEMENT_ARC) {
        mark.kind = MARK_GROUP_USE;
        add_mark(compiler, mark);
        outline_time(compiler, statement, &statement->rule.start);
        const Clause *until = find_clause(statement, CLAUSE_UNTIL);
        if (until)
            outline_time(compiler, statement, &until->time);
    }
}

static uint64_t count_people(Compiler *compiler, const Meeting *meeting) {
    if (meeting->rule->shape == SHAPE_EACH)
        return compiler->builder.network.groups.groups.items[meeting->group].ids.count;
    need(compiler, filter_ids(meeting->others, meeting->members, false, &compiler->scratch));
    return meeting->members->count + compiler->scratch.count;
}

void outline_rule(Compiler *compiler, const Meeting *meeting, size_t rules_before,
                  size_t contacts_before) {
    const Network *network = &compiler->builder.network;
    uint64_t contacts = network->contacts.count - contacts_before;
    for (size_t i = rules_before; i < network->rules.count; i++)
        contacts = saturating_add(contacts, rule_contact_bound(&network->rules.items[i]));
    const Schedule *schedule = &meeting->schedule;
    add_mark(compiler, (Mark){MARK_RULE, meeting->statement->span, meeting->statement->span,
                              .rule = {count_people(compiler, meeting), schedule->count, contacts,
                                       meeting->rule->delta.seconds, schedule->first.start,
                                       schedule->last, meeting->probability < 1}});
}
