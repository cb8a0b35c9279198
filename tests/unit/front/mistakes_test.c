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
    {"ADDEDGE [7,7] whatever", "1:9 too-few-members", "not valid either"},
    {"\xEF\xBB\xBF# \xFF\nADDNODE 1\xFF", "2:10 invalid-encoding", "UTF-8"},

    {"ADDNODE 9..1", "1:9 backwards-range", "`1..9`"},
    {"ADDNODE 1..9000000000000000000", "1:9 too-many-nodes", "500,000,000"},
    {"ADDNODE 1 nurse", "1:16 syntax", "role="},
    {"ADDNODE 1 a=1 a=2", "1:15 repeated-clause", "`a`"},
    {"ADDNODE 1 \"Ann", "1:11 syntax", "not closed"},
    {"ADDNODE 1 \u201CAnn\u201D", "1:11 syntax", "straight"},
    {"INCLUDE \"data\\staff.cg\"", "1:14 invalid-escape", "write /"},
    {"TIMEZONE Europe/Londn", "1:10 unknown-zone", "`Europe/London`"},
    {"TIMEZONE \"New York\"", "1:10 unknown-zone", "`America/New_York`"},
    {"TIMEZONE localtime", "1:10 unknown-zone", "tzdata"},
    {"TIMEZONE \"Etc/../UTC\"", "1:10 unknown-zone", "Etc/"},
    {"TIMEZONE BST", "1:10 unknown-zone", "name a place"},
    {"TIMEZONE GMT+2", "1:10 unknown-zone", "name a place"},
    {"TIMEZONE America/New York", "1:22 syntax", "New_York"},
    {"ADDNODE 1..2\nADDEDGE [1] [2] 0 1 0", "2:13 syntax", "the start"},
    {"GROUP g [1]\nADDEDGE [g] 0 1 0 ON MUN", "1:10 undefined-node\n2:22 unknown-weekday", "`MON`"},
    {"SEED 1\nSEED 2", "2:1 repeated-setting", "line 1"},
    {NODES "ADDEDGE [1,2] 2025-01-01 1 0\nTIMEZONE UTC", "4:1 setting-too-late", "line 3"},
    {NODES "GROUP g [1,2] SPLIT 1 SHUFFLE\nSEED 1", "4:1 setting-too-late", "line 3"},
    {NODES "GROUP pupils [1]\nGROUP g [pupil]", "4:10 unknown-group", "`pupils`"},
    {NODES "ADDEDGE EACH g 0 1 0\nGROUP g [1,2]", "3:14 unknown-group", "on line 4"},
    {NODES "GROUP g [1]\nGROUP g [2]", "4:7 duplicate-group", "line 3"},
    {NODES "GROUP g [1,2] SPLIT 1\nGROUP h [g.3]", "4:12 unknown-part", "2 parts"},
    {NODES "GROUP g [1,2] SPLIT 0..2", "3:21 invalid-split", "1 or more"},
    {NODES "GROUP g [1,2] SHUFFLE", "3:15 invalid-split", "SPLIT"},
    {NODES "GROUP g [1,2] SPLTI 2", "3:15 syntax", "`SPLIT`"},
    {NODES "GROUP g [1..9000000000000000000]", "3:10 undefined-node", "node 3 "},
    {NODES "ADDEDGE [1] WIHT [2] 0 1 0", "3:13 syntax", "`WITH`"},
    {NODES "ADDEDGE [1] TO [2] 0 1 0", "3:13 syntax", "ADDARC"},
    {NODES "ADDEDGE pupils 0 1 0", "3:9 syntax", "`EACH pupils`"},
    {NODES "ADDEDGE [1] WITH [1] 0 1 0", "3:9 too-few-members", "add members"},
    {NODES "ADDEDGE [1,2] 0 1h30min 0", "3:21 unknown-unit", "`m`"},
    {NODES "ADDEDGE [1,2] 0 1 2mo", "3:20 unknown-unit", "months"},
    {NODES "ADDEDGE [1,2] 0 1h30 0", "3:17 syntax", "each number a unit"},
    {NODES "ADDEDGE [1,2] 0 2 hours 0", "3:19 syntax", "2h"},
    {NODES "ADDEDGE [1,2] 0 99999999999999999w 0", "3:17 number-too-large", "seconds"},
    {NODES "ADDEDGE [1,2] 0 1 1d ON MON..THURS", "3:30 unknown-weekday", "`THU`"},
    {NODES "ADDEDGE [1,2] 0 1 1w OCCURRENCES 3 ON FRI", "3:36 never-matches", "THU"},
    {NODES "ADDEDGE [1,2] 0 1 1d ON MON ON TUE", "3:29 repeated-clause", "join"},
    {NODES "ADDEDGE [1,2] 0 1 1d ON MON OCCURRENCES 999999", "3:41 time-out-of-range", "room"},
    {NODES "ADDEDGE [1,2] 0 1 0 EXCEPT 2025-01-02..2025-01-01", "3:28 backwards-range", "01..2"},
    {NODES "ADDEDGE [1,2] 0 1 0 EXCEPT 2025-01-02T09:00", "3:28 invalid-time", "date alone"},
    {NODES "ADDEDGE [1,2] 0 1 0 PROBABILITY 2", "3:33 invalid-probability", "0.02"},
    {NODES "ADDEDGE [1,2] 0 1 0 PROBABILITY -0.1", "3:33 invalid-probability", "0.02"},
    {NODES "ADDEDGE [1,2] 0 1 0 PROBABILITY 2%", "3:33 syntax", "0.02"},

    /* One mistake does not cascade. */
    {NODES "ADDNDOE 3\nADDEDGE [1,3] 0 1 0", "3:1 unknown-command", "`ADDNODE`"},
    {"ADDNODE 1, 2\nADDEDGE [1,2] 0 1 0", "1:10 syntax", "ADDNODE"},
    {"ADDNODE 1-9\nGROUP g [1..9]\nADDEDGE EACH g 0 1 0", "1:9 syntax", "1..9"},
    {NODES "GRUOP g [1,2]\nADDEDGE [g] 0 1 0", "3:1 unknown-command", "`GROUP`"},
    {"INCLUDE \"/no/such/file\"\nADDEDGE [1, g] 0 1 0", "1:9 unreadable-include", "No such"},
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
    CU_ASSERT_EQUAL(network_contact_bound(&fixture.load.network), 3);
    fixture_free(&fixture);
}
