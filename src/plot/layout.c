/* Positions from attributes, or else from forces (Fruchterman and Reingold, 1991). */
#include "base/real.h"
#include "network/stations.h"
#include "plot/graph.h"
#include "random/chance.h"

enum { STEPS = 400 };

static bool is_on_a_map(const Network *network) {
    const Attributes *attributes = &network->attributes;
    uint32_t lon = names_find(&attributes->names, slice_of("lon"));
    uint32_t lat = names_find(&attributes->names, slice_of("lat"));
    bool is_placed = has_stations(network);
    for (Node node = 0; is_placed && node < network->node_count; node++)
        is_placed = attribute_of(attributes, lon, node).kind == VALUE_NUMBER &&
                    attribute_of(attributes, lat, node).kind == VALUE_NUMBER;
    return is_placed;
}

static bool has_coordinates(const Network *network) {
    Value values[AXIS_COUNT];
    Node node = 0;
    while (network->traits & HAS_COORDINATES && node < network->node_count &&
           coordinates_of(network, node, values))
        node++;
    return node > 0 && node == network->node_count;
}

bool has_given_positions(const Plot *plot) {
    return plot->x || has_coordinates(plot->network) || is_on_a_map(plot->network);
}

static bool read_coordinate(const Plot *plot, const char *name, uint32_t attribute, Node node,
                            double *coordinate) {
    if (parse_real(attribute_of(&plot->network->attributes, attribute, node).text, coordinate) &&
        fabs(*coordinate) < 1e100)
        return true;
    add_help(report(plot->diagnostics, CODE_UNKNOWN_ATTRIBUTE, (Span){0},
                    "node `%s` has no number for `%s`", node_text(plot, node).text, name),
             "give it one, or leave the node out with `--nodes`");
    return false;
}

static bool read_positions(const Plot *plot, Point *positions) {
    const char *x = plot->x ? plot->x : has_coordinates(plot->network) ? "x" : "lon";
    const char *y = plot->y ? plot->y : has_coordinates(plot->network) ? "y" : "lat";
    uint32_t across = 0;
    uint32_t up = 0;
    size_t count = plot->network->node_count;
    bool ok = find_attribute(plot, x, &across) && find_attribute(plot, y, &up);
    double latitude = 0;
    for (Node node = 0; ok && node < count; node++) {
        ok = read_coordinate(plot, x, across, node, &positions[node].x) &&
             read_coordinate(plot, y, up, node, &positions[node].y);
        latitude += positions[node].y / (double)count;
    }
    /* Away from the equator, a degree of longitude is shorter than one of latitude. */
    for (Node node = 0;
         ok && slice_starts_with(slice_of(y), "lat") && fabs(latitude) < 85 && node < count; node++)
        positions[node].x *= cos(latitude * M_PI / 180);
    return ok;
}

static void add_forces(const Graph *graph, const Point *positions, Point *forces,
                       const double *loads) {
    size_t count = graph->node_count;
    double gravity = 0.12 + 1.5 / (double)MAX(count, 1); /* keeps separate parts near each other */
    for (size_t a = 0; a < count; a++)
        forces[a] = (Point){-gravity * positions[a].x, -1.5 * gravity * positions[a].y};
    for (size_t a = 0; a < count; a++) {
        for (size_t b = 0; b < a; b++) {
            Point gap = {positions[a].x - positions[b].x, positions[a].y - positions[b].y};
            double push = 1 / (gap.x * gap.x + gap.y * gap.y + 1e-4);
            forces[a] = (Point){forces[a].x + gap.x * push, forces[a].y + gap.y * push};
            forces[b] = (Point){forces[b].x - gap.x * push, forces[b].y - gap.y * push};
        }
    }
    for (size_t i = 0; i < graph->links.count; i++) {
        const GraphLink *link = &graph->links.items[i];
        Node u = link->link.u;
        Node v = link->link.v;
        /* Sharing the pull among a node's links keeps dense groups from shrinking to a dot. */
        double pull =
            distance(positions[u], positions[v]) * link->seconds / sqrt(loads[u] * loads[v]) * 0.6;
        Point gap = {(positions[v].x - positions[u].x) * pull,
                     (positions[v].y - positions[u].y) * pull};
        forces[u] = (Point){forces[u].x + gap.x, forces[u].y + gap.y};
        forces[v] = (Point){forces[v].x - gap.x, forces[v].y - gap.y};
    }
}

static void settle(const Graph *graph, Point *positions, Point *forces, double *loads) {
    for (size_t i = 0; i < graph->links.count; i++) {
        loads[graph->links.items[i].link.u] += graph->links.items[i].seconds;
        loads[graph->links.items[i].link.v] += graph->links.items[i].seconds;
    }
    for (int step = 0; step < STEPS; step++) {
        double stride =
            0.01 + 0.25 * sqrt((double)graph->node_count) * pow(1 - (double)step / STEPS, 3);
        add_forces(graph, positions, forces, loads);
        for (size_t node = 0; node < graph->node_count; node++) {
            double scale = fmin(0.5, stride / (distance(forces[node], (Point){0}) + 1e-12));
            positions[node].x += forces[node].x * scale;
            positions[node].y += forces[node].y * scale;
        }
    }
}

bool lay_out(const Plot *plot, const Graph *graph, Point *positions) {
    if (has_given_positions(plot))
        return read_positions(plot, positions);
    size_t count = graph->node_count;
    uint32_t *places = NEW_ARRAY(uint32_t, count);
    Point *forces = NEW_ARRAY(Point, count);
    double *loads = NEW_ARRAY(double, count);
    /* Starting from a good circle avoids most tangles. */
    bool ok = places && forces && loads && order_by_barycentre(graph, places);
    uint64_t state = plot->seed;
    for (size_t node = 0; ok && node < count; node++) {
        double angle = 2 * M_PI * places[node] / (double)count;
        double radius = sqrt((double)count) * (2 + (double)random_below(&state, 1000) / 1000);
        positions[node] = (Point){radius * cos(angle), radius * sin(angle)};
    }
    if (ok)
        settle(graph, positions, forces, loads);
    free(places);
    free(forces);
    free(loads);
    return have(plot, ok);
}
