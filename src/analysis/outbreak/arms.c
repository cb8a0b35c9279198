/* From inputs and options to what the runs need. */
#include "analysis/outbreak/study.h"
#include "base/capacity.h"
#include "network/node_lookup.h"
#include "random/pool.h"

#include <math.h>

enum { MOST_STEPS = 1000000 };

static const Load *drawing_of(const Arm *arm) {
    return arm->redrawn ? arm->redrawn : arm->load;
}

Phrase time_in_arm(const Arm *arm, int64_t time) {
    return time_text(time, arm->load->network.time_kind == TIME_DATED && time >= FIRST_TIME &&
                               time <= LAST_TIME);
}

/* From the rules, so that it is the same in all drawings and variants. Inputs of one period share
 * the first one's, or their runs would differ from the beginning. */
static Times find_span(const Study *study, const Arm *arm) {
    Window window = arm->load->window;
    Times span = {0};
    if (!network_time_bounds(&arm->load->network, &span.start, &span.end))
        return arm > study->arms ? study->arms->span : (Times){0, 1};
    span.start = window.from > -TIME_BOUND ? window.from : span.start;
    span.end = MAX(MIN(span.end, window.to), span.start + 1);
    Times first = study->arms->span;
    return arm > study->arms && span.start < first.end && first.start < span.end ? first : span;
}

static bool place_in_time(Study *study, Arm *arm) {
    const BeginOption *begin = &study->options->disease.begin;
    arm->span = find_span(study, arm);
    arm->premise = (Premise){
        .exposure = &arm->exposure,
        .disease = &study->options->disease,
        .seed = study->arms->load->seed,
        .begin = arm->span.start,
        .begin_spread = begin->is_random ? (uint64_t)(arm->span.end - arm->span.start) : 0};
    if (!resolve_time(arm->load, &begin->time, false, &arm->premise.begin, study->job->refusal))
        return false;
    Questions *questions = &arm->questions;
    Times own = arm->span; /* a variant may outlast the span that it shares */
    (void)network_time_bounds(&arm->load->network, &own.start, &own.end);
    int64_t end = MAX(arm->span.end, MIN(own.end, arm->load->window.to));
    *questions = (Questions){study->options->report,
                             &arm->load->network,
                             study->options->every ? study->options->every : DAY,
                             0,
                             study->is_for_a_plot ? MOST_BANDS : 1,
                             (double)(end - arm->span.start)};
    if (questions->report != REPORT_CURVE)
        return true;
    int64_t length = MAX(end - arm->premise.begin, 0);
    questions->step_count = (size_t)((length + questions->every - 1) / questions->every) + 1;
    return questions->step_count <= MOST_STEPS ||
           refuse(study->job->refusal,
                  "the curve would have over %s points; give `--every %s` or more",
                  with_commas(MOST_STEPS).text, duration_text(length / (MOST_STEPS - 2) + 1).text);
}

static bool find_roots(const Study *study, Arm *arm) {
    const Network *network = arm->premise.network;
    const InitialOption *initial = &study->options->disease.initial;
    Refusal *refusal = study->job->refusal;
    arm->premise.roots.count = 0;
    if (initial->count > network->node_count)
        return refuse(refusal, "`--initial %s` asks for more than the %s of %s", initial->text,
                      counted(network->node_count, "node").text, name_of_arm(arm));
    bool *marks = NEW_ARRAY(bool, network->node_count);
    bool ok = marks && mark_node_lists(network, &study->options->roots, marks, refusal);
    for (Node node = 0; ok && node < network->node_count; node++)
        ok = !marks[node] || VEC_PUSH(&arm->premise.roots, node);
    free(marks);
    return ok && (arm->premise.roots.count || !study->options->roots.count ||
                  refuse(refusal, "`--root` names nobody in %s", name_of_arm(arm)));
}

/* Names a window that fits, with room for arrays to double. The expected size is `scale` times too
 * low. */
static bool refuse_size(const Study *study, const Arm *arm, double scale, uint64_t budget) {
    const Network *network = arm->premise.network;
    Times fits = {arm->span.start, arm->span.end};
    while (fits.end - fits.start > 1) {
        int64_t middle = fits.start + (fits.end - fits.start) / 2;
        *(scale * expect_exposure_bytes(network, middle) <= (double)budget / 2 ? &fits.start
                                                                               : &fits.end) =
            middle;
    }
    double needed = scale * expect_exposure_bytes(network, TIME_BOUND);
    return refuse(
        study->job->refusal, "the contacts of %s need about %s, and there is room for %s; %s",
        name_of_arm(arm), byte_size((uint64_t)MIN(needed, 0x1p63)).text, byte_size(budget).text,
        expect_exposure_bytes(network, fits.start) > 0
            ? phrase("`--to %s` would fit", time_in_arm(arm, fits.start).text).text
            : "select fewer nodes or layers");
}

static bool index_arm(const Study *study, Arm *arm, uint64_t budget) {
    const DiseaseOptions *disease = &study->options->disease;
    const Load *load = drawing_of(arm);
    const Network *network = arm->premise.network = &load->network;
    double expected = expect_exposure_bytes(network, TIME_BOUND);
    if (!find_roots(study, arm))
        return false;
    if (expected > (double)budget)
        return refuse_size(study, arm, 1, budget);
    double *weights = NEW_ARRAY(double, names_count(&network->layers));
    for (uint32_t layer = 0; weights && layer < names_count(&network->layers); layer++) {
        uint32_t number = names_find(&disease->weights.layers, names_at(&network->layers, layer));
        weights[layer] =
            number < disease->weights.factors.count ? disease->weights.factors.items[number] : 1;
    }
    double chance = disease->per_hour.text ? disease->per_hour.value : disease->per_contact.value;
    Law law = {.per_contact = disease->per_contact.text,
               .hazard = chance < 1 ? odds_of(chance).hazard / (disease->per_hour.text ? HOUR : 1)
                                    : INFINITY,
               .weights = weights,
               .window = {load->window.from, load->window.to},
               .origin = arm->span.start,
               .phase_length = (double)(arm->span.end - arm->span.start) / PHASE_COUNT,
               .keeps_layers =
                   arm->questions.report == REPORT_LAYERS || arm->questions.report == REPORT_TREE};
    bool ok = weights && index_exposure(network, law, budget, study->job->progress, &arm->exposure);
    free(weights);
    if (ok && arm->exposure.has_negative_values)
        return refuse(study->job->refusal, "%s has negative values, and values multiply exposure",
                      name_of_arm(arm));
    if (ok || arm->exposure.bytes < budget / 4)
        return ok;
    /* The estimate was too low: what was indexed so far says by how much. */
    double scale = (double)arm->exposure.bytes / arm->exposure.share_done / expected;
    return refuse_size(study, arm, scale, arm->exposure.bytes);
}

/* Each arm has an equal share. */
static uint64_t budget_of_arm(const Study *study) {
    return memory_capacity() / 10 * 8 / study->job->input_count;
}

static void free_drawing(Arm *arm) {
    exposure_free(&arm->exposure);
    if (arm->redrawn)
        load_free(arm->redrawn);
    free(arm->redrawn);
    arm->redrawn = NULL;
}

bool redraw_arms(Study *study, uint64_t drawing) {
    const AnalysisJob *job = study->job;
    bool ok = true;
    for (Arm *arm = study->arms; ok && arm < study->arms + job->input_count; arm++) {
        if (!arm->load->is_random)
            continue;
        free_drawing(arm);
        arm->redrawn = NEW(Load);
        if (!arm->redrawn)
            return false;
        load_begin(arm->redrawn);
        ok = load_redrawn(arm->redrawn, arm->load, (arm->load->seed + drawing) & INT64_MAX,
                          job->refusal) &&
             repeat_selections(arm->redrawn, arm->load, false, job->refusal) &&
             index_arm(study, arm, budget_of_arm(study));
    }
    return ok;
}

bool prepare_study(Study *study) {
    const DiseaseOptions *disease = &study->options->disease;
    size_t count = study->job->input_count;
    study->runs = disease->runs.given ? disease->runs.value : DEFAULT_RUNS;
    study->networks = MAX(disease->networks.value, 1);
    study->arms = NEW_ARRAY(Arm, count);
    for (size_t i = 0; study->arms && i < count; i++)
        study->arms[i].load = study->job->inputs[i];
    bool ok = study->arms && check_against_inputs(study);
    for (Arm *arm = study->arms; ok && arm < study->arms + count; arm++)
        ok = place_in_time(study, arm) && findings_init(&arm->findings, &arm->questions) &&
             index_arm(study, arm, budget_of_arm(study));
    return ok && check_against_contacts(study);
}

void study_free(Study *study) {
    for (size_t i = 0; study->arms && i < study->job->input_count; i++) {
        free_drawing(&study->arms[i]);
        findings_free(&study->arms[i].findings);
        VEC_FREE(&study->arms[i].premise.roots);
    }
    free(study->arms);
}
