/* The work of `cgc plot`, as the helper program does it. */
#include "analysis/outbreak/study.h"
#include "cli/input.h"
#include "cli/plot.h"
#include "cli/targets.h"
#include "formats/write/job.h"
#include "network/node_lookup.h"
#include "plot/draw/animation.h"
#include "plot/plot.h"

typedef struct {
    PictureFormat format;
    Sink sink;
    Animation animation;
} Picture;

static bool write_scene(void *context, const Scene *scene) {
    Picture *picture = context;
    if (picture->format == PICTURE_GIF)
        animation_add(&picture->animation, scene);
    else
        (picture->format == PICTURE_SVG   ? write_svg
         : picture->format == PICTURE_PDF ? write_pdf
                                          : write_png)(scene, &picture->sink);
    return !picture->sink.error;
}

static void draw(Plot *plot, PlotKind kind, Picture *picture) {
    static Plotter *const plotters[] = {
        [PLOT_TIMELINE] = plot_timeline, [PLOT_CIRCLE] = plot_circle,
        [PLOT_NODELINK] = plot_nodelink, [PLOT_ACTIVITY] = plot_activity,
        [PLOT_MATRIX] = plot_matrix,     [PLOT_OUTBREAK] = plot_outbreak};
    if (kind == PLOT_EXPLORE) {
        (void)write_explorer(plot, &picture->sink);
        return;
    }
    Typesetter typesetter = typesetter_new();
    Scene scene = {.measure = measure_text, .context = &typesetter};
    picture->animation.sink = &picture->sink;
    (void)plotters[kind](plot, &scene, write_scene, picture);
    animation_end(&picture->animation);
    scene_free(&scene);
    typesetter_free(&typesetter);
}

static Status write_picture(Input *input, Plot *plot) {
    const Call *call = input->call;
    const PlotOptions *options = call->own;
    Picture picture = {.format = picture_format(call)};
    plot->animated = picture.format == PICTURE_GIF;
    Refusal refusal = {0};
    plot->refusal = &refusal;
    uint64_t failures = input_failures(input);
    Targets targets;
    Status status = open_targets_for(input, &targets, call->output.paths.items, 1);
    if (status == STATUS_DONE)
        status = targets_begin(&targets, 0, &picture.sink);
    if (status == STATUS_DONE) {
        if (plot_begin(plot))
            draw(plot, options->kind, &picture);
        plot_free(plot);
        bool whole = false;
        status = targets_end(&targets, 0, &picture.sink, &whole);
        status = worse(status, input_report_since(input, failures));
        status = *refusal.text ? fail_with(call, &refusal) : status;
    }
    plot->refusal = NULL;
    return targets_close(&targets, status);
}

static Plot plot_of(Input *input) {
    const Call *call = input->call;
    const PlotOptions *options = call->own;
    const Network *network = &input->load.network;
    return (Plot){.network = network,
                  .diagnostics = &input->load.diagnostics,
                  .paths =
                      paths_in(input->load.window, model_for(&input->load.network, options->model),
                               input->load.progress),
                  .title = options->title,
                  .x = options->x,
                  .y = options->y,
                  .size = options->size,
                  .colour = options->colour,
                  .by = options->by,
                  .instant_length = call->input.load.read.duration,
                  .every = options->every,
                  .dates = shows_dates(network, call->output.time_format),
                  .seed = call->input.load.seed.value};
}

static Status plot_network(Input *input) {
    const PlotOptions *options = input->call->own;
    Plot plot = plot_of(input);
    bool *roots = NEW_ARRAY(bool, plot.network->node_count);
    plot.roots = options->roots.count ? roots : NULL;
    Refusal refusal = {0};
    Status status = roots && mark_node_lists(plot.network, &options->roots, roots, &refusal)
                        ? write_picture(input, &plot)
                        : fail_with(input->call, &refusal);
    free(roots);
    return status;
}

static Status plot_study(Input *inputs, AnalysisJob *job) {
    OutbreakOptions options = outbreak_options_of(job->options);
    Study study = {job, &options, .is_for_a_plot = true};
    Plot plot = plot_of(inputs);
    plot.study = &study;
    uint64_t failures = input_failures(inputs);
    bool ok = plot_begin(&plot);
    options.every = options.every ? options.every : outbreak_step(&plot);
    plot_free(&plot);
    ok = ok && prepare_study(&study) && run_study(&study);
    Status status = input_report_since(inputs, failures);
    if (!ok)
        status = fail_with(inputs->call, job->refusal);
    else if (status == STATUS_DONE)
        status = write_picture(inputs, &plot);
    if (ok)
        remark_on_unfinished(&study);
    if (*job->remark.text)
        tell("%s", job->remark.text);
    study_free(&study);
    return status;
}

static Status plot_inputs(Input *inputs) {
    return run_with_job(inputs, inputs->call->own, plot_study);
}

Status run_checked_plot(const Call *call) {
    const PlotOptions *options = call->own;
    return options->kind == PLOT_OUTBREAK ? run_on_inputs(call, 1, PALETTE_SIZE, plot_inputs)
                                          : run_on_inputs(call, 1, 1, plot_network);
}
