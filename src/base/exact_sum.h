/* A sum of doubles that loses nothing, so that what was added can be taken off again. It is held as
 * parts whose bits do not overlap (Shewchuk, Discrete Comput. Geom. 18, 305, 1997). Whole numbers
 * of ordinary size need one part. */
#ifndef CGC_BASE_EXACT_SUM_H
#define CGC_BASE_EXACT_SUM_H

#include "base/memory.h"

/* In ascending order of size, and none is 0. An empty one is 0. */
typedef VEC(double) ExactSum;

MUST_CHECK bool exact_sum_add(ExactSum *sum, double term);
/* The nearest double, whatever the order of the terms. */
double exact_sum_value(const ExactSum *sum);

#endif
