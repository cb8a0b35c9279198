#include "network/schedule.h"

void schedule_narrow(Schedule *schedule, int64_t earliest, int64_t latest) {
    earliest = MAX(earliest, schedule->first);
    latest = MIN(latest, schedule->last);
    schedule->count = 0;
    if (earliest > latest)
        return;
    int64_t delta = schedule->delta;
    schedule->last = latest - (latest - schedule->first) % delta;
    schedule->first += (earliest - schedule->first + delta - 1) / delta * delta;
    if (schedule->first <= schedule->last)
        schedule->count = (uint64_t)((schedule->last - schedule->first) / delta) + 1;
}
