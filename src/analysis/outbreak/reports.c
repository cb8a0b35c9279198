/* cgc outbreak: its tables. Scripts rely on the headings, so add at the end. */
#include "analysis/outbreak/study.h"

#include <math.h>

#define FIELD(name) .field = offsetof(OutbreakOptions, name)

static const Option rows[] = {
    {FIELD(disease), .nested = &disease_options},
    {"root", "NODE", &words_type, FIELD(roots), "the first cases, in place of random ones"},
    {"report", "summary|runs|curve|nodes|layers|tree", &choice_type, FIELD(report),
     "which table to give"},
    {"every", "LENGTH", &length_type, FIELD(every), "the step of the curve (1d)"},
};
static const OptionTable option_table = OPTION_TABLE(TOPIC_OWN, OutbreakOptions, rows);

typedef struct {
    Study study;
    ResultTable *table;
    bool dates;
} Reporting;

static void begin_row(const Reporting *reporting, const Arm *arm, const Network *network) {
    ResultTable *table = reporting->table;
    table->network = network;
    table->dates = reporting->dates && network->time_kind == TIME_DATED;
    table_text(table, slice_of(name_of_arm(arm)));
}

/* The second in which it lies. */
static void add_time(ResultTable *table, const Arm *arm, double time) {
    double whole = floor(time) + (double)arm->span.start;
    bool is_shown = whole < (double)(table->dates ? LAST_TIME : TIME_BOUND);
    table_time(table, is_shown ? arm->span.start + (int64_t)floor(time) : NEVER);
}

static bool add_summary(Reporting *reporting, Arm *arm) {
    const Study *study = &reporting->study;
    ResultTable *table = reporting->table;
    Tallies sizes = sort_histogram(&arm->findings.sizes);
    Tallies differences = sort_histogram(&arm->findings.differences);
    differences.base = DIFFERENCE_BASE;
    bool is_first = arm == study->arms;
    const double figures[] = {mean_of(sizes),
                              standard_error(study, sizes, arm->sizes),
                              percentile_of(sizes, 50),
                              percentile_of(sizes, 5),
                              percentile_of(sizes, 95),
                              is_first ? NAN : mean_of(differences),
                              is_first ? NAN
                                       : standard_error(study, differences, arm->differences)};
    begin_row(reporting, arm, &arm->load->network);
    table_integer(table, (int64_t)study->runs);
    table_integer(table, arm->load->network.node_count);
    for (size_t i = 0; table->column > 0 && i < COUNT_OF(figures); i++)
        table_number(table, figures[i]);
    return true;
}

static bool add_curve(Reporting *reporting, Arm *arm) {
    ResultTable *table = reporting->table;
    CurvePoint *points = trace_curve(&arm->findings, &arm->questions, reporting->study.runs);
    for (size_t step = 0; points && step < arm->questions.step_count; step++) {
        const double *means = points[step].means;
        double elapsed = (double)step * (double)arm->questions.every;
        begin_row(reporting, arm, &arm->load->network);
        add_time(table, arm,
                 arm->premise.begin_spread
                     ? INFINITY
                     : (double)(arm->premise.begin - arm->span.start) + elapsed);
        table_number(table, elapsed);
        table_number(table, points[step].susceptible);
        for (size_t state = 0; state < STATE_COUNT; state++)
            table_number(table, means[state]);
        table_number(table, percentile_of(points[step].bands[BAND_OF_INFECTIOUS], 50));
        table_number(table, percentile_of(points[step].bands[BAND_OF_INFECTIOUS], 5));
        table_number(table, percentile_of(points[step].bands[BAND_OF_INFECTIOUS], 95));
    }
    free(points);
    return points;
}

static bool add_nodes(Reporting *reporting, Arm *arm) {
    const Network *network = &arm->load->network;
    for (Node node = 0; node < network->node_count && !table_has_failed(reporting->table); node++) {
        const int64_t *counts = arm->findings.counts + 3 * (size_t)node;
        begin_row(reporting, arm, network);
        table_node(reporting->table, node);
        table_number(reporting->table, (double)counts[0] / (double)reporting->study.runs);
        table_number(reporting->table, counts[1] ? (double)counts[2] / (double)counts[1] : NAN);
    }
    return true;
}

static bool add_layers(Reporting *reporting, Arm *arm) {
    const Network *network = &arm->load->network;
    const int64_t *counts = arm->findings.counts;
    int64_t total = 0;
    for (size_t layer = 0; layer < arm->findings.count; layer++)
        total += counts[layer];
    for (uint32_t layer = 0; layer < arm->findings.count; layer++) {
        if (layer == 0 && counts[0] == 0 && arm->findings.count > 1)
            continue;
        begin_row(reporting, arm, network);
        table_text(reporting->table, names_at(&network->layers, layer));
        table_number(reporting->table, (double)counts[layer] / (double)reporting->study.runs);
        table_number(reporting->table, total ? (double)counts[layer] / (double)total : NAN);
    }
    return true;
}

static bool add_run(void *context, const RunResult *result) {
    Reporting *reporting = context;
    ResultTable *table = reporting->table;
    Course course;
    if (!find_course(result->cases, result->case_count, &course))
        return false;
    begin_row(reporting, result->arm, result->arm->premise.network);
    table_integer(table, (int64_t)result->run + 1);
    table_integer(table, result->size);
    table_integer(table, course.peak);
    add_time(table, result->arm, course.peak_time);
    table_time(table, result->begin);
    add_time(table, result->arm, course.end);
    return !table_has_failed(table);
}

static bool add_tree(void *context, const RunResult *result) {
    Reporting *reporting = context;
    ResultTable *table = reporting->table;
    const Network *network = result->arm->premise.network;
    for (size_t i = 0; i < result->case_count; i++) {
        const Case *own = &result->cases[i];
        begin_row(reporting, result->arm, network);
        table_integer(table, (int64_t)result->run + 1);
        add_time(table, result->arm, own->infected);
        table_node(table, own->source);
        table_node(table, own->node);
        table_text(table, names_at(&network->layers, own->layer));
    }
    return !table_has_failed(table);
}

enum { MOST_COLUMNS = 11 };

static const struct {
    const char *headings[MOST_COLUMNS + 1];
    bool (*add_arm)(Reporting *reporting, Arm *arm);
    bool (*take_run)(void *context, const RunResult *result);
} reports[] = {
    [REPORT_SUMMARY] = {{"input", "runs", "nodes", "infected", "se", "median", "p5", "p95",
                         "difference", "difference_se"},
                        .add_arm = add_summary},
    [REPORT_RUNS] = {{"input", "run", "infected", "peak", "peak_time", "begin", "end"},
                     .take_run = add_run},
    [REPORT_CURVE] = {{"input", "time", "elapsed", "susceptible", "exposed", "infectious",
                       "recovered", "infected", "median", "p5", "p95"},
                      .add_arm = add_curve},
    [REPORT_NODES] = {{"input", "node", "risk", "onward"}, .add_arm = add_nodes},
    [REPORT_LAYERS] = {{"input", "layer", "infections", "share"}, .add_arm = add_layers},
    [REPORT_TREE] = {{"input", "run", "time", "source", "node", "layer"}, .take_run = add_tree},
};

static bool tabulate(AnalysisJob *job, ResultTable *table) {
    const OutbreakOptions *options = job->options;
    Report report = options->report;
    Reporting reporting = {
        {job, options, .take_run = reports[report].take_run, .context = &reporting},
        table,
        table->dates};
    Study *study = &reporting.study;
    size_t columns = 0;
    while (reports[report].headings[columns])
        columns++;
    columns -= report == REPORT_SUMMARY && job->input_count == 1 ? 2 : 0;
    bool ok = prepare_study(study) && (study->take_run || run_study(study));
    if (ok) {
        table_begin(table, reports[report].headings, columns);
        if (table->style == STYLE_ALIGNED) /* the bar would run through the rows */
            job->progress = NULL;
        ok = !study->take_run || run_study(study) || table_has_failed(table);
        for (size_t i = 0; ok && !study->take_run && i < job->input_count; i++)
            ok = reports[report].add_arm(&reporting, &study->arms[i]);
        table_end(table);
        remark_on_unfinished(study);
    }
    study_free(study);
    return ok;
}

static bool check(const void *options, Refusal *refusal) {
    return check_outbreak_options(options, refusal);
}

const Analysis outbreak_analysis = {
    .name = "outbreak",
    .operands = "INPUT... --per-hour Q",
    .summary = "Simulate an epidemic, and compare several inputs run by run",
    .example = "cgc outbreak school.cg closure.cg --per-hour 0.02 --latent 2d --infectious 5d",
    .options = &option_table,
    .fewest_inputs = 1,
    .most_inputs = MOST_INPUTS,
    .uses_seed = true,
    .check = check,
    .tabulate = tabulate,
};
