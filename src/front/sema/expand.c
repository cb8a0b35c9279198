/* Fills in what a statement refers to, so that all later checks, and the lints, see only what could
 * have been written out. A number keeps the place of its `$name`. A word or a string is its place,
 * so it gets that of its LET. */
#include "front/sema/checks.h"
#include "front/syntax/keywords.h"

static bool refers(const Scope *scope, Span span) {
    return is_parameter(text_of(scope, span));
}

/* `kinds` are those of LiteralKind that may stand at the place. */
static bool find_literal(Scope *scope, Span use, unsigned kinds, const char *wanted, Span *place,
                         Literal *literal) {
    const Definition *parameter = find_parameter(scope, use);
    if (!parameter)
        return false;
    *place = parameter->value.first;
    *literal = parameter->distribution ? (Literal){0} : literal_at(scope, *place);
    return (!is_present(parameter->value.last) && literal->kind & kinds) ||
           refuse_kind(scope, use, parameter, wanted);
}

static bool expand_word(Scope *scope, Span *span, unsigned kinds, const char *wanted) {
    return !refers(scope, *span) || find_literal(scope, *span, kinds, wanted, span, &(Literal){0});
}

static bool expand_string(Scope *scope, Span *span) {
    return expand_word(scope, span, LITERAL_STRING, "a string");
}

static bool expand_value(Scope *scope, Span *span) {
    return expand_word(scope, span, ~0U, "a single value");
}

static bool expand_whole(Scope *scope, Number *number, const char *wanted) {
    Literal literal = {.whole = number->value};
    bool ok = !refers(scope, number->span) ||
              find_literal(scope, number->span, LITERAL_WHOLE, wanted, &(Span){0}, &literal);
    number->value = literal.whole;
    return ok;
}

static bool expand_number(Scope *scope, Number *number) {
    return expand_whole(scope, number, "a whole number");
}

static bool expand_time(Scope *scope, Time *time, unsigned kinds) {
    Literal literal;
    if (!refers(scope, time->span))
        return true;
    if (!find_literal(scope, time->span, kinds, kinds == LITERAL_DATE ? "a date" : "a time",
                      &(Span){0}, &literal))
        return false;
    *time = literal.kind == LITERAL_DATE ? (Time){time->span, literal.date, false}
                                         : unix_time(time->span, literal.whole);
    return true;
}

static bool expand_duration(Scope *scope, Duration *duration) {
    Literal literal;
    if (!refers(scope, duration->span))
        return true;
    if (!find_literal(scope, duration->span, LITERAL_WHOLE | LITERAL_LENGTH, "a length of time",
                      &(Span){0}, &literal))
        return false;
    *duration = (Duration){duration->span, literal.whole, literal.kind == LITERAL_DAYS,
                           literal.kind != LITERAL_WHOLE};
    return true;
}

/* The parameter, if one stands alone for both ends of a range. Unknown ones are left to the ends.
 */
static const Definition *lone_parameter(Scope *scope, Span first, Span last) {
    bool is_alone = refers(scope, first) && (!is_present(last) || last.begin == first.begin);
    uint32_t number =
        is_alone ? names_find(&scope->parameters.names, slice_from(text_of(scope, first), 1))
                 : NO_NAME;
    return number == NO_NAME || scope->parameters.items.items[number - 1].broken
               ? NULL
               : find_parameter(scope, first);
}

static bool expand_bound(Scope *scope, Bound *bound) {
    const Definition *parameter = lone_parameter(scope, bound->time.span, (Span){0});
    if (!parameter || parameter->distribution ||
        !(literal_at(scope, parameter->value.first).kind & (LITERAL_STRING | LITERAL_WORD)))
        return expand_time(scope, &bound->time, LITERAL_DATE | LITERAL_WHOLE);
    bound->is_name = true;
    return expand_value(scope, &bound->time.span);
}

static bool is_range(const Definition *parameter) {
    return parameter && is_present(parameter->value.last);
}

static bool read_ends(Scope *scope, Span use, const Definition *range, LiteralKind kind,
                      Literal ends[2]) {
    ends[0] = literal_at(scope, range->value.first);
    ends[1] = literal_at(scope, range->value.last);
    return (ends[0].kind == kind && ends[1].kind == kind) ||
           refuse_kind(scope, use, range,
                       kind == LITERAL_DATE ? "only a range of dates"
                                            : "only a range of whole numbers");
}

static bool expand_range(Scope *scope, Range *range, const char *wanted) {
    const Definition *parameter = lone_parameter(scope, range->first.span, range->last.span);
    Literal ends[2];
    if (!is_range(parameter))
        return (range->first.span.begin == range->last.span.begin
                    ? expand_whole(scope, &range->first, wanted)
                    : expand_number(scope, &range->first)) &&
               expand_number(scope, &range->last);
    bool ok = read_ends(scope, range->first.span, parameter, LITERAL_WHOLE, ends);
    range->first.value = ends[0].whole;
    range->last.value = ends[1].whole;
    return ok;
}

static bool expand_days(Scope *scope, DayRange *range) {
    const Definition *parameter = lone_parameter(scope, range->first.span, range->last.span);
    Literal ends[2];
    if (!is_range(parameter))
        return expand_time(scope, &range->first, LITERAL_DATE) &&
               expand_time(scope, &range->last, LITERAL_DATE);
    bool ok = read_ends(scope, range->first.span, parameter, LITERAL_DATE, ends);
    range->first.value = ends[0].date;
    range->last.value = ends[1].date;
    return ok;
}

bool expand_item(Scope *scope, Item *item) {
    const Definition *parameter = lone_parameter(scope, item->first, item->last);
    if (is_range(parameter))
        *item = (Item){item->span, parameter->value.first, parameter->value.last, item->weight};
    return expand_value(scope, &item->first) && expand_value(scope, &item->last) &&
           expand_word(scope, &item->weight, LITERAL_NUMBER | LITERAL_PERCENT, "a number");
}

/* Makes `call` stand for the parameter, if that is a distribution. */
static bool takes_distribution(Scope *scope, Span first, Span last, Invocation *call) {
    const Definition *parameter = lone_parameter(scope, first, last);
    if (parameter && parameter->distribution)
        call->span = first;
    return is_present(call->span);
}

static bool expand_label(Scope *scope, Member *member) {
    Slice label;
    uint64_t id = 0;
    if (!read_text(scope, member->name, &label) || !find_labelled(scope, label, &id))
        return false;
    if (id >= SEVERAL_IDS)
        return refuse_label(scope, member->span, label, id);
    member->ids = (Range){{member->span, (int64_t)id}, {member->span, (int64_t)id}};
    return true;
}

static bool expand_part(Scope *scope, Member *member) {
    Span use = member->name;
    if (!expand_word(scope, &member->name, LITERAL_STRING | LITERAL_WHOLE,
                     "the name or the number of a part"))
        return false;
    Literal literal = literal_at(scope, member->name);
    member->part = (Number){use, literal.whole};
    return literal.kind == LITERAL_WHOLE || find_part_by_name(scope, member);
}

static bool expand_member(Scope *scope, Member *member) {
    if (is_present(member->group))
        return !is_present(member->name) || expand_part(scope, member);
    const Definition *parameter =
        is_present(member->name)
            ? NULL
            : lone_parameter(scope, member->ids.first.span, member->ids.last.span);
    if (parameter && !is_range(parameter) &&
        slice_starts_with(text_of(scope, parameter->value.first), "\""))
        member->name = parameter->value.first;
    return is_present(member->name)
               ? expand_label(scope, member)
               : expand_range(scope, &member->ids, "an ID, a range of them or a label");
}

static bool expand_clause(Scope *scope, Clause *clause) {
    switch (clause_table[clause->kind].argument) {
    case TAKES_COUNT:
        return expand_number(scope, &clause->count);
    case TAKES_RANGE:
        return takes_distribution(scope, clause->range.first.span, clause->range.last.span,
                                  &clause->call) ||
               expand_range(scope, &clause->range, "a whole number, a range or a distribution");
    case TAKES_LENGTH:
        return takes_distribution(scope, clause->length.span, (Span){0}, &clause->call) ||
               expand_duration(scope, &clause->length);
    case TAKES_REAL:
        return expand_word(scope, &clause->word, LITERAL_NUMBER, "a number");
    case TAKES_SHARE:
        return expand_word(scope, &clause->word, LITERAL_NUMBER | LITERAL_PERCENT,
                           "a number or a percentage");
    case TAKES_NAME:
    case TAKES_NAMES:
    case TAKES_CONDITION:
        return expand_word(scope, &clause->word, LITERAL_STRING | LITERAL_WHOLE, "a name");
    case TAKES_TIME:
        return expand_time(scope, &clause->time, LITERAL_DATE | LITERAL_WHOLE);
    default:
        return true;
    }
}

/* The calendar's clauses get the place of DURING, so that messages about a rule point to the rule.
 */
static bool add_calendar(Scope *scope, Clause during) {
    Expansion *copy = &scope->expansion;
    if (!expand_clause(scope, &during))
        return false;
    const Definition *calendar = find_calendar(scope, without_quotes(scope->sources, during.word));
    bool ok = calendar != NULL;
    for (size_t i = 0; ok && i < calendar->clause_count; i++) {
        Clause clause = calendar->clauses[i];
        clause.keyword = during.keyword;
        clause.span = during.span;
        if (clause.kind == CLAUSE_ON || clause.kind == CLAUSE_EXCEPT) {
            const DayRange *days = calendar->days + clause.days.first;
            clause.days.first = copy->days.count;
            for (size_t at = 0; ok && at < clause.days.count; at++)
                ok = need(scope, VEC_PUSH(&copy->days, days[at]));
        }
        ok = ok && need(scope, VEC_PUSH(&copy->clauses, clause));
    }
    return ok;
}

static void move_list(MemberList *list, const Statement *original, const Expansion *copy) {
    if (list->count)
        list->items = copy->members.items + (list->items - original->listed.items);
}

/* Those after the first are items, but none may be a range. */
static bool expand_names(Scope *scope, const Statement *original, const Clause *clause) {
    bool ok = true;
    for (size_t i = 0; ok && i < clause->items.count; i++) {
        Span name = original->items[clause->items.first + i].first;
        ok = expand_word(scope, &name, LITERAL_STRING | LITERAL_WHOLE, "a name");
    }
    return ok;
}

static bool expand_clauses(Scope *scope, const Statement *original) {
    Expansion *copy = &scope->expansion;
    bool ok = true;
    for (size_t i = 0; ok && i < original->clause_count; i++)
        ok =
            original->clauses[i].kind != CLAUSE_DURING || add_calendar(scope, original->clauses[i]);
    for (size_t i = 0; ok && i < original->clause_count; i++) {
        Clause clause = original->clauses[i];
        if (clause_table[clause.kind].argument == TAKES_LIST)
            move_list(&clause.list, original, copy);
        if (clause_table[clause.kind].argument == TAKES_NAMES &&
            !expand_names(scope, original, &clause))
            return false;
        ok = clause.kind == CLAUSE_DURING ||
             (expand_clause(scope, &clause) && need(scope, VEC_PUSH(&copy->clauses, clause)));
    }
    return ok;
}

static bool expand_attributes(Scope *scope, Statement *statement) {
    Expansion *copy = &scope->expansion;
    bool ok = expand_string(scope, &statement->path);
    for (size_t i = 0; ok && i < statement->attribute_count; i++) {
        Attribute given = statement->attributes[i];
        ok = ((!is_present(statement->path) &&
               takes_distribution(scope, given.value, (Span){0}, &given.call)) ||
              expand_value(scope, &given.value)) &&
             need(scope, VEC_PUSH(&copy->attributes, given));
    }
    statement->attributes = copy->attributes.items;
    return ok;
}

static bool expand_command(Scope *scope, Statement *statement) {
    RuleStatement *rule = &statement->rule;
    switch (statement->kind) {
    case STATEMENT_NODE:
        return expand_range(scope, &statement->node.ids, "an ID or a range of them") &&
               expand_string(scope, &statement->node.label);
    case STATEMENT_EDGE:
    case STATEMENT_ARC:
    case STATEMENT_CANCEL:
    case STATEMENT_IMPORT:
        return expand_time(scope, &rule->start, LITERAL_DATE | LITERAL_WHOLE) &&
               expand_duration(scope, &rule->duration) && expand_duration(scope, &rule->delta);
    case STATEMENT_PRESENT:
        return expand_bound(scope, &statement->bounds[0]) &&
               expand_bound(scope, &statement->bounds[1]);
    case STATEMENT_SEED:
        return expand_number(scope, &statement->seed);
    default:
        return expand_string(scope, &statement->name);
    }
}

static bool expand_arrays(Scope *scope, const Statement *original) {
    Expansion *copy = &scope->expansion;
    bool ok = true;
    for (size_t i = 0; ok && i < original->listed.count; i++)
        ok = need(scope, VEC_PUSH(&copy->members, original->listed.items[i])) &&
             expand_member(scope, &copy->members.items[i]);
    for (size_t i = 0; ok && i < original->day_count; i++)
        ok = need(scope, VEC_PUSH(&copy->days, original->days[i])) &&
             expand_days(scope, &copy->days.items[i]);
    for (size_t i = 0; ok && i < original->item_count; i++)
        ok = need(scope, VEC_PUSH(&copy->items, original->items[i])) &&
             expand_item(scope, &copy->items.items[i]);
    return ok;
}

bool expand_statement(Scope *scope, const Statement **statement) {
    const Statement *original = *statement;
    Expansion *copy = &scope->expansion;
    Statement *result = &copy->statement;
    *result = *original;
    copy->members.count = copy->clauses.count = copy->attributes.count = copy->days.count =
        copy->items.count = 0;
    if (!expand_arrays(scope, original) || !expand_command(scope, result) ||
        !expand_attributes(scope, result) || !expand_clauses(scope, original))
        return false;
    move_list(&result->members, original, copy);
    move_list(&result->others, original, copy);
    move_list(&result->listed, original, copy);
    result->clauses = copy->clauses.items;
    result->clause_count = copy->clauses.count;
    result->days = copy->days.items;
    result->day_count = (uint32_t)copy->days.count;
    result->items = copy->items.items;
    *statement = result;
    return true;
}
