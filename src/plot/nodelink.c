/* Nodes at their own places or at those of a force layout, with labels wherever one fits. */
#include "plot/diagram.h"

enum { MOST_LABELS = 400, NARROWEST_LABELLED = 380 };

static Box bounds_of(const Point *points, size_t count) {
    Box bounds = count ? (Box){points->x, points->y, points->x, points->y} : (Box){0};
    for (size_t i = 0; i < count; i++)
        bounds = (Box){fmin(bounds.left, points[i].x), fmin(bounds.top, points[i].y),
                       fmax(bounds.right, points[i].x), fmax(bounds.bottom, points[i].y)};
    return bounds;
}

static double fit_positions(Diagram *diagram, Box panel) {
    size_t count = diagram->graph.node_count;
    Box bounds = bounds_of(diagram->positions, count);
    double width = panel.right - panel.left;
    double height = panel.bottom - panel.top;
    double scale = fmin(width * 0.88 / fmax(bounds.right - bounds.left, 1e-100),
                        height * 0.9 / fmax(bounds.bottom - bounds.top, 1e-100));
    for (size_t node = 0; node < count; node++)
        diagram->centres[node] =
            (Point){panel.left + width / 2 +
                        scale * (diagram->positions[node].x - (bounds.left + bounds.right) / 2),
                    panel.top + height / 2 -
                        scale * (diagram->positions[node].y - (bounds.top + bounds.bottom) / 2)};
    diagram->radius = fmax(fmin(sqrt(width * height / (double)MAX(count, 1)) / 21, 8), 1.2);
    return count <= 20                  ? (width < NARROWEST_LABELLED ? 10 : 13)
           : width < NARROWEST_LABELLED ? 0
                                        : 9;
}

/* Straight, but for arcs and layers that would hide each other. */
static Point bend_aside(const Diagram *diagram, Link link) {
    Point from = diagram->centres[link_source(link)];
    Point to = diagram->centres[link_target(link)];
    unsigned series = diagram->plot->series.of_layer[link.layer];
    double side = (link.direction == UNDIRECTED ? 0 : 0.09) +
                  (series % 2 ? 0.05 * (series + 1) : -0.05 * series) *
                      (link.direction == UNDIRECTED ? 1 : 0.3);
    Point middle = between(from, to, 0.5);
    return (Point){middle.x - (to.y - from.y) * side, middle.y + (to.x - from.x) * side};
}

typedef struct {
    double importance;
    Node node;
} Candidate;

static int compare_candidates(const void *left, const void *right) {
    const Candidate *a = left;
    const Candidate *b = right;
    return a->importance != b->importance ? COMPARE(b->importance, a->importance)
                                          : COMPARE(a->node, b->node);
}

static double importance_of(const Diagram *diagram, Node node) {
    const Arrival *tree = diagram->styling.tree;
    double in_tree = !tree || tree[node].arrival == NEVER ? 0
                     : tree[node].parent == NO_NODE       ? 2e9
                                                          : 1e9;
    return in_tree + 1e4 * node_radius(&diagram->styling, node, diagram->radius) +
           diagram->graph.degrees[node];
}

/* Tries eight sides of the node, and adds the label at the first that is free of the boxes taken.
 */
static bool place_label(Diagram *diagram, Node node, Box panel, double size, Box *taken,
                        size_t taken_count) {
    static const Point sides[] = {{1, 0},      {-1, 0},      {0, -1},    {0, 1},
                                  {0.7, -0.7}, {-0.7, -0.7}, {0.7, 0.7}, {-0.7, 0.7}};
    Phrase text = node_text(diagram->plot, node);
    double width = text_width(diagram->scene, text.text, size);
    double gap = node_radius(&diagram->styling, node, diagram->radius) * 1.45 + 1.5;
    for (size_t i = 0; i < COUNT_OF(sides); i++) {
        double anchor = sides[i].x == 0 ? 0.5 : sides[i].x < 0;
        Point at = {diagram->centres[node].x + sides[i].x * gap,
                    diagram->centres[node].y + sides[i].y * gap + round(sides[i].y) * size * 0.55};
        Box box = {at.x - anchor * width, at.y - size * 0.55, at.x + (1 - anchor) * width,
                   at.y + size * 0.55};
        bool is_free = box.left >= panel.left && box.right <= panel.right && box.top >= panel.top &&
                       box.bottom <= panel.bottom;
        /* A root is named even in a crowd: its label may cover discs, which come first. */
        bool is_root = diagram->plot->roots && diagram->plot->roots[node];
        for (size_t other = is_root ? diagram->graph.node_count : 0; is_free && other < taken_count;
             other++)
            is_free = !boxes_overlap(box, taken[other]);
        if (is_free) {
            taken[taken_count] = (Box){box.left - 2, box.top, box.right + 2, box.bottom};
            add_text(diagram->scene, NODE_LABEL, at, (Lettering){.size = size, .anchor = anchor},
                     text.text);
            return true;
        }
    }
    return false;
}

static size_t label_where_free(Diagram *diagram, Box panel, double size) {
    size_t count = diagram->graph.node_count;
    Candidate *candidates = NEW_ARRAY(Candidate, count);
    Box *taken = NEW_ARRAY(Box, count + MOST_LABELS);
    size_t placed = 0;
    if (candidates && taken) {
        for (Node node = 0; node < count; node++) {
            Point at = diagram->centres[node];
            double radius = node_radius(&diagram->styling, node, diagram->radius);
            taken[node] = (Box){at.x - radius, at.y - radius, at.x + radius, at.y + radius};
            candidates[node] = (Candidate){importance_of(diagram, node), node};
        }
        qsort(candidates, count, sizeof *candidates, compare_candidates);
        for (size_t i = 0; i < MIN(count, MOST_LABELS); i++)
            placed += place_label(diagram, candidates[i].node, panel, size, taken, count + placed);
    }
    diagram->scene->failed |= !candidates || !taken;
    free(candidates);
    free(taken);
    return count - placed;
}

bool plot_nodelink(Plot *plot, Scene *scene, SceneUser *use, void *context) {
    size_t count = plot->network->node_count;
    Diagram diagram = {.plot = plot,
                       .scene = scene,
                       .fit = fit_positions,
                       .bend = bend_aside,
                       .label = label_where_free};
    bool ok =
        diagram_begin(&diagram, has_given_positions(plot) ? MOST_PLACED_NODES : MOST_FORCE_NODES) &&
        lay_out(plot, &diagram.graph, diagram.positions);
    if (ok) {
        Box bounds = bounds_of(diagram.positions, count);
        diagram.width = fmin(520 + 6 * (double)count, plot->animated ? 860 : 1300);
        diagram.height = round(
            diagram.width *
            fmin(fmax((bounds.bottom - bounds.top) / fmax(bounds.right - bounds.left, 1e-100), 0.5),
                 0.9));
        ok = diagram_draw(&diagram, use, context);
    }
    diagram_free(&diagram);
    return ok;
}
