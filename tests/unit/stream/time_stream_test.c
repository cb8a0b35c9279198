/* Compares the stream with a model that expands everything, sorts it and drops repeats. */
#include "fixture.h"

#include <inttypes.h>
#include <stdio.h>

typedef struct {
    uint64_t fields[4]; /* start, u, v, end */
} Line;

typedef VEC(Line) ExpectedLines;

static int compare_lines(const void *a, const void *b) {
    const uint64_t *left = ((const Line *)a)->fields;
    const uint64_t *right = ((const Line *)b)->fields;
    for (int i = 0; i < 4; i++)
        if (left[i] != right[i])
            return COMPARE(left[i], right[i]);
    return 0;
}

typedef struct {
    Dice *dice;
    uint64_t node_count, id_step, time_step;
    Text text;
    ExpectedLines expected;
} Model;

static void expand(Model *model, const uint64_t *ids, size_t count, uint64_t start, uint64_t end) {
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < count; j++)
            if (ids[i] < ids[j])
                REQUIRE(VEC_PUSH(&model->expected, (Line){{start, ids[i], ids[j], end}}));
}

static void add_random_rule(Model *model) {
    Dice *dice = model->dice;
    uint64_t ids[40];
    size_t count = roll(dice, 0, 2) ? roll(dice, 2, MIN(model->node_count, COUNT_OF(ids))) : 2;
    text_add(&model->text, "ADDEDGE [");
    for (size_t i = 0; i < count; i++) {
        ids[i] = roll(dice, 1, model->node_count) * model->id_step;
        text_printf(&model->text, "%s%" PRIu64, i ? "," : "", ids[i]);
    }
    uint64_t start = roll(dice, 0, 4) * model->time_step;
    uint64_t duration = roll(dice, 0, 2);
    uint64_t delta = roll(dice, 0, 3) * model->time_step;
    text_printf(&model->text, "] %" PRIu64 " %" PRIu64 " %" PRIu64, start, duration, delta);
    uint64_t horizon = roll(dice, 0, 2);
    uint64_t occurrences = horizon == 0 ? 1 : horizon == 1 ? roll(dice, 0, 4) : UINT64_MAX;
    uint64_t until =
        horizon == 2 ? roll(dice, 0, 8) * model->time_step + roll(dice, 0, 1) : UINT64_MAX;
    if (horizon)
        text_printf(&model->text, " %s %" PRIu64, horizon == 1 ? "OCCURRENCES" : "UNTIL",
                    MIN(occurrences, until));
    text_add(&model->text, "\n");
    for (uint64_t k = 0; delta ? k < occurrences && start + k * delta < until : k < 1; k++)
        expand(model, ids, count, start + k * delta, start + k * delta + duration);
}

static bool agrees_with_model(Model *model) {
    Fixture fixture;
    fixture_load(&fixture, text_string(&model->text));
    Contacts actual = contacts_by_time(&fixture.load.network);
    ExpectedLines *expected = &model->expected;
    if (expected->count)
        qsort(expected->items, expected->count, sizeof(Line), compare_lines);
    bool same = fixture.load.diagnostics.counts[SEVERITY_ERROR] == 0;
    size_t at = 0;
    for (size_t i = 0; same && i < expected->count; i++) {
        if (i && compare_lines(&expected->items[i - 1], &expected->items[i]) == 0)
            continue;
        same = at < actual.count;
        if (same) {
            Contact contact = actual.items[at++];
            Line line = {{(uint64_t)contact.start, fixture.load.network.ids[contact.u],
                          fixture.load.network.ids[contact.v], (uint64_t)contact.end}};
            same = compare_lines(&line, &expected->items[i]) == 0;
        }
    }
    same = same && at == actual.count;
    VEC_FREE(&actual);
    fixture_free(&fixture);
    return same;
}

TEST(the_stream_equals_expand_sort_unique) {
    static const uint64_t id_steps[] = {1, 1, 37, UINT64_C(1) << 48};
    /* These cross each level of the wheel. */
    static const uint64_t time_steps[] = {1, 1, 1500, 9000000, UINT64_C(15000000000)};
    Dice dice = {5};
    for (int round = 0; round < 5000; round++) {
        Model model = {.dice = &dice, .id_step = PICK(&dice, id_steps)};
        model.time_step = PICK(&dice, time_steps);
        model.node_count = round % 500 == 0 ? 9000 : roll(&dice, 2, round % 20 ? 6 : 60);
        for (uint64_t node = model.node_count; node > 0; node--)
            text_printf(&model.text, "ADDNODE %" PRIu64 "\n", node * model.id_step);
        for (uint64_t left = roll(&dice, 0, round % 100 ? 8 : 150); left; left--)
            add_random_rule(&model);
        bool agrees = agrees_with_model(&model);
        if (!agrees)
            printf("\n%s", text_string(&model.text));
        text_free(&model.text);
        VEC_FREE(&model.expected);
        REQUIRE(agrees);
    }
}
