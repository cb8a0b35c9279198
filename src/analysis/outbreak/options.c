#include "analysis/outbreak/options.h"

#include "base/real.h"

#define MOST_RUNS UINT64_C(1000000000000)

/* Reads 0.05 or 5%. */
static bool parse_share(const char *text, double *share, bool *is_percent) {
    Slice number = trim(slice_of(text));
    *is_percent = slice_ends_with(number, "%");
    number.length -= *is_percent;
    if (!parse_real(trim(number), share))
        return false;
    *share /= *is_percent ? 100 : 1;
    return *share >= 0;
}

static bool set_chance(void *field, const Option *option, const char *value, Refusal *refusal) {
    (void)option;
    ChanceOption *chance = field;
    bool is_percent = false;
    chance->text = value;
    bool is_number = parse_share(value, &chance->value, &is_percent);
    if (is_number && !is_percent && chance->value > 1 && chance->value <= 100)
        return refuse_misuse(refusal, "takes a chance up to 1; did you mean %s%%?", value);
    return (is_number && chance->value <= 1) ||
           refuse_value(refusal, "a chance such as 0.02 or 2%", value);
}

static bool set_initial(void *field, const Option *option, const char *value, Refusal *refusal) {
    (void)option;
    InitialOption *initial = field;
    int64_t count = 0;
    bool is_percent = false;
    *initial = (InitialOption){.text = value};
    if (parse_whole_number(slice_of(value), &count) && count > 0) {
        initial->count = (uint64_t)count;
        return true;
    }
    bool is_share = parse_share(value, &initial->chance, &is_percent) && initial->chance > 0 &&
                    initial->chance <= 1;
    if (is_share && !is_percent)
        return refuse_misuse(refusal, "takes a count or a percentage; did you mean %.6g%%?",
                             100 * initial->chance);
    return is_share ||
           refuse_value(refusal, "a count such as 3, or a chance for each such as 5%", value);
}

static bool set_begin(void *field, const Option *option, const char *value, Refusal *refusal) {
    BeginOption *begin = field;
    *begin = (BeginOption){.is_random = slice_is(slice_of(value), "random")};
    return begin->is_random || time_type.set(&begin->time, option, value, refusal);
}

/* A layer's name may hold `=`, so the number follows the last. */
static bool add_weights(void *field, const Option *option, const char *value, Refusal *refusal) {
    (void)option;
    LayerWeights *weights = field;
    Slice rest = slice_of(value);
    for (Slice part; split_off(&rest, ',', &part);) {
        const char *equals = memrchr(part.bytes, '=', part.length);
        size_t length = equals ? (size_t)(equals - part.bytes) : 0;
        double factor = 0;
        if (!equals || !parse_real(trim(slice_from(part, length + 1)), &factor) || factor < 0 ||
            factor > 1e15)
            return refuse_value(refusal, "layers with factors, as home=3,work=0.6", value);
        uint32_t number = names_add(&weights->layers, trim((Slice){part.bytes, length}));
        while (weights->factors.count <= number)
            if (number == NO_NAME || !VEC_PUSH(&weights->factors, 1))
                return false;
        weights->factors.items[number] = factor;
    }
    return true;
}

static void release_weights(void *field) {
    LayerWeights *weights = field;
    names_free(&weights->layers);
    VEC_FREE(&weights->factors);
}

static bool set_positive(void *field, const Option *option, const char *value, Refusal *refusal) {
    const OptionalCount *count = field;
    return (optional_count_type.set(field, option, value, refusal) && count->value > 0 &&
            count->value <= MOST_RUNS) ||
           refuse_value(refusal, "a whole number from 1 to 10^12", value);
}

static const OptionType weights_type = {add_weights, release_weights};

#define FIELD(name) .field = offsetof(DiseaseOptions, name)

static const Option rows[] = {
    {"per-hour", "Q", SET_BY(set_chance), FIELD(per_hour),
     "the chance that an hour of contact infects"},
    {"per-contact", "P", SET_BY(set_chance), FIELD(per_contact),
     "instead: one chance at the start of each contact"},
    {"latent", "LENGTH", &drawn_length_type, FIELD(latent), "until a case is infectious (0)"},
    {"infectious", "LENGTH", &drawn_length_type, FIELD(infectious),
     "as 5d or 'GAMMA(5d, 2d)'; else for good"},
    {"immune", "LENGTH", &drawn_length_type, FIELD(immune),
     "how long immunity lasts; else for good"},
    {"initial", "N|P%", SET_BY(set_initial), FIELD(initial),
     "first cases at random: so many, or each by chance (1)"},
    {"begin", "TIME", SET_BY(set_begin), FIELD(begin),
     "or `random`; else --from, or the network's start"},
    {"weight", "LIST", &weights_type, FIELD(weights),
     "multiply exposure by layer, as home=3,work=0.6"},
    {"runs", "N", SET_BY(set_positive), FIELD(runs), "how many outbreaks to run (1000)"},
    {"networks", "N", SET_BY(set_positive), FIELD(networks),
     "spread them over N drawings of a scenario (1)"},
};
const OptionTable disease_options = OPTION_TABLE(TOPIC_OWN, DiseaseOptions, rows);

bool has_disease_options(const DiseaseOptions *options) {
    return options->per_hour.text || options->per_contact.text || options->latent.text ||
           options->infectious.text || options->immune.text || options->initial.text ||
           options->begin.is_random || options->begin.time.text || options->weights.factors.count ||
           options->runs.given || options->networks.given;
}

static const char *find_misuse(const OutbreakOptions *options) {
    const DiseaseOptions *disease = &options->disease;
    if (!disease->per_hour.text == !disease->per_contact.text)
        return disease->per_hour.text
                   ? "give either `--per-hour` or `--per-contact`"
                   : "say how it spreads, as in `--per-hour 0.02 --latent 2d --infectious 5d`";
    if (disease->immune.text && !disease->infectious.text)
        return "without `--infectious` nobody recovers, so `--immune` would do nothing";
    if (options->roots.count && disease->initial.text)
        return "choose the first cases with either `--root` or `--initial`";
    if (disease->networks.value > (disease->runs.given ? disease->runs.value : DEFAULT_RUNS))
        return "each of the `--networks` needs a run, so raise `--runs`";
    return options->every && options->report != REPORT_CURVE ? "`--every` is for `--report curve`"
                                                             : NULL;
}

bool check_outbreak_options(const OutbreakOptions *options, Refusal *refusal) {
    return !find_misuse(options) || refuse_misuse(refusal, "%s", find_misuse(options));
}
