/* Turns a checked rule into part of the network. */
#include "front/compiler.h"

bool lower_meeting(Compiler *compiler, Meeting *meeting) {
    Builder *builder = &compiler->builder;
    const Keys *members = meeting->members;
    Rule rule = {.schedule = meeting->schedule,
                 .duration = meeting->rule->duration.seconds,
                 .origin = meeting->statement->span};
    if (rule.schedule.count == 0)
        return true;
    /* A recorded trace is millions of these, and a contact is much lighter than a rule. */
    if (rule.schedule.count == 1 && members->count == 2) {
        Contact contact = {
            .start = rule.schedule.first, .end = rule.schedule.first + rule.duration, .value = 1};
        return need(compiler,
                    builder_add_contact(builder, members->items[0], members->items[1], contact));
    }
    return need(compiler,
                builder_add_clique(builder, members->items, members->count, &rule.pairs) &&
                    builder_add_rule(builder, &rule));
}
