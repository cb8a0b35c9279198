/* Compares both searches with one that relaxes every contact until nothing changes. */
#include "analysis/paths/foremost.h"
#include "analysis/paths/reach.h"
#include "fixture.h"

enum { MOST_NODES = 700 };

/* When the far end is reached by someone who is at the near end from `time` on. */
static int64_t traverse(const Contact *contact, int64_t time, PathOptions options) {
    int64_t arrival = NEVER;
    if (options.model == MODEL_TRANSIT)
        arrival = time <= contact->start ? contact->end : NEVER;
    else if (time < contact->end || time <= contact->start)
        arrival = MAX(time, contact->start);
    return arrival <= options.to ? arrival : NEVER;
}

static uint32_t brute_force(const Network *network, Node root, PathOptions options,
                            int64_t *arrivals) {
    uint32_t reached = 1;
    for (Node node = 0; node < network->node_count; node++)
        arrivals[node] = node == root ? options.from : NEVER;
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = 0; i < 2 * network->contacts.count; i++) {
            const Contact *contact = &network->contacts.items[i / 2];
            Node from = i % 2 ? contact->v : contact->u;
            Node to = i % 2 ? contact->u : contact->v;
            int64_t arrival = traverse(contact, arrivals[from], options);
            if (contact->direction == (i % 2 ? U_TO_V : V_TO_U) || arrival >= arrivals[to])
                continue;
            reached += arrivals[to] == NEVER;
            arrivals[to] = arrival;
            changed = true;
        }
    }
    return reached;
}

static void check_tree(const Network *network, Node root, PathOptions options,
                       const int64_t *expected) {
    static Arrival tree[MOST_NODES];
    bool roots[MOST_NODES] = {false};
    roots[root] = true;
    REQUIRE(find_foremost(network, roots, options, tree));
    for (Node node = 0; node < network->node_count; node++) {
        REQUIRE(tree[node].arrival == expected[node]);
        if (node == root || expected[node] == NEVER)
            continue;
        const Contact *via = &tree[node].via;
        Node parent = tree[node].parent;
        REQUIRE(via->u == MIN(node, parent) && via->v == MAX(node, parent));
        REQUIRE(via->direction == UNDIRECTED || contact_source(via) == parent);
        REQUIRE(traverse(via, expected[parent], options) == expected[node]);
        for (size_t steps = 0; parent != root; parent = tree[parent].parent)
            REQUIRE(++steps < network->node_count);
    }
}

static Text random_contacts(Dice *dice, unsigned nodes, unsigned last_time) {
    static const unsigned lengths[] = {0, 0, 1, 2, 3, 50};
    Text text = {0};
    text_printf(&text, "ADDNODE 1..%u\n", nodes);
    for (uint64_t left = roll(dice, nodes / 2, 3 * nodes); left; left--) {
        unsigned u = (unsigned)roll(dice, 1, nodes);
        unsigned v = (unsigned)roll(dice, 1, nodes);
        text_printf(&text, roll(dice, 0, 1) ? "ADDARC [%u] TO [%u]" : "ADDEDGE [%u, %u]", u, v);
        text_printf(&text, " %u", (unsigned)roll(dice, 0, last_time));
        text_printf(&text, " %u 0\n", PICK(dice, lengths));
    }
    return text;
}

static void add_pair(Text *text, unsigned u, unsigned v, Times times, const char *layer) {
    text_printf(text, "ADDEDGE [%u,%u] %d %d 0 LAYER %s\n", u, v, (int)times.start,
                (int)(times.end - times.start), layer);
}

/* Now and then a pair is missing, comes twice, or stays longer. */
static void add_meetings(Dice *dice, unsigned nodes, Text *text) {
    for (uint64_t left = roll(dice, 1, nodes / 2); left; left--) {
        unsigned first = (unsigned)roll(dice, 1, nodes - 1);
        unsigned last = first + (unsigned)roll(dice, 1, 4);
        Times times = {(int64_t)roll(dice, 0, 4), 0};
        times.end = times.start + (int64_t)roll(dice, 0, 2);
        for (unsigned u = first; u < MIN(last, nodes); u++) {
            for (unsigned v = u + 1; v <= MIN(last, nodes); v++) {
                if (roll(dice, 0, 9))
                    add_pair(text, u, v, times, "a");
                if (roll(dice, 0, 9) == 0)
                    add_pair(text, u, v,
                             (Times){times.start, times.end + (int64_t)roll(dice, 0, 1)}, "b");
            }
        }
    }
}

TEST(foremost_and_reach_agree_with_brute_force) {
    Dice dice = {10};
    for (int round = 0; round < 3000; round++) {
        /* Large ones need several blocks and threads, and the search for components. */
        bool large = round % 150 < 2;
        unsigned nodes = (unsigned)(large ? roll(&dice, 65, MOST_NODES) : roll(&dice, 2, 9));
        Text text = random_contacts(&dice, nodes, (unsigned)roll(&dice, 0, large ? 3 : 8));
        if (round % 4 < 2)
            add_meetings(&dice, nodes, &text);
        Fixture fixture;
        fixture_load(&fixture, text_string(&text));
        PathOptions options = {.model = (PathModel)(round % 2),
                               .from = (int64_t)roll(&dice, 0, large ? 0 : 3)};
        options.to = roll(&dice, 0, 1) ? TIME_BOUND : (int64_t)roll(&dice, 3, 9);
        uint32_t reach[MOST_NODES];
        REQUIRE(count_reach(&fixture.load.network, options,
                            roll(&dice, 0, 1) ? REACH_BUDGET : 16 * nodes, reach));
        for (Node root = 0; root < nodes; root++) {
            int64_t arrivals[MOST_NODES];
            REQUIRE(reach[root] == brute_force(&fixture.load.network, root, options, arrivals));
            if (root < 9)
                check_tree(&fixture.load.network, root, options, arrivals);
        }
        fixture_free(&fixture);
        text_free(&text);
    }
}
