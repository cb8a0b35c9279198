#include "random_scenario.h"

#include <stdio.h>

static void compare_streams(Text (*make_scenario)(Dice *), int rounds) {
    Dice dice = {6};
    for (int round = 0; round < rounds; round++) {
        Text text = make_scenario(&dice);
        Fixture fixture;
        fixture_load(&fixture, text_string(&text));
        Contacts by_time = contacts_by_time(&fixture.load.network);
        Contacts by_pair = contacts_by_pair(&fixture.load.network);
        bool same =
            !fixture.load.diagnostics.counts[SEVERITY_ERROR] && same_contacts(&by_time, &by_pair);
        if (!same)
            printf("\n%s%s", text_string(&text), fixture_render(&fixture, &pretty_renderer));
        VEC_FREE(&by_time);
        VEC_FREE(&by_pair);
        fixture_free(&fixture);
        text_free(&text);
        REQUIRE(same);
    }
}

TEST(both_streams_hold_the_same_contacts) {
    compare_streams(random_scenario, 3000);
}

/* Many rules on few schedules, which only the stream by time fuses. */
static Text random_households(Dice *dice) {
    static const char *const timings[] = {
        "0 5 10 OCCURRENCES 3",         "0 6 10 OCCURRENCES 3",
        "0 5 10 OCCURRENCES 2",         "0 5 20 OCCURRENCES 2",
        "0 5 10 OCCURRENCES 3 LAYER a", "0 5 10 OCCURRENCES 3 PROBABILITY 0.5"};
    Text text = {0};
    text_printf(&text, "ADDNODE 1..40\n");
    for (int rule = 0; rule < 20; rule++) {
        int first = (int)roll(dice, 1, 30);
        int last = first + (int)roll(dice, 1, 3);
        text_printf(&text, "ADDEDGE [%d..%d, 40] %s\n", first, last,
                    timings[roll(dice, 0, COUNT_OF(timings) - 1)]);
    }
    return text;
}

TEST(fusing_rules_changes_no_contact) {
    compare_streams(random_households, 300);
}

/* Too many draws to hold: for all partners at once, or even for one. */
static Text random_long_study(Dice *dice) {
    static const char *const rules[] = {
        "[1..6] 0 1 2 OCCURRENCES 30000 PROBABILITY 0.5",
        "[1] WITH [3, 5, 6] 1 3 2 OCCURRENCES 60000 PROBABILITY 0.6 LAYER a",
        "[1..3] 0 1 4 OCCURRENCES 9 PROBABILITY 0.1"};
    Text text = {0};
    text_printf(
        &text,
        "SEED %d\nADDNODE 1..6\nADDEDGE [1, 4] 2 1 0\nADDEDGE [1, 2, 6] 0 1 8 OCCURRENCES 3\n",
        (int)roll(dice, 0, 99));
    for (size_t i = 0; i < COUNT_OF(rules); i++)
        text_printf(&text, "ADDEDGE %s\n", rules[i]);
    return text;
}

TEST(drawing_again_changes_no_contact) {
    compare_streams(random_long_study, 1);
}
