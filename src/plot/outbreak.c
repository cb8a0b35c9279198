/* The course of an outbreak on each input: how many are infectious, and how many have been
 * infected. */
#include "analysis/outbreak/study.h"
#include "plot/axis.h"

enum { WIDTH = 960, HEIGHT = 620, PANEL_GAP = 28 };

typedef struct {
    const Plot *plot;
    Scene *scene;
    const Study *study;
    size_t count;
    CurvePoint *curves[PALETTE_SIZE];
    size_t shown;  /* steps */
    unsigned band; /* from this percentile to its mirror */
} Chart;

static const State banded[MOST_BANDS] = {INFECTIOUS, EVER_INFECTED};

static size_t steps_of(const Chart *chart, size_t arm) {
    return MIN(chart->study->arms[arm].questions.step_count, chart->shown);
}

/* A little beyond the last step at which a hundredth of the peak is left. */
static size_t count_steps_shown(const Chart *chart) {
    double peak = 0;
    size_t most = 0;
    size_t needed = 0;
    for (size_t pass = 0; pass < 2; pass++) {
        for (size_t arm = 0; arm < chart->count; arm++) {
            most = MAX(most, chart->study->arms[arm].questions.step_count);
            for (size_t step = 0; step < chart->study->arms[arm].questions.step_count; step++) {
                const double *means = chart->curves[arm][step].means;
                peak = fmax(peak, means[EXPOSED] + means[INFECTIOUS]);
                if (pass && means[EXPOSED] + means[INFECTIOUS] >= peak / 100)
                    needed = MAX(needed, step);
            }
        }
    }
    return MIN(most, needed + needed / 10 + 2);
}

static double value_at(const Chart *chart, size_t arm, size_t step, size_t band, unsigned percent) {
    const CurvePoint *point = &chart->curves[arm][step];
    return percent ? percentile_of(point->bands[band], percent) : point->means[banded[band]];
}

typedef struct {
    size_t band;
    Box area;
    double top;
} Panel;

/* Percentile 0 stands for the mean. */
static Point point_at(const Chart *chart, Panel panel, size_t arm, size_t step, unsigned percent) {
    Box area = panel.area;
    return (Point){area.left +
                       (area.right - area.left) * (double)step / (double)MAX(chart->shown - 1, 1),
                   area.bottom - (area.bottom - area.top) *
                                     value_at(chart, arm, step, panel.band, percent) / panel.top};
}

/* A percentile of 0 gives the line of the mean, and another the band up to its mirror. */
static void add_curve(const Chart *chart, Panel panel, size_t arm, unsigned percent) {
    size_t count = steps_of(chart, arm);
    Point *points = NEW_ARRAY(Point, 2 * count);
    chart->scene->failed |= !points;
    for (size_t step = 0; points && step < count; step++) {
        points[step] = point_at(chart, panel, arm, step, percent);
        points[2 * count - 1 - step] =
            point_at(chart, panel, arm, step, percent ? 100 - percent : 0);
    }
    if (points && percent)
        add_figure(chart->scene, FIGURE_POLYGON, BAND_AREA, (Ink){palette_colour(arm), 0.16}, 0,
                   points, 2 * count);
    else if (points)
        add_figure(chart->scene, FIGURE_LINE, MEAN_CURVE, SOLID(palette_colour(arm)), 2.2, points,
                   count);
    free(points);
}

static void add_panel(const Chart *chart, size_t band, Box area, const char *title) {
    double most = 0;
    for (size_t arm = 0; arm < chart->count; arm++)
        for (size_t step = 0; step < steps_of(chart, arm); step++)
            most = fmax(most, fmax(value_at(chart, arm, step, band, 100 - chart->band),
                                   value_at(chart, arm, step, band, 0)));
    Panel panel = {band, area, add_count_axis(chart->scene, area, most, title)};
    for (size_t arm = 0; arm < chart->count; arm++)
        add_curve(chart, panel, arm, chart->band);
    if (chart->count == 1)
        add_curve(chart, panel, 0, 25);
    add_line(chart->scene, DECOR, (Point){area.left, area.bottom}, (Point){area.right, area.bottom},
             SOLID(INK_TEXT), 0.8);
    for (size_t arm = chart->count; arm-- > 0;) /* the baseline on top */
        add_curve(chart, panel, arm, 0);
}

/* Without its folder and extension, unless another input has that name too. */
static Phrase short_name(const Chart *chart, size_t arm) {
    const Arm *arms = chart->study->arms;
    Slice name = text_slice(&arms[arm].load->network.name);
    for (size_t other = 0; other < chart->count; other++)
        if (other != arm && slice_equals(name, text_slice(&arms[other].load->network.name)))
            return excerpt(slice_of(name_of_arm(&arms[arm])));
    return excerpt(name);
}

static void add_legend(const Chart *chart) {
    Legend legend = legend_of(chart->scene);
    legend_heading(&legend, "Infected in the end");
    for (size_t i = 0; i < chart->count; i++) {
        Arm *arm = &chart->study->arms[i];
        Tallies sizes = sort_histogram(&arm->findings.sizes);
        double error = standard_error(chart->study, sizes, arm->sizes);
        int decimals = error < 0.1 ? 2 : error < 2;
        legend.at.y += 4;
        Point at = legend_entry(&legend, short_name(chart, i).text, 16);
        add_line(chart->scene, DECOR, (Point){at.x - 11, at.y}, (Point){at.x + 11, at.y},
                 SOLID(palette_colour(i)), 2.6);
        add_text(chart->scene, DECOR, (Point){at.x + 18, at.y + 15},
                 (Lettering){.size = 11, .rgb = INK_FAINT},
                 isnan(error)
                     ? phrase("%.0f", mean_of(sizes)).text
                     : phrase("%.*f ± %.*f", decimals, mean_of(sizes), decimals, error).text);
        legend.at.y += 16;
    }
}

static void describe_disease(const Study *study, Text *text) {
    const DiseaseOptions *disease = &study->options->disease;
    const LengthOption *periods[] = {&disease->latent, &disease->infectious, &disease->immune};
    static const char *const names[] = {"latent", "infectious", "immune"};
    text_printf(text, "%s; chance %s %s", counted(study->job->network->node_count, "node").text,
                disease->per_hour.text ? disease->per_hour.text : disease->per_contact.text,
                disease->per_hour.text ? "an hour" : "a contact");
    for (size_t i = 0; i < COUNT_OF(periods); i++)
        if (periods[i]->text)
            text_printf(text, ", %s %s", names[i], excerpt(slice_of(periods[i]->text)).text);
    if (study->options->roots.count)
        text_printf(text, "; %s chosen",
                    counted(study->arms->premise.roots.count, "first case").text);
    else
        text_printf(text, "; %s infectious at first",
                    disease->initial.text ? disease->initial.text : "1");
}

static void draw(const Chart *chart) {
    Scene *scene = chart->scene;
    const Arm *arms = chart->study->arms;
    Plot shown = *chart->plot;
    shown.start = arms->premise.begin;
    shown.end = shown.start + (int64_t)MAX(chart->shown - 1, 1) * arms->questions.every;
    bool has_one_beginning =
        !arms->premise.begin_spread && (!shown.dates || shown.end < LAST_TIME - WEEK);
    for (size_t i = 1; i < chart->count; i++)
        has_one_beginning &= arms[i].premise.begin == shown.start;
    scene->width = WIDTH;
    scene->height = HEIGHT;
    Text subtitle = {0};
    describe_disease(chart->study, &subtitle);
    add_header(&shown, scene, text_string(&subtitle));
    scene->failed |= subtitle.failed;
    text_free(&subtitle);
    Box area = {
        54 + text_width(scene, with_commas(2 * (uint64_t)shown.network->node_count).text, 11),
        HEADER_HEIGHT + 10, WIDTH - LEGEND_WIDTH - 16, HEIGHT - AXIS_HEIGHT - NOTE_HEIGHT - 8};
    (has_one_beginning ? add_time_axis : add_elapsed_axis)(&shown, scene, area);
    Box gap = {area.left - 1, (area.top + area.bottom - PANEL_GAP) / 2, area.right + 1,
               (area.top + area.bottom + PANEL_GAP) / 2};
    add_box(scene, DECOR, gap, SOLID(INK_PAPER));
    add_panel(chart, BAND_OF_INFECTIOUS, (Box){area.left, area.top, area.right, gap.top},
              "Infectious");
    add_panel(chart, BAND_OF_EVER_INFECTED, (Box){area.left, gap.bottom, area.right, area.bottom},
              "Infected so far");
    add_legend(chart);
    add_footnote(scene, 0,
                 phrase("Lines are means of %s%s, and ± is a standard error. Bands hold the middle "
                        "%s of the runs.",
                        counted(chart->study->runs, "run").text,
                        chart->study->networks > 1
                            ? phrase(" on %s", counted(chart->study->networks, "drawing").text).text
                            : "",
                        chart->count == 1 ? "50% and 90%" : "50%")
                     .text);
}

/* Over weeks, steps within a day would show only the timetable. */
int64_t outbreak_step(const Plot *plot) {
    enum { POINTS = 300 };
    int64_t step = round_length(plot, POINTS);
    return plot->dates && plot->end - plot->start > 3 * WEEK ? MAX(step, DAY) : step;
}

bool plot_outbreak(Plot *plot, Scene *scene, SceneUser *use, void *context) {
    const Study *study = plot->study;
    Chart chart = {plot, scene, study, study->job->input_count,
                   .band = study->job->input_count == 1 ? 5 : 25};
    bool ok = true;
    for (size_t i = 0; ok && i < chart.count; i++)
        ok = (chart.curves[i] =
                  trace_curve(&study->arms[i].findings, &study->arms[i].questions, study->runs));
    if (ok) {
        chart.shown = count_steps_shown(&chart);
        draw(&chart);
    }
    for (size_t i = 0; i < chart.count; i++)
        free(chart.curves[i]);
    return have(plot, ok && !scene->failed) && use(context, scene);
}
