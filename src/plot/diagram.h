/* What the circle and the node-link plot share: one picture, a grid of snapshots, or frames. */
#ifndef CGC_PLOT_DIAGRAM_H
#define CGC_PLOT_DIAGRAM_H

#include "plot/styling.h"

typedef struct Diagram {
    Plot *plot;
    Scene *scene;
    Graph graph;
    Styling styling;
    Point *positions;     /* of any scale, with y upward */
    double width, height; /* of a single picture's panel */

    /* Sets `centres` and `radius` for a panel, and returns the size for its labels: 0 for none. */
    double (*fit)(struct Diagram *diagram, Box panel);
    /* The control point of a link's curve. */
    Point (*bend)(const struct Diagram *diagram, Link link);
    /* Returns how many it left out. */
    size_t (*label)(struct Diagram *diagram, Box panel, double size);

    Point *centres;
    Point middle;
    double radius;
} Diagram;

/* Gathers the graph and styles it. Whatever it returns, end with diagram_free. */
bool diagram_begin(Diagram *diagram, size_t most_nodes);
bool diagram_draw(Diagram *diagram, SceneUser *use, void *context);
void diagram_free(Diagram *diagram);

#endif
