/* The work of `cgc plot`, as the helper program does it. */
#include "cli/plot.h"
#include "cli/results.h"
#include "cli/targets.h"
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

static Status write_picture(Input *input, const Settings *settings, Plot *plot) {
    Picture picture = {.format = picture_format(settings)};
    plot->animated = picture.format == PICTURE_GIF;
    uint64_t failures = input_failures(input);
    Targets targets;
    Status status = targets_open(&targets, settings->outputs.items, 1, &input->sources);
    if (status == STATUS_DONE)
        status = targets_begin(&targets, 0, &picture.sink);
    if (status == STATUS_DONE) {
        if (plot_begin(plot))
            draw(plot, (PlotKind)settings->plot_kind, &picture);
        plot_free(plot);
        bool whole = false;
        status = targets_end(&targets, 0, &picture.sink, &whole);
        status = worse(status, input_report_since(input, failures));
    }
    if (status == STATUS_DONE)
        status = targets_commit(&targets);
    targets_discard(&targets);
    return status;
}

static Status use_input(Input *input, const Settings *settings) {
    const Network *network = &input->network;
    bool *roots = NEW_ARRAY(bool, network->node_count);
    Plot plot = {.network = network,
                 .diagnostics = &input->diagnostics,
                 .paths = path_options(input, settings),
                 .title = settings->title,
                 .x = settings->x,
                 .y = settings->y,
                 .size = settings->size,
                 .colour = settings->colour,
                 .roots = settings->roots.count ? roots : NULL,
                 .every = settings->every,
                 .dates = shows_dates(network, (TimeFormat)settings->time_format),
                 .seed = settings->seed == NO_SEED ? 0 : settings->seed};
    Status status = roots ? find_roots(settings, network, roots) : fail_for_memory();
    if (status == STATUS_DONE)
        status = write_picture(input, settings, &plot);
    free(roots);
    return status;
}

Status run_checked_plot(const Settings *settings) {
    return run_on_input(settings, use_input);
}
