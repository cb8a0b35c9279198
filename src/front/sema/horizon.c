/* When a rule occurs, and that it stays between 1970 and 9999. */
#include "front/sema/checks.h"
#include "front/syntax/keywords.h"

#include <inttypes.h>

/* How a rule ends: after a number of occurrences, or with the last start that it may have. */
typedef struct {
    const Clause *clause; /* NULL when there is a single occurrence */
    uint64_t most;
    int64_t latest;
} Horizon;

static int64_t instant_of(const Scope *scope, const Time *time) {
    return instant_in(scope->symbols.zone, time->value);
}

/* Recognises a recent time that was counted in a smaller unit. */
static bool suggest_seconds(Diagnostic *diagnostic, const Time *time) {
    static const char *const units[] = {"milliseconds", "microseconds", "nanoseconds"};
    const int64_t year_2200 = INT64_C(7258118400);
    int64_t seconds = time->value.clock;
    for (size_t i = 0; time->is_number && i < COUNT_OF(units); i++) {
        seconds /= 1000;
        if (seconds < year_2200) {
            add_help(diagnostic, "this looks like %s; in seconds it is %" PRId64 ", which is %s",
                     units[i], seconds, iso_time(seconds).text);
            add_edit(diagnostic, time->span, phrase("%" PRId64, seconds).text);
            return true;
        }
    }
    return false;
}

bool refuse_time(Scope *scope, const Time *time, const char *what) {
    bool early = instant_of(scope, time) < 0;
    Diagnostic *diagnostic =
        report(scope->diagnostics, CODE_TIME_OUT_OF_RANGE, time->span, "%s lies %s", what,
               early ? "before 1970" : "after the year 9999");
    if (!suggest_seconds(diagnostic, time))
        add_help(diagnostic, "write a time from %s to %s", iso_time(0).text,
                 iso_time(LAST_TIME).text);
    return false;
}

static bool refuse_horizon(Scope *scope, Horizon horizon, uint64_t fitting) {
    const Clause *clause = horizon.clause;
    if (clause->kind == CLAUSE_UNTIL && horizon.latest > LAST_TIME)
        return refuse_time(scope, &clause->time, "this horizon");
    add_help(report(scope->diagnostics, CODE_TIME_OUT_OF_RANGE,
                    clause->kind == CLAUSE_UNTIL ? clause->time.span : clause->count.span,
                    "the last occurrence ends after the year 9999"),
             "shorten the horizon or the delta; there is room for %s",
             counted(fitting, "occurrence").text);
    return false;
}

static bool check_first_contact(Scope *scope, const Meeting *meeting) {
    const RuleStatement *rule = meeting->written;
    if (meeting->start < 0 || meeting->start > LAST_TIME)
        return refuse_time(scope, &rule->start, "this start");
    if (meeting->duration <= LAST_TIME - meeting->start)
        return true;
    add_help(report(scope->diagnostics, CODE_TIME_OUT_OF_RANGE, rule->duration.span,
                    "this contact ends after the year 9999"),
             "write how long it lasts, in seconds or as in 1h30m");
    return false;
}

static Horizon horizon_of(const Scope *scope, const Meeting *meeting) {
    const Clause *count = find_clause(meeting->statement, CLAUSE_OCCURRENCES);
    const Clause *until = find_clause(meeting->statement, CLAUSE_UNTIL);
    if (meeting->delta == 0 || (!count && !until))
        return (Horizon){NULL, 1, meeting->start};
    if (count)
        return (Horizon){count, (uint64_t)count->count.value, NEVER};
    return (Horizon){until, UINT64_MAX, instant_of(scope, &until->time) - 1};
}

static bool schedule_evenly(Scope *scope, Meeting *meeting, Horizon horizon) {
    int64_t start = meeting->start;
    int64_t delta = meeting->delta;
    uint64_t count = horizon.most;
    if (horizon.clause && horizon.clause->kind == CLAUSE_UNTIL)
        count = (uint64_t)((horizon.latest - start) / delta) + 1;
    if (count > 1) {
        uint64_t fitting = (uint64_t)((LAST_TIME - meeting->duration - start) / delta) + 1;
        if (count > fitting)
            return refuse_horizon(scope, horizon, fitting);
    }
    meeting->schedule = even_schedule(start, count > 1 ? delta : 1, count);
    return true;
}

static bool check_weekdays_match(Scope *scope, const Meeting *meeting, Calendar calendar,
                                 int64_t latest) {
    const Clause *on = find_clause(meeting->statement, CLAUSE_ON);
    int64_t last = 0;
    calendar.excepted_count = 0;
    if (!on || calendar_count(&calendar, calendar.anchor, latest, 1, &last))
        return true;
    int weekday = weekday_of(floor_divide(calendar.local_anchor, DAY));
    Diagnostic *diagnostic = report(scope->diagnostics, CODE_NEVER_MATCHES, on->span,
                                    "no occurrence of this rule falls on these weekdays");
    add_note(diagnostic, "it starts on a %s", weekday_keywords[weekday]);
    add_help(diagnostic,
             "change the start or the weekdays, or repeat it daily up to a later horizon");
    return false;
}

static bool is_same_calendar(const Calendar *a, const Calendar *b) {
    return a->anchor == b->anchor && a->local_anchor == b->local_anchor && a->delta == b->delta &&
           a->by_days == b->by_days && a->weekdays == b->weekdays &&
           a->excepted_count == b->excepted_count &&
           (!a->excepted_count ||
            memcmp(a->excepted, b->excepted, a->excepted_count * sizeof(Days)) == 0);
}

static Schedule count_occurrences(Scope *scope, const Calendar *calendar, int64_t latest,
                                  uint64_t most) {
    const Calendar *before = scope->last_counted.schedule.calendar;
    if (!before || !is_same_calendar(before, calendar) || scope->last_counted.latest != latest ||
        scope->last_counted.most != most) {
        scope->last_counted.schedule = calendar_schedule(calendar, calendar->anchor, latest, most);
        scope->last_counted.latest = latest;
        scope->last_counted.most = most;
    }
    return scope->last_counted.schedule;
}

static bool schedule_by_calendar(Scope *scope, Meeting *meeting, Horizon horizon, Calendar days) {
    const RuleStatement *rule = meeting->written;
    Calendar *calendar = ARENA_NEW(&scope->symbols.calendars, Calendar, 1);
    if (!calendar)
        return need(scope, false);
    *calendar = days;
    calendar->zone = scope->symbols.zone;
    calendar->anchor = meeting->start;
    calendar->local_anchor =
        rule->start.value.has_offset
            ? meeting->start + period_at(calendar->zone, meeting->start)->offset
            : rule->start.value.clock;
    calendar->delta = horizon.clause ? MIN(meeting->delta, 2 * LAST_TIME) : DAY;
    calendar->by_days = rule->delta.in_days;
    int64_t fitting = LAST_TIME - meeting->duration;
    int64_t latest = MIN(horizon.latest, fitting);
    meeting->schedule = count_occurrences(scope, calendar, latest, horizon.most);
    meeting->latest = horizon.latest == NEVER ? meeting->schedule.last : latest;
    if (meeting->schedule.count == 0 && !check_weekdays_match(scope, meeting, *calendar, latest))
        return false;
    if (!horizon.clause || horizon.latest <= fitting || meeting->schedule.count == horizon.most)
        return true;
    /* The rule goes on to the end of 9999. That is a mistake unless it has no more occurrences. */
    if (horizon.latest <= LAST_TIME &&
        calendar_seek(calendar, fitting + 1, horizon.latest).start == NEVER)
        return true;
    return refuse_horizon(scope, horizon, meeting->schedule.count);
}

bool resolve_schedule(Scope *scope, Meeting *meeting) {
    const Statement *statement = meeting->statement;
    const RuleStatement *rule = meeting->written;
    const Clause *until = find_clause(statement, CLAUSE_UNTIL);
    bool picks_days = find_clause(statement, CLAUSE_ON) || find_clause(statement, CLAUSE_EXCEPT);
    Calendar days = {.weekdays = EVERY_WEEKDAY};
    if (picks_days && !resolve_days(scope, statement, &days))
        return false;
    if ((picks_days || rule->delta.in_days || !rule->start.value.has_offset ||
         (until && !until->time.value.has_offset)) &&
        !use_setting(scope, &scope->zone, statement->span))
        return false;
    meeting->start = instant_of(scope, &rule->start);
    Horizon horizon = horizon_of(scope, meeting);
    if (horizon.most == 0 || horizon.latest < meeting->start)
        return true; /* as in contactgraphgen, times that never occur may be anything */
    if (!check_first_contact(scope, meeting))
        return false;
    if (picks_days || (horizon.clause && rule->delta.in_days && scope->symbols.zone))
        return schedule_by_calendar(scope, meeting, horizon, days);
    return schedule_evenly(scope, meeting, horizon);
}
