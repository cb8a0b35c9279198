#include "time/schedule.h"

Schedule calendar_schedule(const Calendar *calendar, int64_t earliest, int64_t latest,
                           uint64_t most) {
    Schedule schedule = {.delta = calendar->delta, .calendar = calendar};
    schedule.count = calendar_count(calendar, earliest, latest, most, &schedule.last);
    if (schedule.count)
        schedule.first = calendar_seek(calendar, earliest, schedule.last);
    return schedule;
}

int64_t schedule_seek(const Schedule *schedule, int64_t earliest) {
    int64_t first = schedule->first.start;
    if (earliest <= first || earliest > schedule->last)
        return earliest <= first ? first : NEVER;
    if (schedule->calendar)
        return calendar_seek(schedule->calendar, earliest, schedule->last).start;
    return first - floor_divide(first - earliest, schedule->delta) * schedule->delta;
}

void schedule_narrow(Schedule *schedule, int64_t earliest, int64_t latest) {
    int64_t first = schedule->first.start;
    int64_t delta = schedule->delta;
    earliest = MAX(earliest, first);
    latest = MIN(latest, schedule->last);
    if (earliest > latest) {
        schedule->count = 0;
    } else if (schedule->calendar) {
        *schedule = calendar_schedule(schedule->calendar, earliest, latest, UINT64_MAX);
    } else {
        first += (earliest - first + delta - 1) / delta * delta;
        *schedule =
            even_schedule(first, delta, (uint64_t)(floor_divide(latest - first, delta) + 1));
    }
}
