#include "time/calendar.h"

typedef struct {
    int64_t first, end; /* starts are first + k * delta, before end; first is NEVER for no run */
    int32_t offset;
} Run;

static int64_t steps_to_reach(int64_t from, int64_t target, int64_t delta) {
    return -floor_divide(from - target, delta);
}

/* The first start at or after `earliest`, before any is dropped. */
static int64_t next_start(const Calendar *calendar, int64_t earliest) {
    int64_t delta = calendar->delta;
    if (earliest <= calendar->anchor)
        return calendar->anchor;
    if (!calendar->by_days)
        return calendar->anchor + steps_to_reach(calendar->anchor, earliest, delta) * delta;
    /* A skipped time moves forward, so the smaller of the recent offsets gives the first to try. */
    int32_t offset = MIN(period_at(calendar->zone, earliest)->offset,
                         period_at(calendar->zone, earliest - DAY)->offset);
    for (int64_t step = MAX(steps_to_reach(calendar->local_anchor, earliest + offset, delta), 1);;
         step++) {
        int64_t start =
            instant_of_clock(calendar->zone, calendar->local_anchor + step * delta, NULL);
        if (start >= earliest)
            return start;
    }
}

/* The first excepted range that has not ended before `day`, or NULL. */
static const Days *next_exception(const Calendar *calendar, int64_t day) {
    size_t low = 0;
    for (size_t high = calendar->excepted_count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (calendar->excepted[middle].last < day)
            low = middle + 1;
        else
            high = middle;
    }
    return low < calendar->excepted_count ? &calendar->excepted[low] : NULL;
}

/* A run keeps clear of excepted dates, but takes no heed of weekdays. */
static Run next_run(const Calendar *calendar, int64_t earliest, int64_t latest) {
    for (;;) {
        int64_t start = next_start(calendar, earliest);
        if (start > latest)
            return (Run){.first = NEVER};
        Period period = *period_at(calendar->zone, start);
        int64_t day = floor_divide(start + period.offset, DAY);
        const Days *excepted = next_exception(calendar, day);
        if (excepted && excepted->first <= day) {
            earliest = MIN((excepted->last + 1) * DAY - period.offset, period.end);
            continue;
        }
        Run run = {start, MIN(period.end, latest + 1), period.offset};
        if (excepted)
            run.end = MIN(run.end, excepted->first * DAY - period.offset);
        /* A start that a skipped hour has moved is out of step with the next. */
        if (calendar->by_days && (start + period.offset - calendar->local_anchor) % calendar->delta)
            run.end = start + 1;
        return run;
    }
}

static bool keeps_day(const Calendar *calendar, int64_t day) {
    return calendar->weekdays >> weekday_of(day) & 1;
}

Occurrence calendar_seek(const Calendar *calendar, int64_t earliest, int64_t latest) {
    for (;;) {
        Run run = next_run(calendar, earliest, latest);
        if (run.first == NEVER || calendar->weekdays == EVERY_WEEKDAY)
            return (Occurrence){run.first, run.end};
        int64_t day = floor_divide(run.first + run.offset, DAY);
        bool kept = keeps_day(calendar, day);
        while (keeps_day(calendar, day) == kept)
            day++;
        earliest = MIN(day * DAY - run.offset, run.end);
        if (kept)
            return (Occurrence){run.first, earliest};
    }
}

/* The sum of floor((start + k * step) / divisor) for k below `count`. It counts the lattice points
 * under a line, and swapping the axes shrinks the problem as in Euclid's algorithm. */
static uint64_t sum_of_floors(uint64_t count, uint64_t start, uint64_t step, uint64_t divisor) {
    for (uint64_t sum = 0;;) {
        sum += step / divisor * (count * (count - 1) / 2) + start / divisor * count;
        uint64_t slope = step % divisor;
        uint64_t top = start % divisor + slope * count;
        if (top < divisor)
            return sum;
        count = top / divisor;
        start = top % divisor;
        step = divisor;
        divisor = slope;
    }
}

/* How many of `count` evenly spaced seconds of the week fall on the weekdays. */
static uint64_t count_on_weekdays(unsigned weekdays, uint64_t count, uint64_t first,
                                  uint64_t step) {
    /* A start lies on a day if it has crossed the midnight before it once more than the one after.
     */
    uint64_t kept = 0;
    uint64_t crossed_before = sum_of_floors(count, first + WEEK, step, WEEK);
    for (uint64_t day = 0; day < 7; day++) {
        uint64_t crossed_after = sum_of_floors(count, first + (6 - day) * DAY, step, WEEK);
        if (weekdays >> day & 1)
            kept += crossed_before - crossed_after;
        crossed_before = crossed_after;
    }
    return kept;
}

static uint64_t count_kept(const Calendar *calendar, Run run, uint64_t steps) {
    if (calendar->weekdays == EVERY_WEEKDAY)
        return steps;
    int64_t clock = run.first + run.offset;
    int64_t day = floor_divide(clock, DAY);
    uint64_t in_week = (uint64_t)(weekday_of(day) * DAY + clock - day * DAY);
    uint64_t step = (uint64_t)(calendar->delta % WEEK);
    uint64_t kept = count_on_weekdays(calendar->weekdays, steps % WEEK, in_week, step);
    if (steps >= WEEK) /* after so many steps the pattern comes round */
        kept += steps / WEEK * count_on_weekdays(calendar->weekdays, WEEK, in_week, step);
    return kept;
}

static uint64_t steps_in(const Calendar *calendar, Run run) {
    return (uint64_t)steps_to_reach(run.first, run.end, calendar->delta);
}

/* The start of the run's nth kept occurrence, counted from 1. */
static int64_t nth_kept(const Calendar *calendar, Run run, uint64_t nth) {
    uint64_t steps = nth;
    for (uint64_t high = steps_in(calendar, run); steps < high;) {
        uint64_t middle = steps + (high - steps) / 2;
        if (count_kept(calendar, run, middle) < nth)
            steps = middle + 1;
        else
            high = middle;
    }
    return run.first + (int64_t)(steps - 1) * calendar->delta;
}

uint64_t calendar_count(const Calendar *calendar, int64_t earliest, int64_t latest, uint64_t most,
                        int64_t *last) {
    uint64_t count = 0;
    uint64_t in_last_run = 0;
    Run last_run = {0};
    while (count < most) {
        Run run = next_run(calendar, earliest, latest);
        if (run.first == NEVER)
            break;
        uint64_t kept = count_kept(calendar, run, steps_in(calendar, run));
        if (kept) {
            last_run = run;
            in_last_run = MIN(kept, most - count);
            count += in_last_run;
        }
        earliest = run.end;
    }
    if (count)
        *last = nth_kept(calendar, last_run, in_last_run);
    return count;
}
