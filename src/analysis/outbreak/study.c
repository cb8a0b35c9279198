#include "analysis/outbreak/study.h"

#include <math.h>

static void add_drawing(DrawingSums *sums, double total, double runs) {
    sums->squares += total * total;
    sums->products += total * runs;
}

static bool run_drawing(Study *study, uint64_t first, uint64_t end) {
    for (size_t i = 0; i < study->job->input_count; i++)
        study->arms[i].findings.total = 0;
    if (!run_on_all_cores(study, first, end))
        return false;
    double runs = (double)(end - first);
    study->squared_runs += runs * runs;
    for (Arm *arm = study->arms; arm < study->arms + study->job->input_count; arm++) {
        double total = (double)arm->findings.total;
        add_drawing(&arm->sizes, total, runs);
        add_drawing(&arm->differences, total - (double)study->arms->findings.total, runs);
    }
    return true;
}

bool run_study(Study *study) {
    bool ok = true;
    for (uint64_t drawing = 0, first = 0; ok && drawing < study->networks; drawing++) {
        uint64_t end =
            first + study->runs / study->networks + (drawing < study->runs % study->networks);
        ok = (drawing == 0 || redraw_arms(study, drawing)) && run_drawing(study, first, end);
        first = end;
    }
    return ok;
}

double standard_error(const Study *study, Tallies values, DrawingSums sums) {
    double runs = (double)study->runs;
    if (study->networks == 1)
        return study->runs > 1 ? sqrt(sum_of_squares(values) / (runs - 1) / runs) : NAN;
    double mean = mean_of(values);
    double squares = sums.squares - 2 * mean * sums.products + mean * mean * study->squared_runs;
    double networks = (double)study->networks;
    return sqrt(MAX(squares, 0) * networks / (networks - 1)) / runs;
}
