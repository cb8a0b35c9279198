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

/* With x = m * 2^e and m near 1, log m = 2 * atanh((m - 1) / (m + 1)), whose series is short. */
double exact_log(double x) {
    uint64_t bits = 0;
    memcpy(&bits, &x, sizeof bits);
    int exponent = (int)(bits >> FRACTION_BITS) - EXPONENT_BIAS;
    bits = (bits & ((UINT64_C(1) << FRACTION_BITS) - 1)) | (uint64_t)EXPONENT_BIAS << FRACTION_BITS;
    double m = 0;
    memcpy(&m, &bits, sizeof m);
    if (m > 1.4142135623730951) {
        m /= 2;
        exponent++;
    }
    double s = (m - 1) / (m + 1);
    double sum = 0;
#pragma GCC unroll 12
    for (int odd = 23; odd >= 1; odd -= 2)
        sum = sum * (s * s) + 1.0 / odd;
    return exponent * LN2_HIGH + (2 * s * sum + exponent * LN2_LOW);
}

/* With x = k * log 2 + r and r near 0, Taylor's series for r is short. */
double exact_exp(double x) {
    x = MAX(MIN(x, 700), -700);
    int k = (int)(x / LN2_HIGH + (x < 0 ? -0.5 : 0.5));
    double r = x - k * LN2_HIGH - k * LN2_LOW;
    double sum = 1;
#pragma GCC unroll 14
    for (int term = 14; term >= 1; term--)
        sum = 1 + sum * (r * (1.0 / term));
    return sum * power_of_two(k);
}
