/* The size and colour of nodes, from an attribute or an analysis, and their legend. */
#ifndef CGC_PLOT_STYLING_H
#define CGC_PLOT_STYLING_H

#include "analysis/paths/foremost.h"
#include "plot/graph.h"

/* What --size or --color stands for. */
typedef struct {
    const char *name; /* NULL if it was not given */
    double *values;   /* NAN where a node has none; for categories, the place in `categories` */
    double least, most;
    bool is_time;
    size_t category_count; /* 0 for numbers */
    Phrase categories[PALETTE_SIZE];
} Channel;

typedef struct {
    Channel size, colour;
    Arrival *tree; /* NULL without roots */
} Styling;

/* False after an error. */
bool style_nodes(const Plot *plot, const Graph *graph, Styling *styling);
void styling_free(Styling *styling);

/* `usual` is the radius of a node when no size is asked for. */
double node_radius(const Styling *styling, Node node, double usual);
uint32_t node_colour(const Styling *styling, Node node);
void legend_of_nodes(const Plot *plot, const Styling *styling, Legend *legend, double usual_radius);

#endif
