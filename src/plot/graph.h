/* The links of a network with time summed out, for the plots that show who meets whom. */
#ifndef CGC_PLOT_GRAPH_H
#define CGC_PLOT_GRAPH_H

#include "plot/plot.h"
#include "stream/link_stream.h"

enum { MOST_PANELS = 36, MOST_FRAMES = 512 };

typedef struct {
    Link link;
    double seconds;
    double strength;                   /* from 0 to 1, by the root of its seconds */
    uint64_t frames[MOST_FRAMES / 64]; /* those in which it is active */
} GraphLink;

typedef struct {
    VEC(GraphLink) links; /* the strongest, weakest first */
    uint64_t link_count;  /* in all */
    uint32_t *degrees;    /* different partners */
    size_t node_count, frame_count;
    int64_t origin; /* of the first frame */
} Graph;

/* Refuses, with the selection that would fit, a network with too many nodes or frames. */
bool gather_graph(const Plot *plot, size_t most_nodes, Graph *graph);
void graph_free(Graph *graph);

static inline bool is_active(const GraphLink *link, size_t frame) {
    return link->frames[frame / 64] >> frame % 64 & 1;
}

/* ordering.c: places on a circle, from 0, that make few links cross. */
MUST_CHECK bool order_by_barycentre(const Graph *graph, uint32_t *places);
MUST_CHECK bool count_crossings(const Graph *graph, const uint32_t *places, uint64_t *crossings);

/* layout.c: positions of any scale, with y upward. False after an error. */
enum { MOST_FORCE_NODES = 2000, MOST_PLACED_NODES = 20000 };
bool has_given_positions(const Plot *plot);
bool lay_out(const Plot *plot, const Graph *graph, Point *positions);

/* Finds an attribute, or reports that there is none of that name. */
bool find_attribute(const Plot *plot, const char *name, uint32_t *attribute);

#endif
