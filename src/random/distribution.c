#include "random/distribution.h"

#include "base/hash.h"

const DistributionInfo distribution_table[] = {
    {"CHOICE", "CHOICE(value=weight, ...)",
     "One of the values or ranges, in proportion to its weight", 0},
    {"UNIFORM", "UNIFORM(a, b)", "Any real number from a to b", 2},
    {"TRIANGULAR", "TRIANGULAR(min, mode, max)", "From min to max, and most often near the mode",
     3},
    {"POISSON", "POISSON(mean)", "A count of independent events", 1},
    {"EXPONENTIAL", "EXPONENTIAL(mean)", "The wait for an event that comes at a steady rate", 1},
    {"GAMMA", "GAMMA(mean, sd)", "A positive number with this mean and standard deviation", 2},
    {"LOGNORMAL", "LOGNORMAL(mean, sd)",
     "A positive number with a long tail; both describe the values, and not their logarithms", 2},
    {"PARETO", "PARETO(min, shape)",
     "From min up, with a tail that is heavier the smaller the shape", 2},
};

DistributionKind distribution_named(Slice word) {
    DistributionKind kind = 0;
    while (kind < DISTRIBUTION_KIND_COUNT && !slice_is(word, distribution_table[kind].name))
        kind++;
    return kind;
}

static const char *settle_choices(Distribution *distribution, size_t *place) {
    double total = 0;
    for (*place = 0; *place < distribution->choice_count; ++*place) {
        Choice *choice = &distribution->choices[*place];
        if (choice->weight < 0)
            return "a weight cannot be negative";
        if (choice->low > choice->high)
            return "this range runs backwards";
        choice->up_to = total += choice->weight;
    }
    *place = 0;
    if (total < 1 / LARGEST_ARGUMENT)
        return "some weight must be above 0";
    for (size_t i = 0; i < distribution->choice_count; i++) {
        const Choice *choice = &distribution->choices[i];
        uint64_t hash = distribution->identity;
        hash = choice->text.bytes && distribution->has_words
                   ? hash_text(hash, choice->text)
                   : hash_number(hash_real(hash_real(hash, choice->low), choice->high),
                                 choice->is_whole);
        distribution->identity = hash_real(hash, choice->weight / total);
    }
    return NULL;
}

static const char *check_arguments(const Distribution *distribution, size_t *place) {
    const double *x = distribution->arguments;
    DistributionKind kind = distribution->kind;
    size_t count = distribution_table[kind].argument_count;
    bool is_ordered = kind == DISTRIBUTION_UNIFORM || kind == DISTRIBUTION_TRIANGULAR;
    for (*place = 0; *place < count; ++*place) {
        double value = x[*place];
        bool may_be_zero =
            kind == DISTRIBUTION_POISSON || (*place == 1 && kind != DISTRIBUTION_PARETO);
        if (is_ordered && *place > 0 && value < x[*place - 1])
            return "this is less than the argument before it";
        if (!is_ordered && (value < 0 || (value == 0 && !may_be_zero)))
            return may_be_zero ? "this cannot be negative" : "this must be above 0";
        if (!is_ordered && value > 0 && value < 1 / LARGEST_ARGUMENT)
            return "this is too close to 0";
    }
    return NULL;
}

const char *settle_distribution(Distribution *distribution, size_t *place) {
    const DistributionInfo *info = &distribution_table[distribution->kind];
    distribution->identity = hash_text(0, slice_of(info->name));
    for (size_t i = 0; i < info->argument_count; i++)
        distribution->identity = hash_real(distribution->identity, distribution->arguments[i]);
    return info->argument_count ? check_arguments(distribution, place)
                                : settle_choices(distribution, place);
}

const Distribution *copy_distribution(const Distribution *distribution, Arena *arena) {
    Distribution *copy = ARENA_NEW(arena, Distribution, 1);
    Choice *choices = ARENA_NEW(arena, Choice, distribution->choice_count + 1);
    if (!copy || !choices)
        return NULL;
    *copy = *distribution;
    copy->choices = choices;
    for (size_t i = 0; i < distribution->choice_count; i++) {
        choices[i] = distribution->choices[i];
        choices[i].text = (Slice){0};
    }
    return copy;
}
