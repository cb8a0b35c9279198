/* A contact matrix as a heat map: a row for each part, and in it whom its members meet. */
#include "analysis/mixing.h"
#include "plot/plot.h"

enum { MOST_PARTS = 300, MOST_NUMBERED = 16, LABEL_SIZE = 11, EMPTY_CELL = 0xF2F2F2 };

typedef struct {
    const Plot *plot;
    Scene *scene;
    Mixing mixing;
    size_t count;
    double least, most; /* above 0 */
    bool is_logarithmic;
    Box area;
    double side; /* of a cell */
} HeatMap;

/* A heavy diagonal would leave all else in one colour. */
static void choose_scale(HeatMap *map) {
    size_t filled = 0;
    size_t faint = 0;
    map->least = INFINITY;
    for (size_t i = 0; i < map->count * map->count; i++) {
        double value = partners_per_day(&map->mixing, i / map->count, i % map->count);
        map->most = fmax(map->most, value);
        map->least = value > 0 ? fmin(map->least, value) : map->least;
    }
    for (size_t i = 0; i < map->count * map->count; i++) {
        double value = partners_per_day(&map->mixing, i / map->count, i % map->count);
        filled += value > 0;
        faint += value > 0 && value < map->most / 12;
    }
    map->is_logarithmic = 2 * faint > filled;
}

static double fraction_of(const HeatMap *map, double value) {
    return map->is_logarithmic ? log(value / map->least) / log(map->most / map->least)
                               : value / map->most;
}

static Phrase short_number(double value) {
    return value >= 99.5 ? with_commas((uint64_t)round(value))
                         : phrase(value >= 9.95    ? "%.0f"
                                  : value >= 0.995 ? "%.1f"
                                  : value >= 0.095 ? "%.2f"
                                                   : "%.1g",
                                  value);
}

static void add_cells(const HeatMap *map) {
    add_box(map->scene, DECOR, map->area, SOLID(EMPTY_CELL));
    /* Larger cells stand apart; smaller ones overlap, or their seams would show. */
    double gap = map->side > 12 ? 1 : -0.25;
    for (size_t i = 0; i < map->count * map->count; i++) {
        size_t from = i / map->count;
        double value = partners_per_day(&map->mixing, from, i % map->count);
        if (value == 0)
            continue;
        double left = map->area.left + map->side * (double)(i % map->count);
        double top = map->area.top + map->side * (double)from;
        double fraction = fraction_of(map, value);
        add_box(map->scene, MATRIX_CELL,
                (Box){left, top, left + map->side - gap, top + map->side - gap},
                SOLID(scale_colour(fraction)));
        if (map->count <= MOST_NUMBERED)
            add_text(map->scene, DECOR, (Point){left + map->side / 2, top + map->side / 2},
                     (Lettering){.size = fmin(map->side / 3.6, 13),
                                 .anchor = 0.5,
                                 .rgb = fraction > 0.6 ? INK_TEXT : INK_PAPER},
                     short_number(value).text);
    }
}

static Phrase label_of_part(const HeatMap *map, size_t part) {
    Phrase buffer;
    return excerpt(
        name_of_part(map->plot->network, &map->mixing.partition.parts.items[part], &buffer).text);
}

static void add_labels(const HeatMap *map, bool slanted) {
    size_t step = (size_t)ceil((LABEL_SIZE + 5) / map->side);
    for (size_t part = 0; part < map->count; part += step) {
        double middle = map->side * ((double)part + 0.5);
        Lettering lettering = {.size = LABEL_SIZE, .anchor = 1, .rgb = INK_TEXT};
        add_text(map->scene, NODE_LABEL, (Point){map->area.left - 8, map->area.top + middle},
                 lettering, label_of_part(map, part).text);
        lettering.anchor = slanted ? 1 : 0.5;
        lettering.angle = slanted ? -M_PI / 4 : 0;
        add_text(map->scene, NODE_LABEL, (Point){map->area.left + middle, map->area.bottom + 13},
                 lettering, label_of_part(map, part).text);
    }
}

static void add_scale(const HeatMap *map) {
    enum { SHADES = 64, HEIGHT = 192, MARKS = 4 };
    Legend legend = legend_of(map->scene);
    legend_heading(&legend,
                   map->plot->network->time_kind == TIME_NONE ? "Partners" : "Partners a day");
    double left = legend.at.x;
    double bottom = legend.at.y + 10 + HEIGHT;
    for (int shade = 0; shade < SHADES; shade++) {
        double y = bottom - shade * (double)HEIGHT / SHADES;
        add_box(map->scene, DECOR, (Box){left, y - (double)HEIGHT / SHADES - 0.5, left + 16, y},
                SOLID(scale_colour(shade / (SHADES - 1.0))));
    }
    for (int mark = 0; mark <= MARKS; mark++) {
        double fraction = (double)mark / MARKS;
        double value = map->is_logarithmic ? map->least * pow(map->most / map->least, fraction)
                                           : map->most * fraction;
        add_text(map->scene, DECOR, (Point){left + 24, bottom - HEIGHT * fraction},
                 (Lettering){.size = LABEL_SIZE, .rgb = INK_TEXT}, short_number(value).text);
    }
}

static void add_words(const HeatMap *map) {
    const Plot *plot = map->plot;
    const Partition *partition = &map->mixing.partition;
    Phrase by = excerpt(slice_of(plot->by));
    Phrase days = phrase(", over %s", counted((uint64_t)map->mixing.days, "day").text);
    add_header(plot, map->scene,
               phrase("%s by %s%s",
                      counted(plot->network->node_count - partition->left_out, "node").text,
                      by.text, plot->network->time_kind == TIME_NONE ? "" : days.text)
                   .text);
    Point middle = between((Point){map->area.left, map->area.top},
                           (Point){map->area.right, map->area.bottom}, 0.5);
    Lettering lettering = {.size = 12, .anchor = 0.5, .rgb = INK_TEXT};
    add_text(map->scene, DECOR, (Point){middle.x, map->scene->height - 42}, lettering,
             phrase("Partner's %s", by.text).text);
    lettering.angle = -M_PI / 2;
    add_text(map->scene, DECOR, (Point){MARGIN + 6, middle.y}, lettering,
             phrase("Own %s", by.text).text);
    Phrase left_out =
        phrase(" It leaves out %s in no part.", counted(partition->left_out, "node").text);
    add_footnote(map->scene, 0,
                 phrase("The mean number of different people whom one member meets.%s%s",
                        map->is_logarithmic ? " The scale is logarithmic." : "",
                        partition->left_out ? left_out.text : "")
                     .text);
}

static void draw(HeatMap *map) {
    double widest = 0;
    for (size_t part = 0; part < map->count; part++)
        widest = fmax(widest, text_width(map->scene, label_of_part(map, part).text, LABEL_SIZE));
    double size = map->count <= 6 ? 380 : map->count <= 12 ? 480 : 600;
    double left = MARGIN + 32 + widest;
    map->side = size / (double)MAX(map->count, 1);
    map->area = (Box){left, HEADER_HEIGHT + 8, left + size, HEADER_HEIGHT + 8 + size};
    bool slanted = widest > map->side - 4;
    map->scene->width = map->area.right + 14 + LEGEND_WIDTH;
    map->scene->height = map->area.bottom + 80 + (slanted ? widest * M_SQRT1_2 : 0);
    choose_scale(map);
    add_words(map);
    add_cells(map);
    add_labels(map, slanted);
    if (map->most > 0)
        add_scale(map);
}

bool plot_matrix(Plot *plot, Scene *scene, SceneUser *use, void *context) {
    HeatMap map = {.plot = plot, .scene = scene};
    bool ok =
        granted(plot, measure_mixing(plot->network,
                                     (Window){.from = plot->paths.from, .to = plot->paths.to},
                                     plot->by, plot->paths.progress, &map.mixing, plot->refusal));
    map.count = map.mixing.partition.parts.count;
    if (ok && map.count > MOST_PARTS)
        ok = refuse(plot->refusal,
                    "`%s` has %s parts, and a picture shows at most %d; select some with `--nodes`",
                    excerpt(slice_of(plot->by)).text, with_commas(map.count).text, MOST_PARTS);
    if (ok)
        draw(&map);
    mixing_free(&map.mixing);
    return ok && have(plot, !scene->failed) && use(context, scene);
}
