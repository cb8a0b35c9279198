/* What a user says about an outbreak. */
#ifndef CGC_ANALYSIS_OUTBREAK_OPTIONS_H
#define CGC_ANALYSIS_OUTBREAK_OPTIONS_H

#include "base/names.h"
#include "front/length_option.h"

typedef struct {
    const char *text; /* NULL if not given */
    double value;
} ChanceOption;

/* A count, or else a chance for each node. */
typedef struct {
    const char *text; /* NULL if not given */
    uint64_t count;
    double chance;
} InitialOption;

typedef struct {
    TimeOption time;
    bool is_random;
} BeginOption;

typedef struct {
    Names layers;
    VEC(double) factors; /* by the number of the name; empty if there is none */
} LayerWeights;

/* All but the roots and the report, which a plot has in its own way. */
typedef struct {
    ChanceOption per_hour, per_contact;
    LengthOption latent, infectious, immune;
    InitialOption initial;
    BeginOption begin;
    LayerWeights weights;
    OptionalCount runs, networks;
} DiseaseOptions;

extern const OptionTable disease_options;

typedef enum {
    REPORT_SUMMARY,
    REPORT_RUNS,
    REPORT_CURVE,
    REPORT_NODES,
    REPORT_LAYERS,
    REPORT_TREE
} Report;

typedef struct {
    DiseaseOptions disease;
    Words roots;
    Report report;
    int64_t every; /* 0 if not given */
} OutbreakOptions;

enum { DEFAULT_RUNS = 1000, MOST_INPUTS = 1000 };

bool has_disease_options(const DiseaseOptions *options);
bool check_outbreak_options(const OutbreakOptions *options, Refusal *refusal);

#endif
