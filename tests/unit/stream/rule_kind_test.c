/* A kind of rule that src/ knows nothing of must work in both streams and under any selection. */
#include "random/chance.h"
#include "random_scenario.h"

/* Few different times, so that contacts of different rules often coincide. */
enum { STEPS = 4 };

static int64_t step_of(const Rule *rule) {
    return rule->duration / STEPS;
}

static bool emit_somewhen(const Rule *rule, const Row *row, uint64_t id, int64_t start,
                          Drawn *drawn, Partners *partners) {
    (void)row;
    uint64_t state = hash_number(hash_number(rule->seed, id), (uint64_t)start);
    drawn->nodes.count = drawn->times.count = 0;
    for (size_t i = 0; i < partners->count; i++) {
        int64_t before = (int64_t)random_below(&state, STEPS + 1);
        int64_t length = (int64_t)random_below(&state, (uint64_t)(STEPS - before) + 1);
        Interval times = {start + before * step_of(rule), start + (before + length) * step_of(rule),
                          1};
        if (partners->items[i] != NO_NODE)
            REQUIRE(VEC_PUSH(&drawn->nodes, partners->items[i]) && VEC_PUSH(&drawn->times, times));
    }
    *partners = (Partners){drawn->nodes.items, drawn->times.items, drawn->nodes.count};
    return true;
}

static Leeway anywhere(const Rule *rule) {
    return (Leeway){.latest_start = STEPS * step_of(rule)};
}

static Work every_pair(const Rule *rule) {
    return regular_rule.work(rule);
}

static const RuleKind somewhen = {emit_somewhen, anywhere, every_pair};

/* Only irregular rules have rows that no regular rule shares. */
static size_t scatter_random_rules(Network *network) {
    size_t count = 0;
    for (size_t i = 0; i < network->rules.count; i++) {
        if (!is_regular(&network->rules.items[i])) {
            network->rules.items[i].kind = &somewhen;
            count++;
        }
    }
    return count;
}

static Window random_window(Dice *dice) {
    int64_t from = 1743120000 + (int64_t)roll(dice, 0, 24) * 3 * HOUR;
    return (Window){from, from + (int64_t)roll(dice, 0, 30) * 3 * HOUR,
                    (WindowMode)roll(dice, 0, WINDOW_INSIDE)};
}

static void expect_contacts(const Network *network, const Contacts *expected) {
    Contacts by_time = contacts_by_time(network);
    Contacts by_pair = contacts_by_pair(network);
    REQUIRE(same_contacts(&by_time, expected) && same_contacts(&by_pair, expected));
    REQUIRE(expected->count <= network_contact_bound(network));
    VEC_FREE(&by_time);
    VEC_FREE(&by_pair);
}

TEST(a_rule_with_times_of_its_own_needs_only_its_kind) {
    Dice dice = {12};
    size_t scattered = 0;
    size_t survivors = 0;
    for (int round = 0; round < 1000; round++) {
        Text text = random_scenario(&dice);
        Fixture fixture;
        fixture_load(&fixture, text_string(&text));
        Network *network = &fixture.load.network;
        scattered += scatter_random_rules(network);
        Contacts expected = contacts_by_pair(network);
        expect_contacts(network, &expected);
        drop_node(network, &expected, (Node)roll(&dice, 0, network->node_count - 1));
        for (int windows = 0; windows < 2; windows++) {
            narrow_to_window(network, &expected, random_window(&dice));
            expect_contacts(network, &expected);
        }
        survivors += expected.count;
        VEC_FREE(&expected);
        fixture_free(&fixture);
        text_free(&text);
    }
    CU_ASSERT(scattered > 1000 && survivors > 1000);
}
