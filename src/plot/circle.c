/* Nodes on a circle, with links that curve toward its middle. */
#include "plot/diagram.h"

enum { MOST_NODES = 1000, FEW_NODES = 12, SMALLEST_LABEL = 6 };

static double widest_label(const Diagram *diagram, double size) {
    double widest = 0;
    for (Node node = 0; node < diagram->graph.node_count; node++)
        widest =
            fmax(widest, text_width(diagram->scene, node_text(diagram->plot, node).text, size));
    return widest;
}

static double fit_circle(Diagram *diagram, Box panel) {
    double count = (double)MAX(diagram->graph.node_count, 1);
    double room = fmin(panel.right - panel.left, panel.bottom - panel.top) / 2;
    double width_per_size = widest_label(diagram, 10) / 10;
    /* Labels take room from the ring, and the ring must give each label its height. */
    double size = fmin(fmin(13, room * 0.45 / fmax(width_per_size, 1)),
                       (room - 20) / (count * 1.2 / (2 * M_PI) + width_per_size));
    size = size >= SMALLEST_LABEL ? size : 0;
    double ring = room - size * width_per_size - (size > 0 ? 20 : 8);
    diagram->radius = fmax(fmin(fmin(ring * M_PI / count * 0.55, ring / 14), 8), 1);
    diagram->middle = (Point){(panel.left + panel.right) / 2, (panel.top + panel.bottom) / 2};
    for (Node node = 0; node < diagram->graph.node_count; node++)
        diagram->centres[node] = (Point){diagram->middle.x + ring * diagram->positions[node].x,
                                         diagram->middle.y - ring * diagram->positions[node].y};
    return size;
}

/* Near nodes get a shallow curve. Layers and opposite arcs bend differently, so as not to hide each
 * other. */
static Point bend_inward(const Diagram *diagram, Link link) {
    Point u = diagram->centres[link.u];
    Point v = diagram->centres[link.v];
    double span = distance(u, v) / (2 * distance(u, diagram->middle));
    double apart = 0.07 * diagram->plot->series.of_layer[link.layer];
    Point control = between(between(u, v, 0.5), diagram->middle,
                            fmin(0.08 + 0.6 * span, 0.5) * (link.direction == V_TO_U ? 1.6 : 1));
    double side =
        ((v.x - u.x) * (diagram->middle.y - u.y) - (v.y - u.y) * (diagram->middle.x - u.x) < 0
             ? -apart
             : apart) /
        2;
    return (Point){control.x - (v.y - u.y) * side, control.y + (v.x - u.x) * side};
}

/* Labels point outward, turned so that none is upside down. A few can simply lie level. */
static size_t label_outward(Diagram *diagram, Box panel, double size) {
    (void)panel;
    for (Node node = 0; node < diagram->graph.node_count; node++) {
        Point out = {diagram->positions[node].x, -diagram->positions[node].y};
        double gap = node_radius(&diagram->styling, node, diagram->radius) + 5;
        Lettering lettering = {.size = size,
                               .anchor = out.x < 0,
                               .angle = out.x < 0 ? atan2(-out.y, -out.x) : atan2(out.y, out.x)};
        Point at = {diagram->centres[node].x + gap * out.x, diagram->centres[node].y + gap * out.y};
        if (diagram->graph.node_count <= FEW_NODES) {
            lettering = (Lettering){.size = size, .anchor = fabs(out.x) < 0.1 ? 0.5 : out.x < 0};
            at.y += out.y * size / 2;
        }
        add_text(diagram->scene, NODE_LABEL, at, lettering, node_text(diagram->plot, node).text);
    }
    return 0;
}

bool plot_circle(Plot *plot, Scene *scene, SceneUser *use, void *context) {
    size_t count = plot->network->node_count;
    double side = fmin(480 + 4 * (double)count, plot->animated ? 760 : 1100);
    Diagram diagram = {.plot = plot,
                       .scene = scene,
                       .width = side,
                       .height = side,
                       .fit = fit_circle,
                       .bend = bend_inward,
                       .label = label_outward};
    bool ok = diagram_begin(&diagram, MOST_NODES);
    uint32_t *places = ok ? NEW_ARRAY(uint32_t, count) : NULL;
    ok = ok && have(plot, places && order_by_barycentre(&diagram.graph, places));
    for (Node node = 0; ok && node < count; node++) {
        double angle = 2 * M_PI * places[node] / (double)count;
        diagram.positions[node] = (Point){sin(angle), cos(angle)};
    }
    ok = ok && diagram_draw(&diagram, use, context);
    free(places);
    diagram_free(&diagram);
    return ok;
}
