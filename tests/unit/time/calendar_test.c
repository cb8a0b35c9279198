#include "harness.h"
#include "time/schedule.h"

static bool is_kept(const Calendar *calendar, int64_t start) {
    int64_t day = floor_divide(start + period_at(calendar->zone, start)->offset, DAY);
    for (size_t i = 0; i < calendar->excepted_count; i++)
        if (calendar->excepted[i].first <= day && day <= calendar->excepted[i].last)
            return false;
    return calendar->weekdays >> weekday_of(day) & 1;
}

static void compare_with_stepping(const Calendar *calendar, int64_t earliest, int64_t latest) {
    Schedule schedule = calendar_schedule(calendar, earliest, latest, UINT64_MAX);
    Occurrence occurrence = schedule.first;
    uint64_t count = 0;
    bool more = schedule.count > 0;
    for (int64_t step = 0, start = -1, before = -1; start <= latest; step++, before = start) {
        int64_t elapsed = step * calendar->delta;
        start = calendar->by_days
                    ? instant_of_clock(calendar->zone, calendar->local_anchor + elapsed, NULL)
                    : calendar->anchor + elapsed;
        if (start == before || start < earliest || start > latest || !is_kept(calendar, start))
            continue;
        REQUIRE(more && occurrence.start == start);
        more = schedule_advance(&schedule, &occurrence);
        count++;
    }
    REQUIRE(!more && count == schedule.count);
}

TEST(arithmetic_agrees_with_stepping) {
    /* Clocks that change at midnight, by half an hour, backwards in summer, and by a whole day. */
    static const char *const names[] = {"UTC",           "America/Sao_Paulo", "Australia/Lord_Howe",
                                        "Europe/Dublin", "Pacific/Apia",      "America/Havana"};
    static const int64_t deltas[] = {1800, 7001, DAY, DAY, 2 * DAY, WEEK, WEEK + 3000};
    Dice dice = {7};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        Zone *zone = NULL;
        REQUIRE(zone_load(slice_of(names[i]), &zone) == 0);
        for (int round = 0; round < 300; round++) {
            int64_t day = day_of_date((Date){2011, 9, 1}) + (int64_t)roll(&dice, 0, 150);
            int64_t first = day + (int64_t)roll(&dice, 0, 60);
            Days excepted[] = {{first, first + (int64_t)roll(&dice, 0, 9)},
                               {first + 30, first + 30}};
            Calendar calendar = {.zone = zone, .excepted = excepted};
            calendar.local_anchor = day * DAY + (int64_t)roll(&dice, 0, 12) * 900 - 900;
            calendar.anchor = instant_of_clock(zone, calendar.local_anchor, NULL);
            calendar.delta = PICK(&dice, deltas);
            calendar.by_days = calendar.delta % DAY == 0 && roll(&dice, 0, 2);
            calendar.weekdays = roll(&dice, 0, 2) ? (unsigned)roll(&dice, 1, 126) : EVERY_WEEKDAY;
            calendar.excepted_count = roll(&dice, 0, 2);
            int64_t earliest =
                calendar.anchor + (int64_t)(roll(&dice, 0, 1) * roll(&dice, 0, 90 * DAY));
            compare_with_stepping(&calendar, earliest,
                                  earliest + (int64_t)roll(&dice, 0, 250 * DAY));
        }
        zone_free(zone);
    }
}

TEST(a_second_by_second_rule_is_counted_at_once) {
    Calendar calendar = {.delta = 1, .weekdays = 1};
    Schedule mondays = calendar_schedule(&calendar, 0, INT64_C(400000) * WEEK, UINT64_MAX);
    CU_ASSERT_EQUAL(mondays.count, UINT64_C(400000) * DAY);
    CU_ASSERT_EQUAL(mondays.first.start, 4 * DAY);
}
