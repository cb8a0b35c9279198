/* The clauses ON and EXCEPT. */
#include "front/sema/checks.h"
#include "front/syntax/keywords.h"

static bool read_weekday(Scope *scope, Span span, int *weekday) {
    Slice word = text_of(scope, span);
    *weekday = weekday_named(word);
    if (*weekday >= 0)
        return true;
    Diagnostic *diagnostic = report(scope->diagnostics, CODE_UNKNOWN_WEEKDAY, span,
                                    "unknown weekday `%s`", excerpt(word).text);
    Phrase meant = weekdays_meant(word);
    if (*meant.text)
        add_suggestion(diagnostic, meant.text);
    else
        add_help(diagnostic, "write MON, TUE, WED, THU, FRI, SAT or SUN, or a range as MON..FRI");
    return false;
}

/* The week is a circle, so SUN..THU is five days. */
static bool resolve_weekdays(Scope *scope, const DayRange *ranges, size_t count,
                             unsigned *weekdays) {
    *weekdays = 0;
    for (size_t i = 0; i < count; i++) {
        int day = 0;
        int last = 0;
        if (!read_weekday(scope, ranges[i].first.span, &day) ||
            !read_weekday(scope, ranges[i].last.span, &last))
            return false;
        for (; day != last; day = (day + 1) % 7)
            *weekdays |= 1U << day;
        *weekdays |= 1U << last;
    }
    return true;
}

static bool read_dates(Scope *scope, const DayRange *range, Days *days) {
    const Time *timed = range->first.value.has_time_of_day ? &range->first : &range->last;
    if (timed->value.has_time_of_day) {
        add_help(report(scope->diagnostics, CODE_INVALID_TIME, timed->span,
                        "EXCEPT drops whole days, so it takes no time of day"),
                 "write the date alone");
        return false;
    }
    *days = (Days){range->first.value.clock / DAY, range->last.value.clock / DAY};
    if (days->first <= days->last)
        return true;
    Slice first = text_of(scope, range->first.span);
    Slice last = text_of(scope, range->last.span);
    Diagnostic *diagnostic =
        report(scope->diagnostics, CODE_BACKWARDS_RANGE,
               span_join(range->first.span, range->last.span), "this range runs backwards");
    if (slice_equals(first, last))
        add_help(diagnostic, "swap the ends in the value of `%s`", excerpt(first).text);
    else
        add_suggestion(diagnostic, phrase("%s..%s", excerpt(last).text, excerpt(first).text).text);
    return false;
}

static int compare_days(const void *a, const void *b) {
    return COMPARE(((const Days *)a)->first, ((const Days *)b)->first);
}

static bool resolve_exceptions(Scope *scope, const DayRange *ranges, size_t count,
                               Calendar *calendar) {
    Days *days = ARENA_NEW(&scope->symbols.calendars, Days, count);
    if (!days)
        return need(scope, false);
    for (size_t i = 0; i < count; i++)
        if (!read_dates(scope, &ranges[i], &days[i]))
            return false;
    qsort(days, count, sizeof *days, compare_days);
    size_t last = 0;
    for (size_t i = 1; i < count; i++) {
        if (days[i].first <= days[last].last + 1)
            days[last].last = MAX(days[last].last, days[i].last);
        else
            days[++last] = days[i];
    }
    calendar->excepted = days;
    calendar->excepted_count = last + 1;
    return true;
}

bool resolve_days(Scope *scope, const Statement *statement, Calendar *calendar) {
    const Clause *on = find_clause(statement, CLAUSE_ON);
    const Clause *except = find_clause(statement, CLAUSE_EXCEPT);
    calendar->weekdays = EVERY_WEEKDAY;
    return (!on || resolve_weekdays(scope, statement->days + on->days.first, on->days.count,
                                    &calendar->weekdays)) &&
           (!except || resolve_exceptions(scope, statement->days + except->days.first,
                                          except->days.count, calendar));
}
