/* Each distribution fits its own law, and the same test rejects a law whose argument is 6% off. */
#include "harness.h"
#include "random/chance.h"
#include "random/distribution.h"
#include "random/exact_math.h"

#include <math.h>

enum { DRAWS = 100000 };

/* The regularised lower incomplete gamma function, by its series. */
static double incomplete_gamma(double shape, double x) {
    double term = 1;
    double sum = 1;
    for (int n = 1; term > sum * 1e-12; n++)
        sum += term *= x / (shape + n);
    return x <= 0 ? 0 : sum * exp(shape * log(x) - x - lgamma(shape + 1));
}

static double chance_up_to(DistributionKind kind, const double *a, double x) {
    double variance = log(1 + pow(a[1] / a[0], 2));
    switch (kind) {
    case DISTRIBUTION_CHOICE: /* 0..9 with the first weight, and 20 with the second */
        return (a[0] * fmax(fmin(floor(x) + 1, 10), 0) / 10 + a[1] * (x >= 20)) / (a[0] + a[1]);
    case DISTRIBUTION_UNIFORM:
        return (x - a[0]) / (a[1] - a[0]);
    case DISTRIBUTION_TRIANGULAR:
        return x < a[1] ? pow(x - a[0], 2) / (a[2] - a[0]) / (a[1] - a[0])
                        : 1 - pow(a[2] - x, 2) / (a[2] - a[0]) / (a[2] - a[1]);
    case DISTRIBUTION_POISSON:
        return x < 0 ? 0 : 1 - incomplete_gamma(floor(x) + 1, a[0]);
    case DISTRIBUTION_EXPONENTIAL:
        return 1 - exp(-x / a[0]);
    case DISTRIBUTION_GAMMA:
        return incomplete_gamma(pow(a[0] / a[1], 2), x * a[0] / (a[1] * a[1]));
    case DISTRIBUTION_LOGNORMAL:
        return erfc(-(log(x / a[0]) + variance / 2) / sqrt(2 * variance)) / 2;
    default:
        return 1 - pow(a[0] / x, a[1]);
    }
}

static int compare_reals(const void *a, const void *b) {
    return COMPARE(*(const double *)a, *(const double *)b);
}

/* Kolmogorov and Smirnov's test, at a level of 0.1%. */
static bool fits(const double *sorted, DistributionKind kind, const double *arguments) {
    bool is_discrete = kind == DISTRIBUTION_CHOICE || kind == DISTRIBUTION_POISSON;
    double worst = 0;
    for (size_t i = 0; i < DRAWS; i++)
        if (is_discrete ? i + 1 == DRAWS || sorted[i + 1] != sorted[i] : i % 16 == 0)
            worst = fmax(worst,
                         fabs(chance_up_to(kind, arguments, sorted[i]) - (double)(i + 1) / DRAWS));
    return worst * sqrt(DRAWS) < 1.95;
}

static void check_fit(Distribution distribution, double *draws) {
    Choice choices[] = {{0, 9, true, .weight = distribution.arguments[0]},
                        {20, 20, true, .weight = distribution.arguments[1]}};
    size_t count = distribution_table[distribution.kind].argument_count;
    distribution.choices = choices;
    distribution.choice_count = count ? 0 : COUNT_OF(choices);
    REQUIRE(!settle_distribution(&distribution, &(size_t){0}));
    /* As for an attribute, each draw is the first of a sequence. */
    for (uint64_t i = 0; i < DRAWS; i++)
        draws[i] =
            draw_from(&distribution, &(uint64_t){hash_number(distribution.identity, i)}).number;
    qsort(draws, DRAWS, sizeof *draws, compare_reals);
    CU_ASSERT(fits(draws, distribution.kind, distribution.arguments));
    for (size_t i = 0; i < (count ? count : COUNT_OF(choices)); i++) {
        Distribution wrong = distribution;
        wrong.arguments[i] *= 1.06;
        CU_ASSERT(wrong.arguments[i] == 0 || !fits(draws, wrong.kind, wrong.arguments));
    }
}

TEST(each_distribution_fits_its_law_and_no_other) {
    static const Distribution cases[] = {
        {DISTRIBUTION_CHOICE, .arguments = {3, 2}},
        {DISTRIBUTION_UNIFORM, .arguments = {-3, 8}},
        {DISTRIBUTION_TRIANGULAR, .arguments = {4, 6, 9}},
        {DISTRIBUTION_TRIANGULAR, .arguments = {0, 0, 3600}},
        {DISTRIBUTION_POISSON, .arguments = {0.8}},
        {DISTRIBUTION_POISSON, .arguments = {16}},
        {DISTRIBUTION_POISSON, .arguments = {17.5}},
        {DISTRIBUTION_POISSON, .arguments = {5000}},
        {DISTRIBUTION_EXPONENTIAL, .arguments = {600}},
        {DISTRIBUTION_GAMMA, .arguments = {5, 2}},
        {DISTRIBUTION_GAMMA, .arguments = {1, 3}},
        {DISTRIBUTION_GAMMA, .arguments = {4, 4}},
        {DISTRIBUTION_LOGNORMAL, .arguments = {12, 10}},
        {DISTRIBUTION_PARETO, .arguments = {20, 1.5}},
    };
    double *draws = NEW_ARRAY(double, DRAWS);
    REQUIRE(draws);
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        check_fit(cases[i], draws);
    free(draws);
}

TEST(extreme_arguments_give_finite_draws) {
    static const double extremes[] = {0, 1 / LARGEST_ARGUMENT, 1, LARGEST_ARGUMENT};
    uint64_t state = 1;
    for (DistributionKind kind = DISTRIBUTION_UNIFORM; kind < DISTRIBUTION_KIND_COUNT; kind++) {
        for (size_t i = 0; i < 64; i++) {
            Distribution distribution = {
                kind, .arguments = {extremes[i % 4], extremes[i / 4 % 4], extremes[i / 16]}};
            for (int draw = 0; draw < 20 && !settle_distribution(&distribution, &(size_t){0});
                 draw++) {
                double number = draw_from(&distribution, &state).number;
                REQUIRE(number >= 0 && number < 1e200);
            }
        }
    }
}

TEST(logarithm_and_exponential_agree_with_libm) {
    uint64_t state = 2;
    for (int i = 0; i < 100000; i++) {
        double x = ((double)random_below(&state, 1 << 30) / (1 << 29) - 1) * (i % 2 ? 700 : 1);
        REQUIRE(fabs(exact_exp(x) / exp(x) - 1) < 4 * DBL_EPSILON);
        REQUIRE(fabs(exact_log(exp(x)) - log(exp(x))) <= 4 * DBL_EPSILON * fabs(log(exp(x))));
    }
}
