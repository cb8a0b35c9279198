/* The work of `cgc plot`, as the helper program does it. */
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
    static Plotter *const plotters[] = {[PLOT_TIMELINE] = plot_timeline,
                                        [PLOT_CIRCLE] = plot_circle,
                                        [PLOT_NODELINK] = plot_nodelink,
                                        [PLOT_ACTIVITY] = plot_activity};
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
    }
    return targets_close(&targets, status);
}

static Status use_input(Input *input) {
    const Call *call = input->call;
    const PlotOptions *options = call->own;
    const Network *network = &input->load.network;
    bool *roots = NEW_ARRAY(bool, network->node_count);
    Plot plot = {.network = network,
                 .diagnostics = &input->load.diagnostics,
                 .paths = paths_in(input->load.window, options->model, input->load.progress),
                 .title = options->title,
                 .x = options->x,
                 .y = options->y,
                 .size = options->size,
                 .colour = options->colour,
                 .roots = options->roots.count ? roots : NULL,
                 .every = options->every,
                 .dates = shows_dates(network, call->output.time_format),
                 .seed = call->input.load.seed.value};
    Refusal refusal = {0};
    Status status = roots && mark_node_lists(network, &options->roots, roots, &refusal)
                        ? write_picture(input, &plot)
                        : fail_with(call, &refusal);
    free(roots);
    return status;
}

Status run_checked_plot(const Call *call) {
    return run_on_inputs(call, 1, 1, use_input);
}
