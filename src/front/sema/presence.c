/* PRESENT. */
#include "formats/read/spelling.h"
#include "front/sema/checks.h"

#include <inttypes.h>

static int64_t *end_of(Scope *scope, size_t member, size_t side) {
    return side ? &scope->spells.items[member].end : &scope->spells.items[member].start;
}

static bool is_in_range(int64_t time) {
    return time >= FIRST_TIME && time <= LAST_TIME;
}

/* One date such as 25/02/2025 settles it for the column. */
static DateOrder find_date_order(const Scope *scope, const uint32_t *values) {
    for (size_t i = 0; i < scope->members.count; i++) {
        Value value = value_numbered(&scope->symbols.attributes, values[i]);
        LooseDate date;
        if (value.kind == VALUE_TEXT &&
            parse_loose_date(value.text, DATES_UNKNOWN, &date) == SPELT_WELL && date.settles)
            return date.settles;
    }
    return DATES_UNKNOWN;
}

static bool read_time_of(Scope *scope, Span name, uint64_t id, Value value, DateOrder order,
                         int64_t *time) {
    double number = 0;
    LooseDate date = {0};
    Spelling spelling = SPELT_WELL;
    if (number_of_value(value, &number))
        *time = number >= 0 && number <= (double)LAST_TIME ? (int64_t)number : NEVER;
    else if ((spelling = parse_loose_date(value.text, order, &date)) == SPELT_WELL)
        *time = instant_in(scope->symbols.zone, date.value);
    if (spelling == SPELT_WELL && is_in_range(*time))
        return true;
    Diagnostic *diagnostic =
        report(scope->diagnostics, CODE_INVALID_TIME, name,
               "node %" PRIu64 " has `%s` here, which %s", id, excerpt(value.text).text,
               spelling == SPELT_AMBIGUOUSLY ? "could have the day or the month first"
                                             : "is not a valid time");
    add_help(diagnostic, "write it as in 2025-09-01T09:00, or leave it empty for an open end");
    return false;
}

static bool read_attribute_times(Scope *scope, Span name, size_t side) {
    uint32_t attribute = 0;
    if (!resolve_attribute(scope, name, &attribute))
        return false;
    uint32_t *values = find_values(&scope->symbols.annotations, attribute, &scope->members);
    if (!values)
        return need(scope, false);
    DateOrder order = find_date_order(scope, values);
    bool ok = true;
    for (size_t i = 0; ok && i < scope->members.count; i++)
        ok = !values[i] || read_time_of(scope, name, scope->members.items[i],
                                        value_numbered(&scope->symbols.attributes, values[i]),
                                        order, end_of(scope, i, side));
    free(values);
    return ok;
}

static bool resolve_bound(Scope *scope, const Statement *statement, size_t side) {
    const Time *time = &statement->bounds[side].time;
    if (slice_is(text_of(scope, time->span), "\"\""))
        return true;
    if (!time->value.has_offset && !use_setting(scope, &scope->zone, statement->span))
        return false;
    if (statement->bounds[side].is_name)
        return read_attribute_times(scope, time->span, side);
    int64_t instant = instant_in(scope->symbols.zone, time->value);
    for (size_t i = 0; i < scope->members.count; i++)
        *end_of(scope, i, side) = instant;
    return is_in_range(instant) || refuse_time(scope, time, "this time");
}

static bool check_stays(Scope *scope, const Statement *statement) {
    Span both = span_join(statement->bounds[0].time.span, statement->bounds[1].time.span);
    both = both.begin < both.end && both.begin > statement->span.begin ? both : statement->span;
    uint64_t empty = 0;
    size_t first_empty = 0;
    for (size_t i = 0; i < scope->members.count; i++) {
        Times stay = scope->spells.items[i];
        if (stay.start == stay.end && empty++ == 0)
            first_empty = i;
        if (stay.start <= stay.end)
            continue;
        add_help(report(scope->diagnostics, CODE_BACKWARDS_RANGE, both,
                        "node %" PRIu64 " leaves at %s, before it comes at %s",
                        scope->members.items[i], iso_time(stay.end).text,
                        iso_time(stay.start).text),
                 "give the earlier time first");
        return false;
    }
    if (empty) {
        Diagnostic *diagnostic =
            report(scope->diagnostics, CODE_NEVER_PRESENT, both, "%s here %s no length",
                   counted(empty, "stay").text, empty == 1 ? "has" : "have");
        add_note(diagnostic, "the first is that of node %" PRIu64,
                 scope->members.items[first_empty]);
        add_help(diagnostic, "a date alone means the midnight that begins it; add the time of day");
    }
    return true;
}

bool check_present(Scope *scope, const Statement *statement, Checked *checked) {
    bool ok = resolve_list(scope, statement, &statement->members, &scope->members);
    for (scope->spells.count = 0; ok && scope->spells.count < scope->members.count;)
        ok = need(scope, VEC_PUSH(&scope->spells, (Times){-TIME_BOUND, TIME_BOUND}));
    checked->kind = CHECKED_PRESENCE;
    checked->presence = (CheckedPresence){&scope->members, scope->spells.items};
    return ok && resolve_bound(scope, statement, 0) && resolve_bound(scope, statement, 1) &&
           check_stays(scope, statement);
}
