/* CANCEL and PRESENT over every kind of rule, against a model that looks at each second. */
#include "random_scenario.h"

#include <unistd.h>

enum { NODES = 7, SECONDS = 200, MOST_CUTS = 4 };

/* Lists are bits by node, and layers bits by their last letter. */
typedef struct {
    unsigned members, others, layers;
    int start, duration, delta, count;
} Cut;

typedef struct {
    Cut cuts[MOST_CUTS];
    int cut_count;
    bool is_limited[NODES], is_present[NODES][SECONDS];
} Model;

static int between(Dice *dice, int low, int high) {
    return (int)roll(dice, (uint64_t)low, (uint64_t)high);
}

static unsigned add_list(Text *text, Dice *dice) {
    unsigned members = 0;
    for (int i = 0, count = between(dice, 1, 5); i < count; i++) {
        int node = between(dice, 0, NODES - 1);
        text_printf(text, "%s%d", i ? ", " : " [", 10 * node + 1);
        members |= 1U << node;
    }
    text_add(text, "]");
    return members;
}

static void add_rule(Text *text, Dice *dice, int matrix, int recording) {
    static const char *const chances[] = {
        "", "", " PROBABILITY 0.5", " CONTACTS 1.5", " CONTACTS 2 FIXED", " FIXED PROBABILITY 0.6"};
    static const char *const lengths[] = {"", "", " LASTING 2", " LASTING UNIFORM(0, 20)"};
    int shape = between(dice, 0, 7);
    if (shape < 2)
        text_printf(text, "IMPORT \"/proc/self/fd/%d\" directed=%s%s", recording,
                    between(dice, 0, 1) ? "yes" : "no", shape ? " REPEAT" : "");
    else if (shape == 2)
        text_printf(text, "ADDEDGE MIX g \"/proc/self/fd/%d\"", matrix);
    else if (shape == 3)
        text_add(text, between(dice, 0, 1) ? "ADDEDGE EACH g" : "ADDEDGE ACROSS g");
    else
        text_add(text, shape == 4 ? "ADDARC" : "ADDEDGE");
    if (shape > 3)
        add_list(text, dice);
    if (shape == 4 || shape == 5) {
        text_add(text, shape == 4 ? " TO" : " WITH");
        add_list(text, dice);
    }
    int duration = between(dice, shape == 1 ? 3 : 0, 30);
    if (shape)
        text_printf(text, " %d %d %d OCCURRENCES %d", between(dice, 0, 20), duration,
                    between(dice, 1, 20), between(dice, 1, 6));
    if (shape > 1)
        text_printf(text, "%s%s%s", shape > 2 ? PICK(dice, chances) : "",
                    duration ? PICK(dice, lengths) : "", between(dice, 0, 3) ? "" : " WEIGHT w");
    text_printf(text, between(dice, 0, 2) ? " LAYER %c\n" : "\n", between(dice, 'a', 'b'));
}

static Text random_baseline(Dice *dice, int matrix, int recording) {
    Text text = {0};
    text_printf(&text, "SEED %d\n", between(dice, 0, 99));
    for (int node = 0; node < NODES; node++)
        text_printf(&text, "ADDNODE %d w=%d k=%d\n", 10 * node + 1, 1 + node * node,
                    node < 3 ? node : between(dice, 0, 2));
    text_add(&text, "GROUP g [1, 11, 21, 31, 41, 51, 61] BY k\n"
                    "ADDEDGE [1, 11] 3 40 0 LAYER a\nADDEDGE [11, 61] 9 4 0 LAYER b\n");
    for (int left = between(dice, 1, 4); left; left--)
        add_rule(&text, dice, matrix, recording);
    return text;
}

static Model add_cuts(Text *text, Dice *dice) {
    static const char *const layers[] = {"", " LAYER a", " LAYER b", " LAYER b,a"};
    Model model = {.cut_count = between(dice, 0, MOST_CUTS)};
    for (Cut *cut = model.cuts; cut < model.cuts + model.cut_count; cut++) {
        text_add(text, "CANCEL");
        cut->members = add_list(text, dice);
        bool has_others = between(dice, 0, 1);
        text_add(text, has_others ? " WITH" : "");
        cut->others = has_others ? add_list(text, dice) : ~0U;
        cut->layers = (unsigned)between(dice, 0, 3);
        cut->start = between(dice, 0, 40);
        cut->duration = between(dice, 0, 12);
        cut->delta = between(dice, 1, 15);
        cut->count = between(dice, 0, 7);
        text_printf(text, " %d %d %d OCCURRENCES %d%s\n", cut->start, cut->duration, cut->delta,
                    cut->count, layers[cut->layers]);
    }
    for (int left = between(dice, 0, 3); left; left--) {
        text_add(text, "PRESENT");
        unsigned members = add_list(text, dice);
        int from = between(dice, 0, 50);
        int to = between(dice, 0, 3) ? from + between(dice, 0, 40) : SECONDS;
        text_printf(text, from ? " %d" : " \"\"", from);
        text_printf(text, to < SECONDS ? " %d\n" : " \"\"\n", to);
        for (int node = 0; node < NODES; node++) {
            model.is_limited[node] |= members >> node & 1;
            for (int second = from; members >> node & 1 && second < to; second++)
                model.is_present[node][second] = true;
        }
    }
    return model;
}

static bool survives(const Model *model, Contact contact, int64_t second) {
    for (const Cut *cut = model->cuts; cut < model->cuts + model->cut_count; cut++) {
        bool is_named = (cut->members >> contact.u & cut->others >> contact.v & 1) ||
                        (cut->members >> contact.v & cut->others >> contact.u & 1);
        for (int k = 0; is_named && (!cut->layers || cut->layers & contact.layer) && k < cut->count;
             k++)
            if (second >= cut->start + k * cut->delta &&
                second < cut->start + k * cut->delta + cut->duration)
                return false;
    }
    return (!model->is_limited[contact.u] || model->is_present[contact.u][second]) &&
           (!model->is_limited[contact.v] || model->is_present[contact.v][second]);
}

static Contacts pieces_of(const Model *model, const Contacts *baseline) {
    Contacts pieces = {0};
    for (size_t i = 0; i < baseline->count; i++) {
        Contact whole = baseline->items[i];
        REQUIRE(whole.end < SECONDS);
        if (whole.start == whole.end && survives(model, whole, whole.start))
            REQUIRE(VEC_PUSH(&pieces, whole));
        for (int64_t second = whole.start; second < whole.end; second++) {
            Contact piece = whole;
            for (piece.start = second; second < whole.end && survives(model, whole, second);)
                second++;
            piece.end = second;
            REQUIRE(piece.start == piece.end || VEC_PUSH(&pieces, piece));
        }
    }
    sort_by_time(&pieces);
    return pieces;
}

static double total_value(const Contacts *contacts) {
    double total = 0;
    for (size_t i = 0; i < contacts->count; i++)
        total += contacts->items[i].value;
    return total;
}

static void expect_in_both_streams(const Network *network, const Contacts *expected) {
    Contacts by_time = contacts_by_time(network);
    Contacts by_pair = contacts_by_pair(network);
    REQUIRE(same_contacts(&by_time, expected) && same_contacts(&by_pair, expected));
    REQUIRE(total_value(&by_time) == total_value(expected) &&
            total_value(&by_pair) == total_value(expected));
    VEC_FREE(&by_time);
    VEC_FREE(&by_pair);
}

static void select_at_random(Network *network, Contacts *expected, Dice *dice) {
    if (between(dice, 0, 2) == 0 && network->node_count) {
        drop_node(network, expected, (Node)roll(dice, 0, network->node_count - 1));
        return;
    }
    int from = between(dice, 0, 50);
    narrow_to_window(network, expected,
                     (Window){from, from + between(dice, 0, 60), (WindowMode)between(dice, 0, 2)});
}

TEST(cuts_leave_just_the_seconds_that_they_do_not_name) {
    int matrix = file_holding("1,0.5,0\n0.5,2,1\n0.2,1,0\n");
    int recording = file_holding("u,v,start,end,value\n1,11,0,25,2\n11,1,2,25,1\n21,21,1,4,1\n"
                                 "61,31,2,2,1\n31,61,9,30,0.5\n1,11,12,13,1\n41,1,28,40,1\n");
    Dice dice = {16};
    size_t split = 0;
    size_t survivors = 0;
    for (int round = 0; round < 4000; round++) {
        Text text = random_baseline(&dice, matrix, recording);
        Fixture fixture;
        fixture_load(&fixture, text_string(&text));
        REQUIRE(!fixture.load.diagnostics.counts[SEVERITY_ERROR]);
        Contacts baseline = contacts_by_time(&fixture.load.network);
        fixture_free(&fixture);
        Model model = add_cuts(&text, &dice);
        Contacts expected = pieces_of(&model, &baseline);
        split += expected.count > baseline.count;
        fixture_load(&fixture, text_string(&text));
        for (int step = 0; step < 4; step++) {
            if (step)
                select_at_random(&fixture.load.network, &expected, &dice);
            expect_in_both_streams(&fixture.load.network, &expected);
        }
        survivors += expected.count;
        fixture_free(&fixture);
        VEC_FREE(&baseline);
        VEC_FREE(&expected);
        text_free(&text);
    }
    CU_ASSERT(split > 200 && survivors > 4000);
    REQUIRE(close(matrix) == 0 && close(recording) == 0);
}

TEST(a_pair_with_too_many_draws_to_hold_gives_them_in_order) {
    Fixture fixture;
    fixture_load(&fixture, "ADDNODE 1..3\n"
                           "ADDEDGE [1..3] 0 9 2 OCCURRENCES 40000 LASTING UNIFORM(0, 9)\n"
                           "CANCEL [3] 5 2 7 OCCURRENCES 9000\n");
    Network *network = &fixture.load.network;
    Contacts expected = contacts_by_time(network);
    CU_ASSERT(expected.count > 100000);
    expect_in_both_streams(network, &expected);
    narrow_to_window(network, &expected, (Window){50, 79000, WINDOW_INSIDE});
    expect_in_both_streams(network, &expected);
    VEC_FREE(&expected);
    fixture_free(&fixture);
}
