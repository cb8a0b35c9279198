#include "analysis/analysis.h"

extern const Analysis outbreak_analysis, stats_analysis, nodes_analysis, matrix_analysis,
    foremost_analysis, sources_analysis, reach_analysis, distance_analysis, centrality_analysis,
    degree_analysis, groups_analysis, diff_analysis;

const Analysis *analysis_at(size_t index) {
    static const Analysis *const analyses[] = {
        &outbreak_analysis,   &stats_analysis,   &nodes_analysis,  &matrix_analysis,
        &foremost_analysis,   &sources_analysis, &reach_analysis,  &distance_analysis,
        &centrality_analysis, &degree_analysis,  &groups_analysis, &diff_analysis};
    return index < COUNT_OF(analyses) ? analyses[index] : NULL;
}
