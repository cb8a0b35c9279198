/* Each method is exact but for rounding. They use only arithmetic and square roots, which IEEE 754
 * fixes, and the build forbids fused multiplication and addition. No expression makes two draws,
 * since C leaves their order open. */
#include "random/chance.h"
#include "random/distribution.h"
#include "random/exact_math.h"

#include <math.h>

static double draw_between(double low, double high, uint64_t *state) {
    double value = low + (high - low) * draw_unit(state);
    return MIN(value, high);
}

/* Marsaglia's polar method (Marsaglia and Bray, 1964). Neither coordinate is ever 0. */
static double draw_normal(uint64_t *state) {
    for (;;) {
        double x = 2 * draw_unit(state) - 1;
        double y = 2 * draw_unit(state) - 1;
        double square = x * x + y * y;
        if (square < 1)
            return x * sqrt(-2 * exact_log(square) / square);
    }
}

/* With a scale of 1 (Marsaglia and Tsang, 2000). A shape below 1 is drawn as one more, and shrunk.
 */
static double draw_gamma(double shape, uint64_t *state) {
    double shrinking = shape < 1 ? exact_exp(exact_log(draw_unit(state)) / shape) : 1;
    double d = shape + (shape < 1) - 1.0 / 3;
    double c = 1 / sqrt(9 * d);
    for (;;) {
        double x = draw_normal(state);
        double root = 1 + c * x;
        if (root <= 0)
            continue;
        double v = root * root * root;
        double u = draw_unit(state);
        if (u < 1 - 0.0331 * (x * x) * (x * x) ||
            exact_log(u) < x * x / 2 + d * (1 - v + exact_log(v)))
            return d * v * shrinking;
    }
}

enum { FEW = 16 };

static double whole_part(double positive) {
    return (double)(int64_t)positive;
}

/* The middle one of n sorted uniform numbers has a beta distribution, and settles half of the
 * trials (Knuth, volume 2, 3.4.1). */
static double draw_binomial(double trials, double chance, uint64_t *state) {
    double hits = 0;
    while (trials > FEW) {
        double a = 1 + whole_part(trials / 2);
        double b = trials + 1 - a;
        double below = draw_gamma(a, state);
        double middle = below / (below + draw_gamma(b, state));
        bool is_above = middle >= chance;
        hits += is_above ? 0 : a;
        trials = (is_above ? a : b) - 1;
        chance = is_above ? chance / middle : (chance - middle) / (1 - middle);
    }
    for (int i = 0; i < (int)trials; i++)
        hits += draw_unit(state) < chance;
    return hits;
}

/* The time of the nth event has a gamma distribution, so a large mean takes few steps (as above).
 */
static double draw_poisson(double mean, uint64_t *state) {
    double events = 0;
    while (mean > FEW) {
        double skipped = whole_part(mean * 7 / 8);
        double time = draw_gamma(skipped, state);
        if (time >= mean)
            return events + draw_binomial(skipped - 1, mean / time, state);
        events += skipped;
        mean -= time;
    }
    double limit = exact_exp(-mean);
    double product = draw_unit(state);
    while (product > limit) {
        product *= draw_unit(state);
        events++;
    }
    return events;
}

static double draw_triangular(double low, double mode, double high, uint64_t *state) {
    double width = high - low;
    double place = draw_unit(state) * width;
    double value = place < mode - low ? low + sqrt(place * (mode - low))
                                      : high - sqrt((width - place) * (high - mode));
    return MAX(MIN(value, high), low);
}

static double draw_lognormal(double mean, double deviation, uint64_t *state) {
    double variance = exact_log(1 + (deviation / mean) * (deviation / mean));
    return mean * exact_exp(sqrt(variance) * draw_normal(state) - variance / 2);
}

/* Even the heaviest tail stays a value that cgc can write and read. */
static double draw_pareto(double least, double shape, uint64_t *state) {
    double exponent = -exact_log(draw_unit(state)) / shape;
    return least * exact_exp(MIN(exponent, 400));
}

static Draw draw_choice(const Distribution *distribution, uint64_t *state) {
    const Choice *choices = distribution->choices;
    size_t low = 0;
    size_t high = distribution->choice_count - 1;
    /* This is above 0 and at most the total, so a weight of 0 is never chosen. */
    double place = draw_unit(state) * choices[high].up_to;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (choices[middle].up_to < place)
            low = middle + 1;
        else
            high = middle;
    }
    const Choice *choice = &choices[low];
    if (!choice->is_whole)
        return (Draw){draw_between(choice->low, choice->high, state), choice};
    return (Draw){choice->low +
                      (double)random_below(state, (uint64_t)(choice->high - choice->low) + 1),
                  choice};
}

static double draw_number(DistributionKind kind, const double *x, uint64_t *state) {
    switch (kind) {
    case DISTRIBUTION_UNIFORM:
        return draw_between(x[0], x[1], state);
    case DISTRIBUTION_TRIANGULAR:
        return draw_triangular(x[0], x[1], x[2], state);
    case DISTRIBUTION_POISSON:
        return draw_poisson(x[0], state);
    case DISTRIBUTION_EXPONENTIAL:
        return -x[0] * exact_log(draw_unit(state));
    case DISTRIBUTION_GAMMA:
        return x[1] == 0 ? x[0]
                         : draw_gamma((x[0] / x[1]) * (x[0] / x[1]), state) * (x[1] * x[1] / x[0]);
    case DISTRIBUTION_LOGNORMAL:
        return draw_lognormal(x[0], x[1], state);
    default:
        return draw_pareto(x[0], x[1], state);
    }
}

Draw draw_from(const Distribution *distribution, uint64_t *state) {
    return distribution->kind == DISTRIBUTION_CHOICE
               ? draw_choice(distribution, state)
               : (Draw){draw_number(distribution->kind, distribution->arguments, state), NULL};
}

int64_t draw_length(Length length, int64_t least, int64_t most, uint64_t *state) {
    if (length.distribution) {
        double drawn = draw_from(length.distribution, state).number + 0.5;
        length.seconds = drawn < 0x1p62 ? (int64_t)MAX(drawn, 0) : INT64_MAX;
    }
    return MAX(MIN(length.seconds, most), least);
}
