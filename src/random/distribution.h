/* The distributions of the language. Stored scenarios rest on their draws, so nothing here or in
 * draws.c may ever change its results, nor how many numbers it takes from the sequence. */
#ifndef CGC_RANDOM_DISTRIBUTION_H
#define CGC_RANDOM_DISTRIBUTION_H

#include "base/text.h"

typedef enum {
    DISTRIBUTION_CHOICE,
    DISTRIBUTION_UNIFORM,
    DISTRIBUTION_TRIANGULAR,
    DISTRIBUTION_POISSON,
    DISTRIBUTION_EXPONENTIAL,
    DISTRIBUTION_GAMMA,
    DISTRIBUTION_LOGNORMAL,
    DISTRIBUTION_PARETO,
    DISTRIBUTION_KIND_COUNT
} DistributionKind;

enum { MOST_ARGUMENTS = 3 };
#define LARGEST_ARGUMENT 1e15

typedef struct {
    const char *name, *form, *help;
    size_t argument_count; /* 0 for any number */
} DistributionInfo;

extern const DistributionInfo distribution_table[DISTRIBUTION_KIND_COUNT];

/* In any case. DISTRIBUTION_KIND_COUNT for any other word. */
DistributionKind distribution_named(Slice word);

typedef struct {
    double low, high; /* both included */
    bool is_whole;    /* so only whole numbers between them are drawn */
    Slice text;       /* of a value that is no plain number; else it has no bytes */
    double weight;
    double up_to; /* the weights so far */
} Choice;

typedef struct {
    DistributionKind kind;
    double arguments[MOST_ARGUMENTS];
    Choice *choices;
    size_t choice_count;
    bool has_units;    /* some argument is a length of time, which counts in seconds */
    bool has_words;    /* some choice is neither that nor a number */
    uint64_t identity; /* the same however it is spelt */
} Distribution;

/* Checks the arguments, and fills in the sums and the identity. Returns NULL, or what is wrong with
 * the argument at `*place`. */
const char *settle_distribution(Distribution *distribution, size_t *place);

/* For its numbers alone: the copy has no texts. */
MUST_CHECK const Distribution *copy_distribution(const Distribution *distribution, Arena *arena);

typedef struct {
    double number;
    const Choice *choice; /* NULL for the other kinds */
} Draw;

/* draws.c. `state` is that of a sequence in chance.h. */
Draw draw_from(const Distribution *distribution, uint64_t *state);

/* A length of time that is either drawn or always the same. */
typedef struct {
    const Distribution *distribution; /* may be NULL */
    int64_t seconds;                  /* without one */
} Length;

/* Rounded to the nearest second, and moved to the bound that it would pass. */
int64_t draw_length(Length length, int64_t least, int64_t most, uint64_t *state);

#endif
