#include "base/exact_sum.h"

typedef struct {
    double rounded, error;
} TwoSum;

/* Knuth's sum with its rounding error, which needs no comparison. */
static TwoSum two_sum(double a, double b) {
    double rounded = a + b;
    double from_b = rounded - a;
    return (TwoSum){rounded, (a - (rounded - from_b)) + (b - from_b)};
}

bool exact_sum_add(ExactSum *sum, double term) {
    if (!VEC_RESERVE(sum, 1))
        return false;
    size_t kept = 0;
    for (size_t i = 0; i < sum->count; i++) {
        TwoSum step = two_sum(term, sum->items[i]);
        term = step.rounded;
        if (step.error != 0)
            sum->items[kept++] = step.error;
    }
    sum->items[kept] = term;
    sum->count = kept + (term != 0);
    return true;
}

double exact_sum_value(const ExactSum *sum) {
    size_t left = sum->count;
    TwoSum total = {0};
    while (left && total.error == 0)
        total = two_sum(total.rounded, sum->items[--left]);
    if (left == 0 || (total.error < 0) != (sum->items[left - 1] < 0))
        return total.rounded;
    /* If the error is half a step, the smaller parts tip it over to the neighbour. */
    TwoSum neighbour = two_sum(total.rounded, 2 * total.error);
    return neighbour.error == 0 ? neighbour.rounded : total.rounded;
}
