#include "fixture.h"
#include "plot/graph.h"

typedef struct {
    Fixture fixture;
    Plot plot;
    Scene scene;
} Drawing;

static double estimate_width(void *context, const char *text, double size, bool bold) {
    (void)context, (void)bold;
    return 0.6 * size * (double)count_characters(slice_of(text));
}

static bool keep_scene(void *context, const Scene *scene) {
    (void)context;
    return scene->figures.count > 0;
}

static bool try_drawing(Drawing *drawing, Plotter *plotter, Plot plot, const char *scenario) {
    drawing->scene = (Scene){.measure = estimate_width};
    drawing->plot = plot;
    drawing->plot.network = &drawing->fixture.load.network;
    drawing->plot.diagnostics = &drawing->fixture.load.diagnostics;
    drawing->plot.paths = (PathOptions){.from = -TIME_BOUND, .to = TIME_BOUND};
    drawing->plot.dates = true;
    return fixture_try(&drawing->fixture, slice_of(scenario)) && plot_begin(&drawing->plot) &&
           plotter(&drawing->plot, &drawing->scene, keep_scene, NULL);
}

static void drawing_free(Drawing *drawing) {
    scene_free(&drawing->scene);
    plot_free(&drawing->plot);
    fixture_free(&drawing->fixture);
}

/* NULL past the last. */
static const Figure *nth(const Scene *scene, Meaning meaning, size_t index) {
    for (size_t i = 0; i < scene->figures.count; i++)
        if (scene->figures.items[i].meaning == meaning && index-- == 0)
            return &scene->figures.items[i];
    return NULL;
}

static const Point *points_of(const Scene *scene, Meaning meaning, size_t index) {
    const Figure *figure = nth(scene, meaning, index);
    REQUIRE(figure);
    return &scene->points.items[figure->first];
}

#define EXPECT_NEAR(a, b) CU_ASSERT_DOUBLE_EQUAL(a, b, 1e-6)

TEST(bars_and_marks_lie_at_their_times_and_in_their_rows) {
    Drawing drawing;
    REQUIRE(try_drawing(&drawing, plot_timeline, (Plot){0},
                        "ADDNODE 1..3\nADDEDGE [1,2] 0 100 0\nADDEDGE [2,3] 20 30 0 LAYER "
                        "a\nADDEDGE [2,3] 75 0 0"));
    const Point *whole = points_of(&drawing.scene, CONTACT_BAR, 0);
    const Point *part = points_of(&drawing.scene, CONTACT_BAR, 1);
    const Point *mark = points_of(&drawing.scene, INSTANT_MARK, 0);
    double unit = (whole[1].x - whole[0].x) / 100;
    EXPECT_NEAR(part[0].x, whole[0].x + 20 * unit);
    EXPECT_NEAR(part[1].x, whole[0].x + 50 * unit);
    EXPECT_NEAR(mark[0].x, whole[0].x + 75 * unit);
    CU_ASSERT(unit > 1 && part[0].y > whole[2].y);
    EXPECT_NEAR(mark[1].y, points_of(&drawing.scene, NODE_LABEL, 1)->y);
    CU_ASSERT_NOT_EQUAL(nth(&drawing.scene, CONTACT_BAR, 0)->ink.rgb,
                        nth(&drawing.scene, CONTACT_BAR, 1)->ink.rgb);
    drawing_free(&drawing);
}

static double area_of(const Scene *scene, size_t index) {
    const Point *points = points_of(scene, ACTIVITY_AREA, index);
    size_t count = nth(scene, ACTIVITY_AREA, index)->count;
    double twice = 0;
    for (size_t i = 0; i < count; i++)
        twice += points[i].x * points[(i + 1) % count].y - points[(i + 1) % count].x * points[i].y;
    return fabs(twice) / 2;
}

TEST(activity_areas_follow_contact_seconds) {
    Drawing drawing;
    REQUIRE(try_drawing(&drawing, plot_activity, (Plot){0},
                        "ADDNODE 1..3\nADDEDGE [1..3] 0 10h 0 LAYER a\nADDEDGE [1,2] 1001 1h 2h "
                        "OCCURRENCES 3 LAYER b"));
    EXPECT_NEAR(area_of(&drawing.scene, 0) / area_of(&drawing.scene, 1), 10);
    drawing_free(&drawing);
}

TEST(a_clock_change_does_not_lower_a_daily_meeting) {
    Drawing drawing;
    REQUIRE(try_drawing(&drawing, plot_activity, (Plot){0},
                        "TIMEZONE Europe/London\nADDNODE 1..2\nADDEDGE [1,2] 2025-10-01T10:00 2h "
                        "1d OCCURRENCES 55"));
    const Point *points = points_of(&drawing.scene, ACTIVITY_AREA, 0);
    size_t count = nth(&drawing.scene, ACTIVITY_AREA, 0)->count;
    for (size_t i = 0; i < count; i++)
        REQUIRE(points[i].y == points[0].y || points[i].y == points[count - 1].y);
    drawing_free(&drawing);
}

static bool is_left_of(Point a, Point b, Point c) {
    return (b.x - a.x) * (c.y - a.y) > (b.y - a.y) * (c.x - a.x);
}

static uint64_t crossings_drawn(const Scene *scene) {
    uint64_t count = 0;
    for (size_t i = 0; nth(scene, LINK_LINE, i); i++) {
        for (size_t j = 0; j < i; j++) {
            const Point *p = points_of(scene, LINK_LINE, i);
            const Point *q = points_of(scene, LINK_LINE, j);
            bool touch = distance(p[0], q[0]) * distance(p[0], q[2]) * distance(p[2], q[0]) *
                             distance(p[2], q[2]) ==
                         0;
            count += !touch && is_left_of(p[0], p[2], q[0]) != is_left_of(p[0], p[2], q[2]) &&
                     is_left_of(q[0], q[2], p[0]) != is_left_of(q[0], q[2], p[2]);
        }
    }
    return count;
}

TEST(ordering_cuts_crossings_and_labels_stay_upright) {
    Drawing drawing;
    REQUIRE(try_drawing(&drawing, plot_circle, (Plot){0},
                        "ADDNODE 1..40\nGROUP g [1..40] SPLIT 4 SHUFFLE\nADDEDGE EACH g 0 9 0"));
    Graph graph;
    REQUIRE(gather_graph(&drawing.plot, 40, &graph));
    uint32_t places[40];
    for (uint32_t i = 0; i < 40; i++)
        places[i] = i;
    uint64_t before = 0;
    uint64_t after = 0;
    REQUIRE(count_crossings(&graph, places, &before) && order_by_barycentre(&graph, places) &&
            count_crossings(&graph, places, &after));
    CU_ASSERT(before > 300);
    CU_ASSERT_EQUAL(after, 10); /* four nodes that all meet cannot do better than one each */
    CU_ASSERT_EQUAL(crossings_drawn(&drawing.scene), after);
    for (size_t i = 0; i < 40; i++)
        CU_ASSERT(fabs(nth(&drawing.scene, NODE_LABEL, i)->lettering.angle) <= M_PI / 2 + 1e-9);
    graph_free(&graph);
    drawing_free(&drawing);
}

static Box box_of_label(const Scene *scene, size_t index) {
    const Figure *label = nth(scene, NODE_LABEL, index);
    Point at = *points_of(scene, NODE_LABEL, index);
    double width = text_width(scene, label->text, label->lettering.size);
    double left = at.x - label->lettering.anchor * width;
    return (Box){left, at.y - label->lettering.size / 2, left + width,
                 at.y + label->lettering.size / 2};
}

TEST(a_force_layout_keeps_groups_together_and_labels_apart) {
    Drawing drawing;
    REQUIRE(try_drawing(
        &drawing, plot_nodelink, (Plot){0},
        "ADDNODE 1..90 \"a rather long name\"\nGROUP g [1..90] SPLIT 30\nADDEDGE EACH g 0 9 0"));
    const Scene *scene = &drawing.scene;
    double within = 0;
    double across = 0;
    for (size_t i = 0; i < 29; i++) {
        within += distance(*points_of(scene, NODE_DISC, i), *points_of(scene, NODE_DISC, i + 1));
        across += distance(*points_of(scene, NODE_DISC, i), *points_of(scene, NODE_DISC, i + 30));
    }
    CU_ASSERT(2 * within < across);
    REQUIRE(nth(scene, NODE_LABEL, 20));
    for (size_t i = 0; nth(scene, NODE_LABEL, i); i++)
        for (size_t j = 0; j < i; j++)
            REQUIRE(!boxes_overlap(box_of_label(scene, i), box_of_label(scene, j)));
    drawing_free(&drawing);
}

#define PLACED                                                                                     \
    "ADDNODE 1 x=0 y=0 n=1\nADDNODE 2 x=2 y=0 n=4\nADDNODE 3 x=2 y=1 n=4\nADDARC [2] TO [1] 0 9 "  \
    "0\nADDEDGE [2,3] 10 9 0"

TEST(places_sizes_directions_and_the_tree) {
    Drawing drawing;
    REQUIRE(try_drawing(&drawing, plot_nodelink,
                        (Plot){.size = "n", .roots = (bool[]){false, false, true}}, PLACED));
    const Scene *scene = &drawing.scene;
    Point nodes[] = {*points_of(scene, NODE_DISC, 0), *points_of(scene, NODE_DISC, 1),
                     *points_of(scene, NODE_DISC, 2)};
    EXPECT_NEAR(nodes[1].x - nodes[0].x, 2 * (nodes[1].y - nodes[2].y));
    EXPECT_NEAR(nth(scene, NODE_DISC, 1)->size, 2 * nth(scene, NODE_DISC, 0)->size);
    CU_ASSERT(distance(*points_of(scene, ARROW_HEAD, 0), nodes[0]) < 10);
    EXPECT_NEAR(distance(*points_of(scene, TREE_LINE, 0), nodes[2]), 0);
    CU_ASSERT_PTR_NULL(nth(scene, TREE_LINE, 1));
    drawing_free(&drawing);
}

TEST(snapshots_keep_their_places_and_show_their_own_links) {
    Drawing drawing;
    REQUIRE(try_drawing(&drawing, plot_nodelink, (Plot){.every = 10}, PLACED));
    const Scene *scene = &drawing.scene;
    double shift = points_of(scene, NODE_DISC, 3)->x - points_of(scene, NODE_DISC, 0)->x;
    EXPECT_NEAR(points_of(scene, NODE_DISC, 5)->x - points_of(scene, NODE_DISC, 2)->x, shift);
    EXPECT_NEAR(distance(*points_of(scene, LINK_LINE, 0), *points_of(scene, NODE_DISC, 1)), 0);
    EXPECT_NEAR(distance(points_of(scene, LINK_LINE, 1)[2], *points_of(scene, NODE_DISC, 5)), 0);
    CU_ASSERT(shift > 100 && !nth(scene, LINK_LINE, 2) && !nth(scene, NODE_DISC, 6));
    drawing_free(&drawing);
}

static bool draw_everything(const void *scenario) {
    static Plotter *const plotters[] = {plot_timeline, plot_activity, plot_circle, plot_nodelink};
    bool ok = true;
    for (size_t i = 0; ok && i < COUNT_OF(plotters); i++) {
        Drawing drawing;
        ok = try_drawing(&drawing, plotters[i],
                         (Plot){.size = "reach", .roots = (bool[]){true, false, false}}, scenario);
        drawing_free(&drawing);
    }
    return ok;
}

TEST(every_failed_allocation_is_noticed_in_plots) {
    fail_each_allocation(draw_everything, PLACED);
}
