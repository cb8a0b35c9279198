#include "random_scenario.h"
#include "stream/link_stream.h"

#include <stdio.h>

static int compare_contacts(const void *a, const void *b) {
    return compare_by_time(a, b);
}

static Contacts contacts_by_pair(const Network *network) {
    Contacts all = {0};
    LinkStream stream;
    link_stream_open(&stream, network, (LinkOptions){.by_direction = true, .by_layer = true});
    Link before = {0};
    for (Link link; link_stream_next(&stream, &link); before = link) {
        REQUIRE(before.u < link.u || (before.u == link.u && before.v <= link.v));
        size_t first = all.count;
        for (Interval next; link_stream_read(&stream, &next);) {
            Contact contact = {next.start, next.end, 1, link.u, link.v, link.layer, link.direction};
            REQUIRE(all.count == first || compare_by_time(&all.items[all.count - 1], &contact) < 0);
            REQUIRE(VEC_PUSH(&all, contact));
        }
        REQUIRE(all.count > first);
    }
    REQUIRE(link_stream_close(&stream));
    return all;
}

static void compare_streams(Text (*make_scenario)(Dice *), int rounds) {
    Dice dice = {6};
    for (int round = 0; round < rounds; round++) {
        Text text = make_scenario(&dice);
        Fixture fixture;
        fixture_load(&fixture, text_string(&text));
        Contacts by_time = contacts_by_time(&fixture.network);
        Contacts by_pair = contacts_by_pair(&fixture.network);
        if (by_pair.count)
            qsort(by_pair.items, by_pair.count, sizeof(Contact), compare_contacts);
        bool same =
            !fixture.diagnostics.counts[SEVERITY_ERROR] && same_contacts(&by_time, &by_pair);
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
