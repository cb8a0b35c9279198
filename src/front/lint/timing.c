/* Rules whose timing is unlikely to be what was meant. */
#include "front/lint/lints.h"

void lint_empty_horizon(Linter *linter, const Meeting *meeting) {
    if (meeting->schedule.count)
        return;
    const Clause *horizon = find_horizon(meeting->statement);
    const Clause *except = find_clause(meeting->statement, CLAUSE_EXCEPT);
    bool all_excepted = meeting->schedule.calendar && except;
    Diagnostic *diagnostic =
        report(linter->diagnostics, CODE_EMPTY_HORIZON, all_excepted ? except->span : horizon->span,
               "this rule never occurs");
    if (all_excepted)
        add_help(diagnostic,
                 "every occurrence is excepted; extend the horizon, or remove the rule");
    else if (horizon->kind == CLAUSE_UNTIL)
        add_help(diagnostic,
                 "UNTIL takes the starts before it, so write a time after the rule's start");
    else
        add_help(diagnostic, "write 1 or more, or remove the rule");
}

void lint_ignored_horizon(Linter *linter, const Meeting *meeting) {
    const Clause *horizon = meeting->delta ? NULL : find_horizon(meeting->statement);
    if (horizon && !(horizon->kind == CLAUSE_OCCURRENCES && horizon->count.value == 1))
        add_help(report(linter->diagnostics, CODE_IGNORED_HORIZON, horizon->span,
                        "this is ignored, because a delta of 0 gives exactly one occurrence"),
                 "write the time from one start to the next as the delta, or remove this");
}

void lint_ignored_delta(Linter *linter, const Meeting *meeting) {
    if (meeting->delta && !find_horizon(meeting->statement))
        add_help(report(linter->diagnostics, CODE_IGNORED_DELTA, meeting->written->delta.span,
                        "this delta is ignored, because a rule without a horizon occurs once"),
                 "add `OCCURRENCES n` or `UNTIL time` to repeat it, or write 0 here");
}

static const double NEGLIGIBLE_OVERLAP = 0.01;

void lint_overlap(Linter *linter, const Meeting *meeting) {
    enum { LOOKED_AT = 400, CLOCK_CHANGE = 7200 }; /* within a year, ON repeats and clocks change */
    const Schedule *schedule = &meeting->schedule;
    const RuleStatement *rule = meeting->written;
    if (schedule->count < 2 ||
        meeting->duration + (schedule->calendar ? CLOCK_CHANGE : 0) <= meeting->delta)
        return;
    /* In a sparse random rule, a pair is hardly ever drawn again while it is still in contact. */
    const Mixing *mixing = meeting->mixing;
    double chance = !mixing ? meeting->probability
                            : (mixing->is_fixed ? 1 : mixing->mean_chance) * mixing->thinning;
    if (chance * (double)meeting->duration < NEGLIGIBLE_OVERLAP * (double)meeting->delta)
        return;
    Occurrence next = schedule->first;
    for (int64_t start = next.start, i = 0; i < LOOKED_AT && schedule_advance(schedule, &next);
         start = next.start, i++) {
        if (next.start - start >= meeting->duration)
            continue;
        Diagnostic *diagnostic =
            report(linter->diagnostics, CODE_OVERLAPPING_OCCURRENCES,
                   span_join(rule->duration.span, rule->delta.span),
                   meeting->duration > meeting->delta
                       ? "the duration is longer than the delta, so occurrences overlap"
                       : "occurrences overlap when the clocks go forward");
        add_note(diagnostic, "REPLAY counts the overlap twice");
        add_help(diagnostic, "check that the duration comes first, or compile with `--merge`");
        return;
    }
}

void lint_zero_duration(Linter *linter, const Meeting *meeting) {
    if (meeting->duration == 0 && meeting->schedule.count)
        add_help(
            report(linter->diagnostics, CODE_ZERO_DURATION, meeting->written->duration.span,
                   "a contact of no length gives no exposure in REPLAY"),
            "write how long it lasts; if an instant is meant, add `# cgc: allow zero-duration`");
}

static bool warn_if_ambiguous(Linter *linter, Span span, int64_t clock) {
    const Zone *zone = linter->scope->symbols.zone;
    ClockReading reading = CLOCK_ONCE;
    int64_t instant = instant_of_clock(zone, clock, &reading);
    if (reading == CLOCK_ONCE)
        return false;
    Diagnostic *diagnostic =
        report(linter->diagnostics, CODE_AMBIGUOUS_LOCAL_TIME, span, "the clocks %s %.16s",
               reading == CLOCK_SKIPPED ? "skip" : "repeat", iso_time(clock).text);
    add_note(diagnostic, "%s, which is %s",
             reading == CLOCK_SKIPPED ? "it moves forward by the gap" : "the first is meant",
             iso_time(instant).text);
    add_help(diagnostic,
             "choose a time outside the clock change, or write an offset such as +01:00");
    return true;
}

static bool warn_if_written_ambiguously(Linter *linter, const Time *time) {
    return !time->value.has_offset && time->value.has_time_of_day &&
           warn_if_ambiguous(linter, time->span, time->value.clock);
}

void lint_local_times(Linter *linter, const Meeting *meeting) {
    const Zone *zone = linter->scope->symbols.zone;
    const Clause *until = zone ? find_clause(meeting->statement, CLAUSE_UNTIL) : NULL;
    const Calendar *calendar = meeting->schedule.calendar;
    if (!zone || warn_if_written_ambiguously(linter, &meeting->written->start) ||
        (until && warn_if_written_ambiguously(linter, &until->time)) || !calendar ||
        !calendar->by_days || meeting->schedule.count < 2)
        return;
    if (calendar == linter->unambiguous_calendar)
        return;
    /* Only the step that first reaches each clock change can fall into it. */
    for (const Period *period = period_at(zone, calendar->anchor);
         period->end <= meeting->schedule.last + DAY; period++) {
        int64_t change = period->end + MIN(period[0].offset, period[1].offset);
        int64_t steps = -floor_divide(calendar->local_anchor - change, calendar->delta);
        int64_t clock = calendar->local_anchor + steps * calendar->delta;
        int64_t start = instant_of_clock(zone, clock, NULL);
        if (steps > 0 && start <= meeting->schedule.last &&
            calendar_seek(calendar, start, start).start == start &&
            warn_if_ambiguous(linter, meeting->written->start.span, clock))
            return;
    }
    linter->unambiguous_calendar = calendar;
}
