/* The exact model against one that tosses a coin for each contact in each second. */
#include "analysis/outbreak/epidemic.h"
#include "fixture.h"

#include <math.h>

enum { NODES = 5, CONTACTS = 14, SECONDS = 700, NAIVE_RUNS = 4000, EXACT_RUNS = 20000 };

/* How often each node is infected, and how often that is in the first layer. */
enum { FIGURES = NODES + 1 };

typedef struct {
    double sums[FIGURES], squares[FIGURES];
    double runs;
} Sample;

static void add_run(Sample *sample, const double *figures) {
    sample->runs++;
    for (size_t i = 0; i < FIGURES; i++) {
        sample->sums[i] += figures[i];
        sample->squares[i] += figures[i] * figures[i];
    }
}

static Text random_network(Dice *dice) {
    Text text = {0};
    text_add(&text, "ADDNODE 0..4\nADDEDGE [0, 1] 0 200 0 LAYER a\n");
    for (int i = 1; i < CONTACTS; i++) {
        unsigned u = (unsigned)roll(dice, 0, NODES - 1);
        unsigned v = (u + (unsigned)roll(dice, 1, NODES - 1)) % NODES;
        bool is_arc = roll(dice, 0, 2) == 0;
        unsigned start = 50 * (unsigned)roll(dice, 0, 8);
        text_printf(&text, is_arc ? "ADDARC [%u] TO [%u]" : "ADDEDGE [%u, %u]", u, v);
        text_printf(&text, " %u %u 0 LAYER %c\n", start, (unsigned)roll(dice, 20, 300),
                    "ba"[i / 8]);
    }
    return text;
}

static int64_t length_of(const LengthOption *period, int64_t otherwise) {
    return period->text ? period->length.seconds : otherwise;
}

static void run_naively(const Contacts *contacts, const Law *law, const DiseaseOptions *disease,
                        Dice *dice, Sample *sample) {
    int64_t latent = length_of(&disease->latent, 0);
    int64_t infectious = length_of(&disease->infectious, SECONDS);
    int64_t immune = length_of(&disease->immune, SECONDS);
    int64_t onset[NODES] = {0, -9 * SECONDS, -9 * SECONDS, -9 * SECONDS, -9 * SECONDS};
    double figures[FIGURES] = {1};
    double chances[3];
    for (size_t layer = 0; layer < COUNT_OF(chances); layer++)
        chances[layer] = -expm1(-law->hazard * law->weights[layer]);
    size_t first = (size_t)roll(dice, 0, contacts->count - 1);
    for (int64_t now = 0; now < SECONDS; now++) {
        for (size_t i = 0; i < 2 * contacts->count; i++) {
            const Contact *contact =
                &contacts->items[i / 2 + first -
                                 (i / 2 + first < contacts->count ? 0 : contacts->count)];
            Node from = i % 2 ? contact->v : contact->u;
            Node to = i % 2 ? contact->u : contact->v;
            if (now < contact->start ||
                now >= (law->per_contact ? contact->start + 1 : contact->end) ||
                contact->direction == (i % 2 ? U_TO_V : V_TO_U) || now < onset[from] ||
                now >= onset[from] + infectious || now < onset[to] + infectious + immune ||
                (double)roll(dice, 0, 999999999) >= 1e9 * chances[contact->layer])
                continue;
            onset[to] = now + latent;
            figures[to]++;
            figures[NODES] += !law->per_contact && contact->layer == 1;
        }
    }
    add_run(sample, figures);
}

static Sample run_exactly(const Network *network, Law law, const DiseaseOptions *disease) {
    Exposure exposure;
    Epidemic epidemic;
    Premise premise = {network, &exposure, disease, {(Node[]){0}, 1, 1}, 17, 0, 0};
    Sample sample = {0};
    REQUIRE(index_exposure(network, law, UINT64_MAX, NULL, &exposure));
    REQUIRE(epidemic_init(&epidemic, &premise));
    for (uint64_t run = 0; run < EXACT_RUNS; run++) {
        double figures[FIGURES] = {0};
        REQUIRE(run_epidemic(&epidemic, run));
        for (size_t i = 0; i < epidemic.cases.count; i++) {
            figures[epidemic.cases.items[i].node]++;
            figures[NODES] += !law.per_contact && epidemic.cases.items[i].layer == 1;
        }
        add_run(&sample, figures);
    }
    epidemic_free(&epidemic);
    exposure_free(&exposure);
    return sample;
}

/* The greatest difference of two means, in standard errors. */
static double misfit(const Sample *a, const Sample *b) {
    double worst = 0;
    for (size_t i = 0; i < FIGURES; i++) {
        double mean = (a->sums[i] + b->sums[i]) / (a->runs + b->runs);
        double variance = (a->squares[i] + b->squares[i]) / (a->runs + b->runs) - mean * mean;
        double error = sqrt((variance + 1e-3) * (1 / a->runs + 1 / b->runs));
        worst = fmax(worst, fabs(a->sums[i] / a->runs - b->sums[i] / b->runs) / error);
    }
    return worst;
}

static LengthOption period_of(int64_t seconds) {
    return (LengthOption){.text = seconds ? "given" : NULL, .length.seconds = seconds};
}

TEST(it_agrees_with_a_simulation_second_by_second) {
    static const double weights[] = {1, 2, 0.5};
    Dice dice = {17};
    for (int round = 0; round < 8; round++) {
        Text text = random_network(&dice);
        Fixture fixture;
        fixture_load(&fixture, text_string(&text));
        const Network *network = &fixture.load.network;
        bool per_contact = round % 4 == 3;
        Law law = {per_contact,
                   per_contact ? 0.7 : 0.004,
                   weights,
                   {0, SECONDS},
                   .phase_length = (double)SECONDS / PHASE_COUNT,
                   .keeps_layers = true};
        DiseaseOptions disease = {.latent = period_of(round % 3 || per_contact ? 50 : 0),
                                  .infectious = period_of(round ? 150 : 0),
                                  .immune = period_of(round >= 4 ? 50 : 0)};
        Sample naive = {0};
        for (int run = 0; run < NAIVE_RUNS; run++)
            run_naively(&network->contacts, &law, &disease, &dice, &naive);
        Sample exact = run_exactly(network, law, &disease);
        CU_ASSERT(misfit(&naive, &exact) < 4);
        law.hazard *= 1.25;
        exact = run_exactly(network, law, &disease);
        CU_ASSERT(misfit(&naive, &exact) > 4);
        fixture_free(&fixture);
        text_free(&text);
    }
}
