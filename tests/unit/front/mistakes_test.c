/* Each mistake gets one diagnostic, in the right place, that says what to do. */
#include "fixture.h"

#include <stdio.h>

#define NODES "ADDNODE 1\nADDNODE 2\n"

typedef struct {
    const char *scenario, *codes, *advice;
} Mistake;

static const Mistake mistakes[] = {
    {"ADDEGDE [1,2] 0 1 0", "1:1 unknown-command", "did you mean `ADDEDGE`"},
    {"ADD NODE 1", "1:1 unknown-command", "`ADDNODE` as one word"},
    {"// note", "1:1 unknown-command", "`#` for a comment"},
    {"ADDNODE", "1:8 syntax", "expected a node ID"},
    {"ADDNODE 1 2", "1:11 syntax", "ADDNODE"},
    {"ADDNODE -1", "1:9 negative-number", "0 or more"},
    {"ADDNODE 9223372036854775808", "1:9 number-too-large", "9223372036854775807"},
    {"ADDNODE 1\u200B", "1:9 syntax", "ZERO WIDTH SPACE"},
    {NODES "ADDEDGE 1,2 0 1 0", "3:9 syntax", "square brackets"},
    {NODES "ADDEDGE [1 2] 0 1 0", "3:12 syntax", "comma"},
    {NODES "ADDEDGE [1,2 0 1 0", "3:14 syntax", "close the list"},
    {NODES "ADDEDGE [1,2,] 0 1 0", "3:14 syntax", "extra comma"},
    {NODES "ADDEDGE [1,2]", "3:14 syntax", "start, duration and delta are missing"},
    {NODES "ADDEDGE [1,2] 0 # note", "3:16 syntax", "duration and delta are missing"},
    {NODES "ADDEDGE [1,2] 0 60", "3:19 syntax", "the delta is missing"},
    {NODES "ADDEDGE [1,2] 0 60 UNTIL 9", "3:20 syntax", "the delta is missing"},
    {NODES "ADDEDGE [1,2] 0 1.5 0", "3:17 syntax", "whole"},
    {NODES "ADDEDGE [1,2] 0 1 1 OCCURENCES 2", "3:21 syntax", "did you mean `OCCURRENCES`"},
    {NODES "ADDEDGE [1,2] 0 1 1 OCCURRENCES", "3:32 syntax", "number of occurrences"},
    {NODES "ADDEDGE [1,2] 0 1 1 UNTIL 2025-01-01 09:00", "3:38 syntax", "with `T`"},
    {NODES "ADDEDGE [1,2] 0 1 1 UNTIL 01/02/2025", "3:27 invalid-time", "2025-09-01"},
    {NODES "ADDEDGE [1,2] 0 1 1 UNTIL 5 UNTIL 6", "3:29 repeated-clause", "`UNTIL 5`"},
    {NODES "ADDEDGE [1,2] 0 1 1 UNTIL 5 OCCURRENCES 6", "3:29 conflicting-horizons", "keep"},
    {NODES "ADDEDGE [1,2] 1700000000000 1 0", "3:15 time-out-of-range", "milliseconds"},
    {NODES "ADDEDGE [1,2] 0 1 60 UNTIL 1700000000000000", "3:28 time-out-of-range", "microseconds"},
    {NODES "ADDEDGE [1,2] 1969-12-31 1 0", "3:15 time-out-of-range", "before 1970"},
    {NODES "ADDEDGE [1,2] 253402300799 1 0", "3:28 time-out-of-range", "ends after"},
    {NODES "ADDEDGE [1,2] 9 9223372036854775807 0", "3:17 time-out-of-range", "ends after"},
    {NODES "ADDEDGE [1,2] 0 1 4294967296 OCCURRENCES 4294967297", "3:42 time-out-of-range",
     "room for 59 occurrences"},
    {NODES "ADDEDGE [1,8,9] 0 1 0", "3:12 undefined-node", "either: 9"},
    {NODES "ADDEDGE [1,3] 0 1 0\n\nADDNODE 3\nADDNODE 3", "3:12 undefined-node", "on line 5"},
    {"ADDEDGE [7,7] whatever", "1:9 too-few-members", "two different nodes"},
    {"\xEF\xBB\xBF# \xFF\nADDNODE 1\xFF", "2:10 invalid-encoding", "UTF-8"},

    /* One mistake does not cascade. */
    {NODES "ADDNDOE 3\nADDEDGE [1,3] 0 1 0", "3:1 unknown-command", "`ADDNODE`"},
    {"ADDNODE 1, 2\nADDEDGE [1,2] 0 1 0", "1:10 syntax", "ADDNODE"},
    {"]\n]\n]", "1:1 unknown-command\n2:1 unknown-command\n3:1 unknown-command", "ADDNODE"},
};

TEST(mistakes_are_placed_and_explained) {
    for (size_t i = 0; i < COUNT_OF(mistakes); i++) {
        Fixture fixture;
        fixture_load(&fixture, mistakes[i].scenario);
        bool placed = is_same_text(fixture_codes(&fixture), mistakes[i].codes);
        const char *shown = fixture_render(&fixture, &pretty_renderer);
        bool explained = strstr(shown, mistakes[i].advice) && strstr(shown, "= help: ");
        if (!placed || !explained)
            printf("\n%s\ngave\n%s", mistakes[i].scenario, shown);
        CU_ASSERT(placed && explained);
        fixture_free(&fixture);
    }
}

TEST(extremes_that_contactgraphgen_accepts_are_no_mistakes) {
    Fixture fixture;
    fixture_load(&fixture, NODES "ADDNODE 9223372036854775807\n"
                                 "ADDNODE 0000000000000000000000000000003\n"
                                 "ADDEDGE [1,2] 999999999999999 1 1 OCCURRENCES 0\n"
                                 "ADDEDGE [1,2] 0 1 0 UNTIL 999999999999999\n"
                                 "ADDEDGE [1,3] 0 1 9223372036854775807 UNTIL 999999999999999\n"
                                 "ADDEDGE [2,3] 253402300799 0 0\n");
    EXPECT_TEXT(fixture_codes(&fixture), "");
    CU_ASSERT_EQUAL(network_contact_bound(&fixture.network), 3);
    fixture_free(&fixture);
}
