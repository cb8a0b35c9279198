/* Options that do not fit the inputs, and so would give a result that misleads. */
#include "analysis/outbreak/study.h"

static bool check_weights(const Study *study) {
    const Names *named = &study->options->disease.weights.layers;
    for (uint32_t number = 1; number < names_count(named); number++) {
        Slice name = names_at(named, number);
        bool is_known = false;
        for (size_t i = 0; i < study->job->input_count; i++)
            is_known |= names_find(&study->arms[i].load->network.layers, name) != NO_NAME;
        if (!is_known)
            return refuse_unknown(study->job->refusal, "layer", name,
                                  names_nearest(&study->job->network->layers, name));
    }
    return true;
}

/* One second is a usual way to keep an infection from passing on at once. */
static void warn_of_bare_number(const Study *study, const char *name, const LengthOption *period) {
    enum { TRIALS = 9 };
    int64_t longest = 0;
    uint64_t state = 0;
    for (int i = 0; i < TRIALS; i++) {
        int64_t drawn = draw_length(period->length, 0, INT64_MAX, &state);
        longest = MAX(longest, drawn);
    }
    if (!period->has_unit && longest > 1 && longest < 400 &&
        study->job->network->time_kind == TIME_DATED)
        add_help(report(study->job->diagnostics, CODE_DOUBTFUL_OUTBREAK, (Span){0},
                        "`--%s %s` counts seconds", name, excerpt(slice_of(period->text)).text),
                 "give the unit, as in `5d` or `5s`");
}

bool check_against_inputs(const Study *study) {
    const DiseaseOptions *disease = &study->options->disease;
    bool is_random = false;
    for (size_t i = 0; i < study->job->input_count; i++)
        is_random |= study->arms[i].load->is_random;
    if (study->networks > 1 && !is_random)
        return refuse(study->job->refusal,
                      "nothing in the input is random, so all `--networks` would be the same");
    warn_of_bare_number(study, "latent", &disease->latent);
    warn_of_bare_number(study, "infectious", &disease->infectious);
    warn_of_bare_number(study, "immune", &disease->immune);
    return check_weights(study);
}

static bool check_instants(const Study *study, const Arm *arm) {
    const Exposure *exposure = &arm->exposure;
    if (exposure->law.per_contact || exposure->instants == 0)
        return true;
    if (exposure->instants == exposure->contacts)
        return refuse(
            study->job->refusal,
            "the contacts of %s have no length, so `--per-hour` would infect nobody; give "
            "`--per-contact`, or `--duration` for a table",
            name_of_arm(arm));
    add_help(report(study->job->diagnostics, CODE_DOUBTFUL_OUTBREAK, (Span){0},
                    "%s of the %s in %s have no length, and infect nobody by the hour",
                    with_commas(exposure->instants).text,
                    counted(exposure->contacts, "contact").text, name_of_arm(arm)),
             "`--per-contact` gives each contact a chance, whatever its length");
    return true;
}

/* A variant may well have cancelled all that follows, so one input with a contact is enough. */
bool check_against_contacts(const Study *study) {
    const Arm *latest = study->arms;
    bool has_future = false;
    for (const Arm *arm = study->arms; arm < study->arms + study->job->input_count; arm++) {
        if (!check_instants(study, arm))
            return false;
        has_future |= arm->exposure.end > arm->premise.begin;
        latest = arm->exposure.end > latest->exposure.end ? arm : latest;
    }
    if (latest->exposure.contacts == 0)
        return refuse(study->job->refusal, "there are no contacts, so nothing can spread");
    return has_future || refuse(study->job->refusal,
                                "the outbreak would begin at %s, and the last contact ends at %s",
                                time_in_arm(latest, latest->premise.begin).text,
                                time_in_arm(latest, latest->exposure.end).text);
}

void remark_on_unfinished(const Study *study) {
    const Arm *worst = study->arms;
    for (const Arm *arm = study->arms; arm < study->arms + study->job->input_count; arm++)
        worst = arm->findings.unfinished > worst->findings.unfinished ? arm : worst;
    double share = (double)worst->findings.unfinished / (double)study->runs;
    if (study->options->disease.infectious.text && share > 0.1)
        study->job->remark =
            phrase("in %.0f%% of the runs on %s, the contacts end before the outbreak does",
                   100 * share, excerpt(text_slice(&worst->load->network.name)).text);
}
