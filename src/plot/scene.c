#include "plot/scene.h"

void add_figure(Scene *scene, FigureKind kind, Meaning meaning, Ink ink, double size,
                const Point *points, size_t count) {
    Figure figure = {kind, meaning, ink, size, scene->points.count, count, .text = NULL};
    scene->failed =
        scene->failed || !VEC_RESERVE(&scene->points, count) || !VEC_PUSH(&scene->figures, figure);
    for (size_t i = 0; !scene->failed && i < count; i++)
        scene->points.items[scene->points.count++] = points[i];
}

void add_box(Scene *scene, Meaning meaning, Box box, Ink ink) {
    Point corners[] = {
        {box.left, box.top}, {box.right, box.top}, {box.right, box.bottom}, {box.left, box.bottom}};
    add_figure(scene, FIGURE_POLYGON, meaning, ink, 0, corners, COUNT_OF(corners));
}

void add_line(Scene *scene, Meaning meaning, Point from, Point to, Ink ink, double width) {
    add_figure(scene, FIGURE_LINE, meaning, ink, width, (Point[]){from, to}, 2);
}

void add_disc(Scene *scene, Meaning meaning, Point centre, double radius, Ink ink) {
    add_figure(scene, FIGURE_DISC, meaning, ink, radius, &centre, 1);
}

void add_arrow_head(Scene *scene, Point from, Point tip, Ink ink, double size) {
    Point base = short_of(from, tip, size);
    Point side = {(tip.y - base.y) * 0.36, (base.x - tip.x) * 0.36};
    Point corners[] = {tip, {base.x + side.x, base.y + side.y}, {base.x - side.x, base.y - side.y}};
    add_figure(scene, FIGURE_POLYGON, ARROW_HEAD, ink, 0, corners, COUNT_OF(corners));
}

void add_text(Scene *scene, Meaning meaning, Point at, Lettering lettering, const char *text) {
    const char *kept = arena_string(&scene->arena, text, strlen(text));
    scene->failed |= !kept;
    add_figure(scene, FIGURE_TEXT, meaning, SOLID(lettering.rgb ? lettering.rgb : INK_TEXT), 0, &at,
               1);
    if (scene->failed)
        return;
    scene->figures.items[scene->figures.count - 1].text = kept;
    scene->figures.items[scene->figures.count - 1].lettering = lettering;
}

void scene_clear(Scene *scene) {
    scene->figures.count = scene->points.count = 0;
    arena_free(&scene->arena);
}

void scene_free(Scene *scene) {
    VEC_FREE(&scene->figures);
    VEC_FREE(&scene->points);
    arena_free(&scene->arena);
}
