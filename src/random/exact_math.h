/* Logarithm and exponential from +, -, * and / alone, which IEEE 754 rounds the same way
 * everywhere. libm's differ between systems in the last bit, and stored scenarios rest on every bit
 * of these. Both are within a few units of the last place. */
#ifndef CGC_RANDOM_EXACT_MATH_H
#define CGC_RANDOM_EXACT_MATH_H

#include <float.h>

#if defined(__FAST_MATH__) || (FLT_EVAL_METHOD != 0 && FLT_EVAL_METHOD != 16)
#error                                                                                             \
    "Draws need plain double arithmetic: build without -ffast-math, and on x86 with -mfpmath=sse."
#endif

/* For a finite x of at least DBL_MIN. */
double exact_log(double x);
/* Takes x as if it lay within -700 and 700. */
double exact_exp(double x);

#endif
