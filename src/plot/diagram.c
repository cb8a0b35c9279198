#include "plot/diagram.h"

enum {
    GRID_WIDTH = 1200,
    CAPTION_HEIGHT = 22,
    FOOT_HEIGHT = 2 * NOTE_HEIGHT + 10,
    INK_TREE = 0xD55E00
};

bool diagram_begin(Diagram *diagram, size_t most_nodes) {
    const Plot *plot = diagram->plot;
    if (!gather_graph(plot, most_nodes, &diagram->graph) ||
        !style_nodes(plot, &diagram->graph, &diagram->styling))
        return false;
    diagram->positions = NEW_ARRAY(Point, diagram->graph.node_count);
    diagram->centres = NEW_ARRAY(Point, diagram->graph.node_count);
    return have(plot, diagram->positions && diagram->centres);
}

void diagram_free(Diagram *diagram) {
    graph_free(&diagram->graph);
    styling_free(&diagram->styling);
    free(diagram->positions);
    free(diagram->centres);
}

static void add_link(Diagram *diagram, Link link, Meaning meaning, Ink ink, double width) {
    Point from = diagram->centres[link_source(link)];
    Point to = diagram->centres[link_target(link)];
    double radius = node_radius(&diagram->styling, link_target(link), diagram->radius);
    if (link.u == link.v) {
        enum { CORNERS = 17 };
        Point ring[CORNERS];
        for (int i = 0; i < CORNERS; i++)
            ring[i] = (Point){to.x + (radius + 2) * sin(i * M_PI / 8),
                              to.y - (radius + 2) * (1 - cos(i * M_PI / 8))};
        add_figure(diagram->scene, FIGURE_LINE, meaning, ink, width, ring, CORNERS);
        return;
    }
    Point control = diagram->bend(diagram, link);
    if (link.direction != UNDIRECTED) {
        double size = fmin(fmin(5 + 2.5 * width, 4 + diagram->radius), distance(control, to) * 0.7);
        Point tip = short_of(control, to, radius + 0.5);
        add_arrow_head(diagram->scene, short_of(control, to, radius + 20), tip,
                       (Ink){ink.rgb, fmin(ink.alpha + 0.25, 1)}, size);
        to = short_of(control, to, radius + size * 0.9);
    }
    add_figure(diagram->scene, FIGURE_CURVE, meaning, ink, width, (Point[]){from, control, to}, 3);
}

/* Colours that name nodes or mark the tree would be confused with those of layers. */
static bool colours_layers(const Diagram *diagram) {
    return !diagram->styling.tree && !diagram->styling.colour.category_count;
}

static void add_links(Diagram *diagram, size_t frame, double scale) {
    const Graph *graph = &diagram->graph;
    size_t active = 0;
    for (size_t i = 0; i < graph->links.count; i++)
        active += is_active(&graph->links.items[i], frame);
    double crowding =
        fmin(1, 14 / sqrt((double)MAX(active, 1))); /* many links need thin, pale lines */
    for (size_t i = 0; i < graph->links.count; i++) {
        const GraphLink *link = &graph->links.items[i];
        double strength = diagram->plot->every ? 0.5 : link->strength;
        Ink ink = {colours_layers(diagram) ? layer_colour(diagram->plot, link->link.layer)
                                           : 0x999999,
                   (0.2 + 0.6 * crowding) * (0.6 + 0.4 * strength)};
        if (is_active(link, frame))
            add_link(diagram, link->link, LINK_LINE, ink,
                     fmax(scale * crowding * (0.6 + 1.6 * strength), 0.4));
    }
    int64_t until =
        diagram->plot->every ? graph->origin + (int64_t)(frame + 1) * diagram->plot->every : NEVER;
    for (Node node = 0; diagram->styling.tree && node < graph->node_count; node++) {
        Node parent = diagram->styling.tree[node].parent;
        if (parent != NO_NODE && diagram->styling.tree[node].arrival < until)
            add_link(
                diagram,
                (Link){MIN(parent, node), MAX(parent, node), 0, parent < node ? U_TO_V : V_TO_U},
                TREE_LINE, SOLID(INK_TREE), 1.8 * scale);
    }
}

/* Returns how many labels it left out. */
static size_t add_panel(Diagram *diagram, Box panel, size_t frame) {
    double label_size = diagram->fit(diagram, panel);
    add_links(diagram, frame, fmax((panel.right - panel.left) / diagram->width, 0.55));
    for (Node node = 0; node < diagram->graph.node_count; node++) {
        double radius = node_radius(&diagram->styling, node, diagram->radius);
        bool is_root = diagram->plot->roots && diagram->plot->roots[node];
        add_disc(diagram->scene, DECOR, diagram->centres[node],
                 radius + (is_root ? 2.5 : fmin(0.8, radius / 4)),
                 SOLID(is_root ? INK_TREE : INK_PAPER));
        add_disc(diagram->scene, NODE_DISC, diagram->centres[node], radius,
                 SOLID(node_colour(&diagram->styling, node)));
    }
    return label_size > 0 ? diagram->label(diagram, panel, label_size) : diagram->graph.node_count;
}

static Phrase span_text_of(const Diagram *diagram, size_t frame) {
    const Plot *plot = diagram->plot;
    int64_t start =
        plot->every ? diagram->graph.origin + (int64_t)frame * plot->every : plot->start;
    Phrase from = moment_text(plot, start);
    Phrase to = moment_text(
        plot, plot->every ? MIN(start + plot->every, plot->dates ? LAST_TIME : NEVER) : plot->end);
    bool same_day = plot->dates && strncmp(from.text, to.text, 10) == 0;
    return phrase("%s to %s", from.text, to.text + (same_day ? 11 : 0));
}

static bool has_legend(const Diagram *diagram) {
    return diagram->plot->series.is_named || diagram->styling.size.name ||
           diagram->styling.colour.name;
}

static void add_surroundings(Diagram *diagram, size_t frame, size_t unlabelled) {
    const Plot *plot = diagram->plot;
    const Graph *graph = &diagram->graph;
    Scene *scene = diagram->scene;
    Phrase subtitle = phrase("%s, %s", counted(graph->node_count, "node").text,
                             counted(graph->link_count, "link").text);
    if (plot->every && !plot->animated)
        subtitle = phrase("%s; those active in each %s", subtitle.text,
                          length_text(plot, plot->every).text);
    else if (plot->network->time_kind != TIME_NONE)
        subtitle = phrase("%s; %s", subtitle.text, span_text_of(diagram, frame).text);
    if (plot->dates && plot->network->time_kind != TIME_NONE)
        subtitle = phrase("%s (%s)", subtitle.text, zone_name_of(plot->network));
    add_header(plot, scene, subtitle.text);
    Legend legend = legend_of(scene);
    if (colours_layers(diagram))
        legend_of_layers(plot, &legend);
    legend_of_nodes(plot, &diagram->styling, &legend, diagram->radius);
    if (diagram->styling.tree) {
        legend_heading(&legend, "Foremost tree");
        Point at = legend_entry(
            &legend, plot->paths.model == MODEL_TRANSIT ? "transit model" : "contact model", 18);
        add_line(scene, DECOR, (Point){at.x - 10, at.y}, (Point){at.x + 10, at.y}, SOLID(INK_TREE),
                 1.8);
    }
    bool widths_differ = !plot->every && graph->links.count && graph->links.items[0].strength < 1;
    add_footnote(
        scene, 0,
        phrase("%s%s", widths_differ ? "A thicker line is more time in contact. " : "",
               unlabelled ? phrase("%s had no room.", counted(unlabelled, "label").text).text : "")
            .text);
    if (graph->links.count < graph->link_count)
        add_footnote(scene, 1,
                     phrase("Only the %s with most time in contact are drawn.",
                            counted(graph->links.count, "link").text)
                         .text);
}

static void draw_single(Diagram *diagram, size_t frame) {
    Scene *scene = diagram->scene;
    Box panel = {MARGIN, HEADER_HEIGHT, MARGIN + diagram->width, HEADER_HEIGHT + diagram->height};
    scene->width = panel.right + (has_legend(diagram) ? LEGEND_WIDTH : MARGIN);
    scene->height = panel.bottom + FOOT_HEIGHT;
    add_surroundings(diagram, frame, add_panel(diagram, panel, frame));
}

static void draw_grid(Diagram *diagram) {
    Scene *scene = diagram->scene;
    size_t count = diagram->graph.frame_count;
    size_t columns = MAX((size_t)ceil(sqrt((double)count)), 2);
    double width = (double)GRID_WIDTH / (double)columns;
    double height = width * diagram->height / diagram->width + CAPTION_HEIGHT;
    scene->width = MARGIN + GRID_WIDTH + (has_legend(diagram) ? LEGEND_WIDTH : MARGIN);
    scene->height = HEADER_HEIGHT + height * ceil((double)count / (double)columns) + FOOT_HEIGHT;
    size_t unlabelled = 0;
    for (size_t frame = 0, row = 0; frame < count; row = ++frame / columns) {
        Point corner = {MARGIN + width * (double)(frame % columns),
                        HEADER_HEIGHT + height * (double)row};
        Phrase caption = span_text_of(diagram, frame);
        add_line(scene, DECOR, corner, (Point){corner.x + width - 10, corner.y}, SOLID(INK_GRID),
                 1);
        add_text(
            scene, DECOR, (Point){corner.x, corner.y + 12},
            (Lettering){.size = fmin(11, 11 * (width - 12) / text_width(scene, caption.text, 11))},
            caption.text);
        unlabelled = add_panel(diagram,
                               (Box){corner.x, corner.y + CAPTION_HEIGHT, corner.x + width - 10,
                                     corner.y + height - 4},
                               frame);
    }
    add_surroundings(diagram, 0, unlabelled);
}

bool diagram_draw(Diagram *diagram, SceneUser *use, void *context) {
    const Plot *plot = diagram->plot;
    bool ok = true;
    for (size_t frame = 0; ok && frame < (plot->animated ? diagram->graph.frame_count : 1);
         frame++) {
        scene_clear(diagram->scene);
        if (plot->every && !plot->animated)
            draw_grid(diagram);
        else
            draw_single(diagram, frame);
        ok = have(plot, !diagram->scene->failed) && use(context, diagram->scene);
    }
    return ok;
}
