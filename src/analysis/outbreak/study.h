/* The runs of an outbreak on all inputs. Each input is an arm, and run n has the same draws in all.
 */
#ifndef CGC_ANALYSIS_OUTBREAK_STUDY_H
#define CGC_ANALYSIS_OUTBREAK_STUDY_H

#include "analysis/analysis.h"
#include "analysis/outbreak/findings.h"

/* Runs on one drawing are alike, so with several the error comes from their totals. */
typedef struct {
    double squares, products; /* of a drawing's total with itself, and with its runs */
} DrawingSums;

typedef struct {
    const Load *load;
    Load *redrawn; /* the present drawing, unless that is the first */
    Times span;
    Exposure exposure;
    Premise premise;
    Questions questions;
    Findings findings;
    DrawingSums sizes, differences;
} Arm;

/* For the reports with rows for each run. */
typedef struct {
    const Arm *arm;
    uint64_t run;
    int64_t begin;
    uint32_t size;
    const Case *cases;
    size_t case_count;
} RunResult;

typedef struct Study {
    AnalysisJob *job;
    const OutbreakOptions *options;
    /* May be NULL. Gets each run of each arm in order, from any thread. False stops the study. */
    bool (*take_run)(void *context, const RunResult *result);
    void *context;
    bool is_for_a_plot;

    Arm *arms;
    uint64_t runs, networks;
    double squared_runs; /* summed over the drawings */
} Study;

/* Set the first five fields. This checks and indexes the first drawing of each input. Free the
 * study whatever it returns. */
bool prepare_study(Study *study);
bool run_study(Study *study);
void study_free(Study *study);

static inline const char *name_of_arm(const Arm *arm) {
    return arm->load->file.source->name;
}

/* Of the mean of these values, one for each run. NAN for a single run. */
double standard_error(const Study *study, Tallies values, DrawingSums sums);

/* After the runs: sets the job's remark if many of them outlast the contacts. */
void remark_on_unfinished(const Study *study);

/* For the parts of the study. */
Phrase time_in_arm(const Arm *arm, int64_t time);
/* doubts.c: before and after the contacts have been indexed. */
bool check_against_inputs(const Study *study);
bool check_against_contacts(const Study *study);
bool redraw_arms(Study *study, uint64_t drawing);
/* Adds those runs to the findings. */
bool run_on_all_cores(Study *study, uint64_t first, uint64_t end);

#endif
