/* Compares walks, distances and centralities with searches that try every second and every path. */
#include "analysis/paths/betweenness.h"
#include "analysis/paths/distances.h"
#include "analysis/paths/reach.h"
#include "analysis/paths/walks.h"
#include "fixture.h"

#include <math.h>

enum { MOST_NODES = 140, SECONDS = 32, FAR = 1000 };

typedef struct {
    Fixture fixture;
    const Network *network;
    PathOptions options;
} Trial;

/* Ties, arcs, layers, and long contacts that overlap. Every 100th needs several blocks. */
static void begin_trial(Trial *trial, Dice *dice, int round, unsigned shortest) {
    static const unsigned lengths[] = {0, 0, 0, 1, 1, 2, 3, 14};
    unsigned nodes = (unsigned)(round % 100 < 2 ? roll(dice, 65, MOST_NODES) : roll(dice, 2, 8));
    unsigned last_start = (unsigned)roll(dice, 0, 15);
    Text text = {0};
    text_printf(&text, "ADDNODE 1..%u\n", nodes);
    for (uint64_t left = roll(dice, 1, nodes > 8 ? 2 * nodes : 4 * nodes); left; left--) {
        unsigned u = (unsigned)roll(dice, 1, nodes);
        unsigned v = (unsigned)roll(dice, 1, nodes);
        text_printf(&text, roll(dice, 0, 1) ? "ADDARC [%u] TO [%u]" : "ADDEDGE [%u, %u]", u, v);
        text_printf(&text, " %u", (unsigned)roll(dice, 0, last_start));
        text_printf(&text, " %u 0", shortest + PICK(dice, lengths));
        text_add(&text, roll(dice, 0, 3) ? "\n" : " LAYER other\n");
    }
    fixture_load(&trial->fixture, text_string(&text));
    text_free(&text);
    trial->network = &trial->fixture.load.network;
    trial->options =
        (PathOptions){.model = (PathModel)(round % 2), .from = (int64_t)roll(dice, 0, 3)};
    trial->options.to = roll(dice, 0, 1) ? TIME_BOUND : (int64_t)roll(dice, 3, 20);
}

typedef struct {
    Node from, to;
    const Contact *contact;
} Way;

/* Each contact has two numbers. False if an arc points the other way. */
static bool way_numbered(const Trial *trial, size_t number, Way *way) {
    const Contact *contact = &trial->network->contacts.items[number / 2];
    *way = number % 2 ? (Way){contact->v, contact->u, contact}
                      : (Way){contact->u, contact->v, contact};
    return contact->direction != (number % 2 ? U_TO_V : V_TO_U);
}

/* Of one who leaves in just that second. */
static int64_t arrival_over(const Trial *trial, const Contact *contact, int64_t second) {
    bool is_trip = trial->options.model == MODEL_TRANSIT;
    bool is_open =
        second == contact->start || (!is_trip && contact->start < second && second < contact->end);
    int64_t arrival = is_trip ? contact->end : second;
    return is_open && second >= trial->options.from && arrival <= trial->options.to ? arrival
                                                                                    : NEVER;
}

static bool may_wait(const Trial *trial, int64_t length) {
    Wait wait = trial->options.wait;
    return length >= (int64_t)wait.least.value &&
           (!wait.most.given || length <= (int64_t)wait.most.value);
}

/* The fewest hops with which each node can be arrived at in each second, or FAR. */
typedef int Hops[MOST_NODES][SECONDS];

static int hops_on_leaving(const Trial *trial, const int *arrivals, int64_t second) {
    int fewest = FAR;
    for (int64_t arrival = 0; arrival <= second; arrival++)
        fewest = may_wait(trial, second - arrival) ? MIN(fewest, arrivals[arrival]) : fewest;
    return fewest;
}

static void try_everything(const Trial *trial, Node root, int64_t departure, Hops hops) {
    for (size_t i = 0; i < trial->network->node_count * (size_t)SECONDS; i++)
        hops[i / SECONDS][i % SECONDS] = FAR;
    for (int64_t second = departure; second < SECONDS; second++) {
        for (bool changed = true; changed;) {
            changed = false;
            for (size_t i = 0; i < 2 * trial->network->contacts.count; i++) {
                Way way;
                int64_t arrival =
                    way_numbered(trial, i, &way) ? arrival_over(trial, way.contact, second) : NEVER;
                if (arrival == NEVER)
                    continue;
                int count =
                    1 + (way.from == root ? 0 : hops_on_leaving(trial, hops[way.from], second));
                changed |= count < hops[way.to][arrival];
                hops[way.to][arrival] = MIN(hops[way.to][arrival], count);
            }
        }
    }
}

/* From one root, over all departures. */
typedef struct {
    int64_t arrival, departure, hops, duration;
} Truth;

static void find_truth(const Trial *trial, Node root, Truth *truths) {
    static Hops hops;
    size_t count = trial->network->node_count;
    for (Node node = 0; node < count; node++)
        truths[node] = (Truth){NEVER, NEVER, NEVER, NEVER};
    for (int64_t departure = 0; departure < (count > 8 && root > 2 ? 1 : SECONDS); departure++) {
        try_everything(trial, root, departure, hops);
        for (size_t i = 0; i < count * SECONDS; i++) {
            Truth *truth = &truths[i / SECONDS];
            int64_t arrival = (int64_t)(i % SECONDS);
            if (i / SECONDS != root && hops[i / SECONDS][arrival] < FAR)
                *truth = (Truth){MIN(truth->arrival, arrival), departure,
                                 MIN(truth->hops, hops[i / SECONDS][arrival]),
                                 MIN(truth->duration, arrival - departure)};
        }
    }
}

static Steps walk(const Trial *trial, Node root, Heading heading, Node target) {
    bool roots[MOST_NODES] = {false};
    roots[root] = true;
    PathOptions options = trial->options;
    options.heading = heading;
    Steps steps = {0};
    REQUIRE(list_walks(trial->network, roots, options, target, &steps, &(Refusal){0}));
    return steps;
}

static void check_one_walk(const Trial *trial, Node root, Node target, int64_t arrival) {
    Steps steps = walk(trial, root, OUTWARD, target);
    REQUIRE((steps.count == 0) == (arrival == NEVER));
    for (size_t i = 1; i < steps.count; i++) {
        const Step *step = &steps.items[i];
        const Contact *via = &step->way.via;
        int64_t departure = trial->options.model == MODEL_TRANSIT ? via->start : step->way.arrival;
        REQUIRE(step->way.parent == step[-1].node && via->u + via->v == step->node + step[-1].node);
        REQUIRE(via->direction == UNDIRECTED || contact_target(via) == step->node);
        REQUIRE(arrival_over(trial, via, departure) == step->way.arrival);
        REQUIRE(i == 1 ? step[-1].node == root : may_wait(trial, departure - step[-1].way.arrival));
        REQUIRE(i + 1 < steps.count || (step->node == target && step->way.arrival == arrival));
    }
    VEC_FREE(&steps);
}

static Truth truths[MOST_NODES][MOST_NODES];

static void check_walks_of(const Trial *trial, Node own, Heading heading, uint32_t reach) {
    Steps steps = walk(trial, own, heading, NO_NODE);
    uint32_t expected = 1;
    for (Node other = 0; other < trial->network->node_count; other++)
        expected += (heading == INWARD ? truths[other][own] : truths[own][other]).arrival != NEVER;
    REQUIRE(reach == expected && steps.count == expected);
    for (size_t i = 0; trial->network->node_count <= 8 && i < steps.count; i++) {
        const Step *step = &steps.items[i];
        REQUIRE(step->node == own ||
                step->way.arrival == (heading == INWARD ? truths[step->node][own].departure
                                                        : truths[own][step->node].arrival));
    }
    VEC_FREE(&steps);
}

TEST(walks_agree_with_trying_every_second) {
    Dice dice = {18};
    for (int round = 0; round < 1500; round++) {
        Trial trial;
        begin_trial(&trial, &dice, round, 0);
        Wait *wait = &trial.options.wait;
        wait->least.value = roll(&dice, 0, 1) * roll(&dice, 0, 3);
        wait->most = (OptionalCount){.value = wait->least.value + roll(&dice, 0, 3),
                                     .given = roll(&dice, 0, 3)};
        uint32_t count = trial.network->node_count;
        for (Node root = 0; root < count; root++)
            find_truth(&trial, root, truths[root]);
        for (Heading heading = OUTWARD; heading <= INWARD; heading++) {
            uint32_t reach[MOST_NODES];
            uint32_t by_bits[MOST_NODES];
            PathOptions options = trial.options;
            options.heading = heading;
            REQUIRE(count_reach_by_walks(trial.network, options, reach, &(Refusal){0}));
            REQUIRE(count_reach(trial.network, options, 16 * (size_t)count, by_bits));
            REQUIRE(is_limited(*wait) || memcmp(reach, by_bits, count * sizeof *reach) == 0);
            for (Node node = 0; node < count; node++)
                check_walks_of(&trial, node, heading, reach[node]);
        }
        for (Node target = 1; target < count; target++)
            check_one_walk(&trial, 0, target, truths[0][target].arrival);
        fixture_free(&trial.fixture);
    }
}

TEST(walks_without_limits_choose_the_parents_that_foremost_does) {
    Dice dice = {19};
    for (int round = 0; round < 1500; round++) {
        Trial trial;
        begin_trial(&trial, &dice, round, 0);
        Steps walked = walk(&trial, 0, OUTWARD, NO_NODE);
        Steps swept = {0};
        REQUIRE(
            list_foremost(trial.network, (bool[MOST_NODES]){true}, trial.options, NO_NODE, &swept));
        REQUIRE(walked.count == swept.count);
        for (size_t i = 0; i < swept.count; i++)
            REQUIRE(walked.items[i].node == swept.items[i].node &&
                    walked.items[i].way.arrival == swept.items[i].way.arrival &&
                    walked.items[i].way.parent == swept.items[i].way.parent);
        VEC_FREE(&walked);
        VEC_FREE(&swept);
        fixture_free(&trial.fixture);
    }
}

static void check_distances(const Trial *trial, Node root, DistanceKind kind, double closeness) {
    bool roots[MOST_NODES] = {false};
    int64_t distances[MOST_NODES];
    roots[root] = true;
    REQUIRE(find_distances(trial->network, roots, trial->options, kind, distances));
    bool knows_truth = kind == BY_HOPS || trial->network->node_count <= 8 || root <= 2;
    double sum = 0;
    for (Node node = 0; node < trial->network->node_count; node++) {
        const Truth *truth = &truths[root][node];
        REQUIRE(node == root || !knows_truth ||
                distances[node] == (kind == BY_HOPS ? truth->hops : truth->duration));
        sum += node == root || distances[node] == NEVER ? 0 : 1 / (double)MAX(distances[node], 1);
    }
    REQUIRE(closeness == sum);
}

TEST(distances_and_closeness_agree_with_trying_every_second) {
    Dice dice = {20};
    for (int round = 0; round < 1500; round++) {
        Trial trial;
        begin_trial(&trial, &dice, round, 0);
        for (Node root = 0; root < trial.network->node_count; root++)
            find_truth(&trial, root, truths[root]);
        for (DistanceKind kind = BY_HOPS; kind <= BY_DURATION; kind++) {
            double closeness[MOST_NODES];
            REQUIRE(find_closeness(trial.network, trial.options, kind, closeness));
            for (Node root = 0; root < trial.network->node_count; root++)
                check_distances(&trial, root, kind, closeness[root]);
        }
        fixture_free(&trial.fixture);
    }
}

/* For each end: its fewest hops, how many such paths there are, and how many pass each node. */
typedef struct {
    size_t hops;
    double paths, through[MOST_NODES];
} Ending;

static void try_every_path(const Trial *trial, Node *path, size_t hops, int64_t time,
                           Ending *endings) {
    Ending *ending = &endings[path[hops]];
    if (hops < ending->hops)
        *ending = (Ending){.hops = hops};
    ending->paths += hops == ending->hops;
    for (size_t i = 1; hops == ending->hops && i < hops; i++)
        ending->through[path[i]]++;
    for (size_t i = 0; i < 2 * trial->network->contacts.count; i++) {
        Way way;
        bool is_new = way_numbered(trial, i, &way) && way.from == path[hops] &&
                      way.contact->start >= time &&
                      arrival_over(trial, way.contact, way.contact->start) != NEVER;
        for (size_t j = 0; j <= hops; j++)
            is_new &= path[j] != way.to;
        path[hops + 1] = way.to;
        if (is_new)
            try_every_path(trial, path, hops + 1, way.contact->end, endings);
    }
}

TEST(betweenness_agrees_with_listing_every_path) {
    static Ending endings[MOST_NODES];
    Dice dice = {21};
    double total = 0;
    for (int round = 0; round < 3000; round++) {
        Trial trial;
        begin_trial(&trial, &dice, round, 1);
        trial.options.model = MODEL_TRANSIT;
        uint32_t count = trial.network->node_count;
        double expected[MOST_NODES] = {0};
        for (Node root = 0; root < count; root++) {
            for (Node end = 0; end < count; end++)
                endings[end].hops = FAR;
            try_every_path(&trial, (Node[MOST_NODES + 1]){root}, 0, 0, endings);
            for (size_t i = 0; i < (size_t)count * count; i++)
                if (endings[i / count].hops < FAR)
                    expected[i % count] +=
                        endings[i / count].through[i % count] / endings[i / count].paths;
        }
        double found[MOST_NODES];
        REQUIRE(find_betweenness(trial.network, trial.options, 0, found, &(Refusal){0}));
        for (Node node = 0; node < count; node++) {
            REQUIRE(fabs(found[node] - expected[node]) < 1e-9);
            total += found[node];
        }
        fixture_free(&trial.fixture);
    }
    REQUIRE(total > 1000);
}
