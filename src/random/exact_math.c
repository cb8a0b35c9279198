#include "random/exact_math.h"

#include "base/common.h"

#include <string.h>

enum { FRACTION_BITS = 52, EXPONENT_BIAS = 1023 };

/* The first has few bits, so that its product with any exponent is exact. */
static const double LN2_HIGH = 0x1.62e42fee00000p-1;
static const double LN2_LOW = 0x1.a39ef35793c76p-33;

static double power_of_two(int exponent) {
    uint64_t bits = (uint64_t)(exponent + EXPONENT_BIAS) << FRACTION_BITS;
    double power = 0;
    memcpy(&power, &bits, sizeof power);
    return power;
}

/* Four terms of a series. Adding up such groups takes fewer steps in a row than Horner's way. */
static inline double cubic(double x, double a, double b, double c, double d) {
    return (a + b * x) + (c + d * x) * (x * x);
}

/* With x = m * 2^e and m near 1, log m = 2 * atanh((m - 1) / (m + 1)), whose series is short. */
double exact_log(double x) {
    const uint64_t root_of_a_half = UINT64_C(0x3FE6A09E667F3BCD);
    const uint64_t fraction_mask = (UINT64_C(1) << FRACTION_BITS) - 1;
    uint64_t bits = 0;
    memcpy(&bits, &x, sizeof bits);
    bits += ((uint64_t)EXPONENT_BIAS << FRACTION_BITS) - root_of_a_half;
    int exponent = (int)(bits >> FRACTION_BITS) - EXPONENT_BIAS;
    bits = (bits & fraction_mask) + root_of_a_half;
    double m = 0;
    memcpy(&m, &bits, sizeof m);
    double s = (m - 1) / (m + 1);
    double z = s * s;
    double z4 = (z * z) * (z * z);
    double sum = cubic(z, 1, 1.0 / 3, 1.0 / 5, 1.0 / 7) +
                 (cubic(z, 1.0 / 9, 1.0 / 11, 1.0 / 13, 1.0 / 15) +
                  cubic(z, 1.0 / 17, 1.0 / 19, 1.0 / 21, 1.0 / 23) * z4) *
                     z4;
    return exponent * LN2_HIGH + (2 * s * sum + exponent * LN2_LOW);
}

/* With x = k * log 2 + r and r near 0, Taylor's series for r is short. */
double exact_exp(double x) {
    x = MAX(MIN(x, 700), -700);
    int k = (int)(x * (1 / LN2_HIGH) + (x < 0 ? -0.5 : 0.5));
    double r = x - k * LN2_HIGH - k * LN2_LOW;
    double r4 = (r * r) * (r * r);
    double tail =
        cubic(r, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120) +
        (cubic(r, 1.0 / 720, 1.0 / 5040, 1.0 / 40320, 1.0 / 362880) +
         cubic(r, 1.0 / 3628800, 1.0 / 39916800, 1.0 / 479001600, 1.0 / 6227020800) * r4) *
            r4;
    return (1 + (r + tail * (r * r))) * power_of_two(k);
}
