/* What the runs on one input add up to. All are whole numbers, so the order of the runs, and how
 * they are shared among threads, cannot change a bit. */
#ifndef CGC_ANALYSIS_OUTBREAK_FINDINGS_H
#define CGC_ANALYSIS_OUTBREAK_FINDINGS_H

#include "analysis/outbreak/epidemic.h"
#include "base/histogram.h"

typedef enum { EXPOSED, INFECTIOUS, RECOVERED, EVER_INFECTED, STATE_COUNT } State;

enum { BAND_OF_INFECTIOUS, BAND_OF_EVER_INFECTED, MOST_BANDS };

/* What is to be counted. */
typedef struct {
    Report report;
    const Network *network; /* the first drawing, whose nodes are listed */
    int64_t every;
    size_t step_count;
    size_t band_count; /* the curve has percentiles for the first so many bands */
    double length;     /* from the origin to the end of the contacts */
} Questions;

/* Keeps the sizes of differences above 0. */
#define DIFFERENCE_BASE (UINT64_C(1) << 32)

typedef struct {
    Histogram sizes, differences;
    uint64_t total;      /* of the sizes */
    uint64_t population; /* summed over the runs, since drawings may differ in their nodes */
    uint64_t unfinished; /* runs with a case that outlasts the contacts */
    /* By report. The curve has each state's change at each step. The nodes have three counts each:
     * the runs with an infection, the infections, and those passed on. The layers have one each. */
    int64_t *counts;
    size_t count;
    Histogram bands[MOST_BANDS]; /* a step << 32 | how many there are then, unless none */
    int32_t *changes;            /* of those numbers in one run, by step and band */
} Findings;

/* Free them even after a failure. */
MUST_CHECK bool findings_init(Findings *findings, const Questions *questions);
MUST_CHECK bool note_run(Findings *findings, const Questions *questions, const Epidemic *epidemic,
                         uint32_t first_size);
MUST_CHECK bool add_findings(Findings *sum, const Findings *more);
void findings_free(Findings *findings);

typedef struct {
    double susceptible, means[STATE_COUNT];
    Tallies bands[MOST_BANDS];
} CurvePoint;

/* A point for each step, to be freed. They point into the findings, which take no more runs. */
MUST_CHECK CurvePoint *trace_curve(Findings *findings, const Questions *questions, uint64_t runs);

/* The times are INFINITY where there is none. */
typedef struct {
    uint32_t peak; /* the most that are infectious at once */
    double peak_time;
    double end; /* the last recovery */
} Course;

MUST_CHECK bool find_course(const Case *cases, size_t count, Course *course);

#endif
