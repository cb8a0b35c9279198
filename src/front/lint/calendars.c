/* Weekdays, dates and zones that do not do what they seem to. */
#include "front/lint/lints.h"
#include "front/syntax/keywords.h"

/* Whatever the exceptions. */
static uint64_t count_on(const Meeting *meeting, unsigned weekdays, uint64_t most) {
    Calendar calendar = *meeting->schedule.calendar;
    int64_t last = 0;
    calendar.weekdays = weekdays;
    calendar.excepted_count = 0;
    return calendar_count(&calendar, calendar.anchor, meeting->latest, most, &last);
}

/* A daily rule misses a weekday only by being short, which surprises nobody. Nor does a weekly
 * rule that shares a calendar with daily ones. */
void lint_dead_weekdays(Linter *linter, const Meeting *meeting) {
    const Clause *on = find_clause(meeting->statement, CLAUSE_ON);
    if (!on || !meeting->schedule.count || slice_is(text_at(linter, on->keyword), "DURING") ||
        (meeting->delta && (meeting->delta <= DAY || !find_horizon(meeting->statement))))
        return;
    const char *dead[7];
    size_t count = 0;
    for (unsigned day = 0; day < 7; day++)
        if (meeting->schedule.calendar->weekdays >> day & 1 && !count_on(meeting, 1U << day, 1))
            dead[count++] = weekday_keywords[day];
    if (count == 0)
        return;
    Diagnostic *diagnostic = report(linter->diagnostics, CODE_DEAD_WEEKDAYS, on->span,
                                    "this rule never occurs on %s", listed(dead, count, "or").text);
    add_note(diagnostic, "ON only drops starts, and the delta gives none on %s",
             count > 1 ? "those days" : "that day");
    add_help(diagnostic, "for each of these days, write a delta of `1d` and a horizon; for "
                         "alternate weeks, write a rule for each day");
}

static bool touches(Days a, Days b, int64_t shift) {
    return a.first + shift <= b.last && b.first <= a.last + shift;
}

/* Rules often share a list of holidays, so one range among several must look like a wrong year. */
static const DayRange *find_wrong_year(const Meeting *meeting, const Clause *except) {
    enum { YEAR = 365 };
    const Calendar *calendar = meeting->schedule.calendar;
    Days own = {
        floor_divide(calendar->local_anchor, DAY),
        floor_divide(meeting->latest + period_at(calendar->zone, meeting->latest)->offset, DAY)};
    for (size_t i = 0; i < except->days.count; i++) {
        const DayRange *range = &meeting->statement->days[except->days.first + i];
        Days days = {range->first.value.clock / DAY, range->last.value.clock / DAY};
        if (!touches(days, own, 0) && (touches(days, own, YEAR) || touches(days, own, -YEAR)))
            return range;
    }
    return NULL;
}

void lint_idle_except(Linter *linter, const Meeting *meeting) {
    const Clause *except = find_clause(meeting->statement, CLAUSE_EXCEPT);
    const Schedule *schedule = &meeting->schedule;
    if (!except || !schedule->count)
        return;
    const DayRange *wrong = find_wrong_year(meeting, except);
    bool is_shared = slice_is(text_at(linter, except->keyword), "DURING");
    if (!wrong && (is_shared || count_on(meeting, schedule->calendar->weekdays,
                                         schedule->count + 1) > schedule->count))
        return;
    Diagnostic *diagnostic =
        report(linter->diagnostics, CODE_IDLE_EXCEPT,
               wrong ? span_join(wrong->first.span, wrong->last.span) : except->span,
               "these dates remove nothing");
    add_note(diagnostic, "the rule starts from %s to %s, and never on them",
             iso_time(schedule->first.start).text, iso_time(schedule->last).text);
    add_help(diagnostic, wrong ? "check the year" : "correct the dates, or remove them");
}

void lint_clock_drift(Linter *linter, const Meeting *meeting) {
    const Zone *zone = linter->scope->symbols.zone;
    const RuleStatement *rule = meeting->written;
    if (!zone || meeting->schedule.count < 2 || rule->start.value.has_offset ||
        rule->delta.in_days || meeting->delta % DAY)
        return;
    const Period *first = period_at(zone, meeting->start);
    for (const Period *period = first; period->end <= meeting->schedule.last; period++) {
        if (period[1].offset == first->offset)
            continue;
        Diagnostic *diagnostic =
            report(linter->diagnostics, CODE_CLOCK_DRIFT, rule->delta.span,
                   "the local time of this rule shifts when the clocks change on %.10s",
                   iso_time(period->end + period[1].offset).text);
        Phrase days = phrase("%lldd", (long long)(meeting->delta / DAY));
        add_help(diagnostic, "`%s` follows the local calendar", days.text);
        add_edit(diagnostic, rule->delta.span, days.text);
        return;
    }
}

void lint_reversed_zone(Linter *linter, const Checked *checked) {
    const Symbols *symbols = &linter->scope->symbols;
    int32_t offset = period_at(symbols->zone, 0)->offset;
    if (offset && slice_starts_with(text_slice(&symbols->zone_name), "Etc/GMT"))
        add_help(report(linter->diagnostics, CODE_REVERSED_ZONE, checked->statement->name,
                        "this zone is UTC%s: the signs in such names are reversed",
                        iso_offset(offset).text),
                 "name a place, such as Europe/Athens");
}
