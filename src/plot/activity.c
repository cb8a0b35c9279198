/* Contacts active over time, stacked by layer. It streams, so any number of contacts will do. */
#include "plot/axis.h"
#include "plot/bins.h"
#include "stream/time_stream.h"

enum { WIDTH = 960, HEIGHT = 480, MOST_BINS = 1000 };

typedef struct {
    Bins bins;
    uint64_t contacts;
    bool only_instants;
} Activity;

static bool gather(const Plot *plot, Activity *activity) {
    if (!bins_init(&activity->bins, plot, plot->series.count, MOST_BINS))
        return false;
    TimeStream stream;
    time_stream_open(&stream, plot->network, plot->paths.progress);
    activity->only_instants = true;
    for (Batch batch; time_stream_read(&stream, &batch); activity->contacts += batch.count) {
        for (const Contact *contact = batch.items; contact < batch.items + batch.count; contact++) {
            bins_add(&activity->bins, plot->series.of_layer[contact->layer], contact);
            activity->only_instants &= contact->start == contact->end;
        }
    }
    bins_finish(&activity->bins);
    return time_stream_close(&stream);
}

/* The height of the first `rows` series together. */
static double stacked(const Activity *activity, size_t rows, size_t bin) {
    double sum = 0;
    for (size_t row = 0; row < rows; row++)
        sum += bins_at(&activity->bins, row, bin);
    return activity->only_instants ? sum : sum / (double)activity->bins.length;
}

/* Along the top of the series, and back along the top of those below it. */
static void add_area(const Plot *plot, Scene *scene, const Activity *activity, size_t row, Box area,
                     double top) {
    const Bins *bins = &activity->bins;
    size_t count = 4 * bins->count;
    Point *outline = NEW_ARRAY(Point, count);
    scene->failed |= !outline;
    for (size_t i = 0; outline && i < count / 2; i++) {
        double x = x_of_time(plot, area, bin_start(bins, (i + 1) / 2));
        double unit = (area.bottom - area.top) / top;
        outline[i] = (Point){x, area.bottom - unit * stacked(activity, row + 1, i / 2)};
        outline[count - 1 - i] = (Point){x, area.bottom - unit * stacked(activity, row, i / 2)};
    }
    if (outline)
        add_figure(scene, FIGURE_POLYGON, ACTIVITY_AREA, SOLID(palette_colour(row)), 0, outline,
                   count);
    free(outline);
}

static void draw(const Plot *plot, Scene *scene, const Activity *activity) {
    const Bins *bins = &activity->bins;
    double most = 0;
    for (size_t bin = 0; bin < bins->count; bin++)
        most = fmax(most, stacked(activity, bins->rows, bin));
    scene->width = WIDTH;
    scene->height = HEIGHT;
    Box area = {54 + text_width(scene, with_commas((uint64_t)(2 * most) + 100).text, 11),
                HEADER_HEIGHT + 10,
                WIDTH - (plot->series.is_named ? LEGEND_WIDTH + 10 : 2 * MARGIN),
                HEIGHT - AXIS_HEIGHT - 4};
    add_header(plot, scene,
               phrase("%s among %s", counted(activity->contacts, "contact").text,
                      counted(plot->network->node_count, "node").text)
                   .text);
    Phrase length = length_text(plot, bins->length);
    Phrase title = activity->only_instants ? phrase("Contacts in each %s", length.text)
                   : bins->length > 1 ? phrase("Active contacts (mean over each %s)", length.text)
                                      : phrase("Active contacts");
    double top = add_count_axis(scene, area, most, title.text);
    add_time_axis(plot, scene, area);
    for (size_t row = 0; row < bins->rows; row++)
        add_area(plot, scene, activity, row, area, top);
    Legend legend = legend_of(scene);
    legend_of_layers(plot, &legend);
}

bool plot_activity(Plot *plot, Scene *scene, SceneUser *use, void *context) {
    Activity activity = {0};
    bool ok = check_has_time(plot) && have(plot, gather(plot, &activity));
    if (ok)
        draw(plot, scene, &activity);
    bins_free(&activity.bins);
    return ok && have(plot, !scene->failed) && use(context, scene);
}
