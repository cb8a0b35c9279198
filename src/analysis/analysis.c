#include "analysis/analysis.h"

extern const Analysis stats_analysis, foremost_analysis, reach_analysis, degree_analysis,
    groups_analysis, diff_analysis, outbreak_analysis;

const Analysis *analysis_at(size_t index) {
    static const Analysis *const analyses[] = {
        &outbreak_analysis, &stats_analysis,  &foremost_analysis, &reach_analysis,
        &degree_analysis,   &groups_analysis, &diff_analysis};
    return index < COUNT_OF(analyses) ? analyses[index] : NULL;
}
