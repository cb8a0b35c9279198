/* When a rule occurs: its clauses, its schedule, and that it stays between 1970 and 9999. */
#include "front/compiler.h"

#include <inttypes.h>

static bool is_horizon(const Clause *clause) {
    return clause->kind == CLAUSE_OCCURRENCES || clause->kind == CLAUSE_UNTIL;
}

bool check_clauses(Compiler *compiler, Meeting *meeting) {
    const RuleStatement *rule = meeting->rule;
    Diagnostics *diagnostics = compiler->diagnostics;
    for (size_t i = 1; i < rule->clause_count; i++) {
        const Clause *clause = &rule->clauses[i];
        for (const Clause *earlier = rule->clauses; earlier < clause; earlier++) {
            if (earlier->kind == clause->kind) {
                add_help(report(diagnostics, CODE_REPEATED_CLAUSE, clause->span,
                                "this rule already has `%s`",
                                excerpt(span_text(diagnostics->sources, earlier->span)).text),
                         "keep one of the two");
                return false;
            }
            if (is_horizon(earlier) && is_horizon(clause)) {
                add_help(report(diagnostics, CODE_CONFLICTING_HORIZONS, clause->span,
                                "a rule cannot have both OCCURRENCES and UNTIL"),
                         "keep the one that should end the rule");
                return false;
            }
        }
    }
    return true;
}

static int64_t instant_of(const Time *time) {
    return time->value.clock - time->value.offset;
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

static bool refuse_time(Compiler *compiler, const Time *time, const char *what) {
    bool early = instant_of(time) < 0;
    Diagnostic *diagnostic =
        report(compiler->diagnostics, CODE_TIME_OUT_OF_RANGE, time->span, "%s lies %s", what,
               early ? "before 1970" : "after the year 9999");
    if (!suggest_seconds(diagnostic, time))
        add_help(diagnostic, "write a time from %s to %s", iso_time(0).text,
                 iso_time(LAST_TIME).text);
    return false;
}

static uint64_t count_occurrences(const RuleStatement *rule, const Clause *horizon) {
    if (rule->delta.seconds == 0 || !horizon)
        return 1;
    if (horizon->kind == CLAUSE_OCCURRENCES)
        return (uint64_t)horizon->count.value;
    int64_t start = instant_of(&rule->start);
    int64_t until = instant_of(&horizon->until);
    if (until <= start)
        return 0;
    return ((uint64_t)until - (uint64_t)start - 1) / (uint64_t)rule->delta.seconds + 1;
}

static bool refuse_horizon(Compiler *compiler, const Clause *horizon, uint64_t fitting) {
    if (horizon->kind == CLAUSE_UNTIL && instant_of(&horizon->until) > LAST_TIME + 1)
        return refuse_time(compiler, &horizon->until, "this horizon");
    add_help(report(compiler->diagnostics, CODE_TIME_OUT_OF_RANGE,
                    horizon->kind == CLAUSE_UNTIL ? horizon->until.span : horizon->count.span,
                    "the last occurrence ends after the year 9999"),
             "shorten the horizon or the delta; there is room for %s",
             counted(fitting, "occurrence").text);
    return false;
}

bool resolve_schedule(Compiler *compiler, Meeting *meeting) {
    const RuleStatement *rule = meeting->rule;
    const Clause *horizon = find_clause(rule, CLAUSE_OCCURRENCES);
    if (!horizon)
        horizon = find_clause(rule, CLAUSE_UNTIL);
    uint64_t count = count_occurrences(rule, horizon);
    if (count == 0)
        return true; /* as in contactgraphgen, times that never occur may be anything */
    int64_t start = instant_of(&rule->start);
    if (start < 0 || start > LAST_TIME)
        return refuse_time(compiler, &rule->start, "this start");
    if (rule->duration.seconds > LAST_TIME - start) {
        add_help(report(compiler->diagnostics, CODE_TIME_OUT_OF_RANGE, rule->duration.span,
                        "this contact ends after the year 9999"),
                 "write how long it lasts, in seconds");
        return false;
    }
    int64_t delta = count > 1 ? rule->delta.seconds : 1;
    if (count > 1) {
        uint64_t fitting = (uint64_t)((LAST_TIME - rule->duration.seconds - start) / delta) + 1;
        if (count > fitting)
            return refuse_horizon(compiler, horizon, fitting);
    }
    meeting->schedule = (Schedule){start, start + (int64_t)(count - 1) * delta, delta, count};
    return true;
}
