#include "formats/write/put.h"
#include "harness.h"

#include <time.h>

TEST(times_agree_with_the_c_library) {
    Dice dice = {1};
    static TimeText cache;
    time_text_init(&cache);
    for (int i = 0; i < 50000; i++) {
        time_t time = (time_t)roll(&dice, 0, LAST_TIME + INT64_C(30000000000)) - 30000000000;
        struct tm parts;
        char expected[32];
        REQUIRE(strftime(expected, sizeof expected, "%FT%TZ", gmtime_r(&time, &parts)));
        REQUIRE(is_same_text(iso_time(time).text, expected));
        char fast[64];
        *put_time(fast, &cache, time) = '\0';
        REQUIRE(is_same_text(fast, expected));
        DateTime parsed;
        Phrase why;
        REQUIRE(parse_date_time(slice_of(expected), &parsed, &why) && parsed.clock == time);
    }
}

TEST(offsets_and_short_forms_are_read) {
    static const struct {
        const char *text;
        int64_t instant;
    } cases[] = {{"1970-01-02", DAY},
                 {"1970-1-1t0:1:1z", 61},
                 {"1970-01-01T09:30", 34200},
                 {"1970-01-01T09:30+05:30", 14400},
                 {"1970-01-01T00:00:00-0100", 3600},
                 {"1970-01-01T02:00+02", 0}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        DateTime time;
        Phrase why;
        REQUIRE(parse_date_time(slice_of(cases[i].text), &time, &why));
        CU_ASSERT_EQUAL(time.clock - time.offset, cases[i].instant);
    }
}

TEST(impossible_times_are_refused) {
    static const char *const texts[] = {"2100-02-29",
                                        "2025-13-01",
                                        "2025-00-01",
                                        "2025-01-01T24:00",
                                        "2025-01-01T00:00:60Z",
                                        "25-01-01",
                                        "2025-01-01T",
                                        "2025-01-01T09",
                                        "2025-01-01T09:00+24:00",
                                        "2025-01-01T09:00:00.5Z",
                                        "2025-01-01x"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        DateTime time;
        Phrase why;
        CU_ASSERT_FALSE(parse_date_time(slice_of(texts[i]), &time, &why));
    }
}
