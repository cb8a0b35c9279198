#include "network/window.h"

TimeFilter filter_of(Window window) {
    if (window.mode == WINDOW_INSIDE)
        return (TimeFilter){window.from, TIME_BOUND, -TIME_BOUND, window.to};
    if (window.mode == WINDOW_START || window.from == window.to)
        return (TimeFilter){window.from, window.to - 1, -TIME_BOUND, TIME_BOUND};
    return (TimeFilter){-TIME_BOUND, window.to - 1, window.from + 1, TIME_BOUND};
}

TimeFilter join_filters(TimeFilter a, TimeFilter b) {
    return (TimeFilter){MAX(a.earliest_start, b.earliest_start),
                        MIN(a.latest_start, b.latest_start), MAX(a.earliest_end, b.earliest_end),
                        MIN(a.latest_end, b.latest_end)};
}

TimeFilter filter_for_pieces(TimeFilter filter) {
    return (TimeFilter){-TIME_BOUND, MIN(filter.latest_start, filter.latest_end),
                        MAX(filter.earliest_end, filter.earliest_start + 1), TIME_BOUND};
}

void narrow_rule(Rule *rule, const TimeFilter *filter) {
    Leeway leeway = rule_leeway(rule);
    int64_t reach = MAX(rule->duration, leeway.latest_start + 1);
    schedule_narrow(&rule->schedule,
                    MAX(filter->earliest_start - leeway.latest_start, filter->earliest_end - reach),
                    MIN(filter->latest_start, filter->latest_end - leeway.shortest));
}
