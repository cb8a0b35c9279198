/* A picture as a list of shapes, in points with y downward. Plots build it without any graphics
 * library, so tests can check its geometry, and one renderer draws it in every format. */
#ifndef CGC_PLOT_SCENE_H
#define CGC_PLOT_SCENE_H

#include "base/text.h"

#include <math.h>

typedef struct {
    double x, y;
} Point;

typedef struct {
    double left, top, right, bottom;
} Box;

typedef struct {
    uint32_t rgb;
    double alpha;
} Ink;

#define SOLID(rgb) ((Ink){rgb, 1})
enum { INK_TEXT = 0x222222, INK_FAINT = 0x666666, INK_GRID = 0xE3E3E3, INK_PAPER = 0xFFFFFF };

typedef enum { FIGURE_POLYGON, FIGURE_LINE, FIGURE_CURVE, FIGURE_DISC, FIGURE_TEXT } FigureKind;

/* What a figure stands for. */
typedef enum {
    DECOR,
    CONTACT_BAR,
    INSTANT_MARK,
    ACTIVITY_AREA,
    MEAN_CURVE,
    BAND_AREA,
    MATRIX_CELL,
    NODE_DISC,
    NODE_LABEL,
    LINK_LINE,
    TREE_LINE,
    ARROW_HEAD
} Meaning;

typedef struct {
    double size;
    double anchor; /* 0 puts the start of the text at its point, and 1 its end; always its middle
                      height */
    double angle;
    uint32_t rgb;
    bool bold;
} Lettering;

typedef struct {
    FigureKind kind;
    Meaning meaning;
    Ink ink;
    double size; /* the width of a line, or a radius */
    size_t first,
        count; /* of the scene's points; a curve has its two ends and one control between */
    const char *text;
    Lettering lettering;
} Figure;

typedef double TextMeasure(void *context, const char *text, double size, bool bold);

typedef struct {
    double width, height;
    VEC(Figure) figures;
    VEC(Point) points;
    Arena arena;
    TextMeasure *measure;
    void *context;
    bool failed; /* for lack of memory */
} Scene;

void add_figure(Scene *scene, FigureKind kind, Meaning meaning, Ink ink, double size,
                const Point *points, size_t count);
void add_box(Scene *scene, Meaning meaning, Box box, Ink ink);
void add_line(Scene *scene, Meaning meaning, Point from, Point to, Ink ink, double width);
void add_disc(Scene *scene, Meaning meaning, Point centre, double radius, Ink ink);
/* A head with its tip at `tip`, pointing away from `from`. */
void add_arrow_head(Scene *scene, Point from, Point tip, Ink ink, double size);
void add_text(Scene *scene, Meaning meaning, Point at, Lettering lettering, const char *text);

static inline double text_width(const Scene *scene, const char *text, double size) {
    return scene->measure(scene->context, text, size, false);
}

void scene_clear(Scene *scene);
void scene_free(Scene *scene);

static inline double distance(Point a, Point b) {
    return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

static inline Point between(Point from, Point to, double fraction) {
    return (Point){from.x + (to.x - from.x) * fraction, from.y + (to.y - from.y) * fraction};
}

/* The point `length` short of `to`, coming from `from`. */
static inline Point short_of(Point from, Point to, double length) {
    return between(to, from, length / fmax(distance(from, to), length + 1e-9));
}

static inline bool boxes_overlap(Box a, Box b) {
    return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

#endif
