/* The kinds of plot, and what they share: the request, colours, the title and the legend. */
#ifndef CGC_PLOT_PLOT_H
#define CGC_PLOT_PLOT_H

#include "analysis/paths/paths.h"
#include "diagnostics/diagnostics.h"
#include "io/sink.h"
#include "plot/scene.h"

enum { PALETTE_SIZE = 8 };

/* Layers beyond the palette share its last colour. */
typedef struct {
    size_t count;
    uint8_t *of_layer;
    Phrase names[PALETTE_SIZE];
    bool is_named; /* there is something to put in a legend */
} Series;

typedef struct {
    const Network *network;
    struct Study *study; /* of an outbreak, once it has been run */
    Diagnostics *diagnostics;
    Refusal *refusal; /* for a fault that has no place in the input */
    PathOptions paths;
    int64_t instant_length;                         /* for betweenness, or 0 */
    const char *title, *x, *y, *size, *colour, *by; /* each may be NULL */
    const bool *roots;                              /* or NULL */
    int64_t every;                                  /* 0 for one picture of the whole time */
    bool animated, dates;
    uint64_t seed;

    /* Set by plot_begin. */
    int64_t start, end; /* what is shown; the end lies after the start */
    Series series;
} Plot;

MUST_CHECK bool plot_begin(Plot *plot);
void plot_free(Plot *plot);

/* Gets each finished picture: one, or the frames of an animation. False stops the plot. */
typedef bool SceneUser(void *context, const Scene *scene);

/* Each returns false after an error, which it reports or refuses with, or when memory runs out. */
typedef bool Plotter(Plot *plot, Scene *scene, SceneUser *use, void *context);
Plotter plot_timeline, plot_activity, plot_circle, plot_nodelink, plot_matrix, plot_outbreak;
/* The step at which to trace its curves. */
int64_t outbreak_step(const Plot *plot);
bool write_explorer(Plot *plot, Sink *sink);

/* For the plotters. */

uint32_t palette_colour(size_t index);
/* From dark blue at 0 through green to yellow at 1, evenly in lightness. */
uint32_t scale_colour(double fraction);

static inline uint32_t layer_colour(const Plot *plot, uint32_t layer) {
    return palette_colour(plot->series.of_layer[layer]);
}

/* Passes `succeeded` on, and remembers that memory ran out if it is false. */
static inline bool have(const Plot *plot, bool succeeded) {
    return has_memory(plot->diagnostics, succeeded);
}

/* Likewise after a call that may have refused. */
static inline bool granted(const Plot *plot, bool succeeded) {
    return *plot->refusal->text ? false : have(plot, succeeded);
}

/* As a person reads it: on the network's own clock, and without needless seconds. */
Phrase moment_text(const Plot *plot, int64_t time);
Phrase length_text(const Plot *plot, int64_t seconds);
Phrase node_text(const Plot *plot, Node node);
const char *plot_title(const Plot *plot);

enum { MARGIN = 20, HEADER_HEIGHT = 66, LEGEND_WIDTH = 170, NOTE_HEIGHT = 16 };

void add_header(const Plot *plot, Scene *scene, const char *subtitle);
/* Says at the foot of the picture what was aggregated or left out. `line` 0 is the lowest. */
void add_footnote(Scene *scene, int line, const char *text);

/* A column at the right, filled from the top. */
typedef struct {
    Scene *scene;
    Point at;
} Legend;

Legend legend_of(Scene *scene);
void legend_heading(Legend *legend, const char *text);
/* Returns the middle of the room for the entry's symbol. */
Point legend_entry(Legend *legend, const char *text, double height);
void legend_of_layers(const Plot *plot, Legend *legend);

#endif
