#include "network/link_stream.h"
#include "random_scenario.h"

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

TEST(both_streams_hold_the_same_contacts) {
    Dice dice = {6};
    for (int round = 0; round < 3000; round++) {
        Text text = random_scenario(&dice);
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
