/* Time across, a row for each pair, a bar for each contact and a mark for each instant. When that
 * is too much, each layer gets a band of rows for the nodes, shaded by their time in contact. */
#include "plot/axis.h"
#include "plot/bins.h"
#include "stream/link_stream.h"
#include "stream/time_stream.h"

enum {
    WIDTH = 1100,
    MOST_ROWS = 300,
    MOST_BARS = 30000,
    BAND_ROWS = 240,
    BAND_BINS = 500,
    SHADES = 4
};

typedef struct {
    Interval time;
    uint32_t row, layer;
} Bar;

typedef struct {
    VEC(Link) rows;
    VEC(Bar) bars;
    bool has_instants, is_too_much;
} Bars;

static bool gather_bars(const Plot *plot, Bars *bars) {
    LinkStream stream;
    link_stream_open(&stream, plot->network, (LinkOptions){.by_direction = true, .by_layer = true});
    bool ok = true;
    Link last = {0};
    for (Link link; ok && !bars->is_too_much && link_stream_next(&stream, &link);) {
        if (bars->rows.count == 0 || last.u != link.u || last.v != link.v ||
            last.direction != link.direction)
            ok = VEC_PUSH(&bars->rows, link);
        last = link;
        for (Interval time; ok && !bars->is_too_much && link_stream_read(&stream, &time);) {
            ok = VEC_PUSH(&bars->bars, (Bar){time, (uint32_t)bars->rows.count - 1, link.layer});
            bars->has_instants |= time.start == time.end;
            bars->is_too_much = bars->rows.count > MOST_ROWS || bars->bars.count > MOST_BARS;
        }
    }
    return link_stream_close(&stream) && ok;
}

static Phrase row_text(const Plot *plot, Link link) {
    return phrase("%.90s %s %.90s", node_text(plot, link_source(link)).text,
                  link.direction == UNDIRECTED ? "\u2013" : "\u2192",
                  node_text(plot, link_target(link)).text);
}

static void add_bar(const Plot *plot, Scene *scene, const Bar *bar, Box area, double height) {
    double y = area.top + (bar->row + 0.5) * height;
    double left = x_of_time(plot, area, bar->time.start);
    double half = height * 0.32;
    Ink ink = {layer_colour(plot, bar->layer), 0.75}; /* so that overlaps show darker */
    if (bar->time.start < bar->time.end) {
        add_box(
            scene, CONTACT_BAR,
            (Box){left, y - half, fmax(x_of_time(plot, area, bar->time.end), left + 0.6), y + half},
            ink);
        return;
    }
    Point diamond[] = {{left, y - half * 1.3},
                       {left + half * 0.8, y},
                       {left, y + half * 1.3},
                       {left - half * 0.8, y}};
    add_figure(scene, FIGURE_POLYGON, INSTANT_MARK, SOLID(ink.rgb), 0, diamond, COUNT_OF(diamond));
}

static void draw_bars(const Plot *plot, Scene *scene, const Bars *bars) {
    double height = fmin(fmax(520.0 / (double)MAX(bars->rows.count, 1), 10), 30);
    Lettering lettering = {.size = fmin(height - 2, 12), .anchor = 1};
    double widest = 0;
    for (size_t i = 0; i < bars->rows.count; i++)
        widest = fmax(widest,
                      text_width(scene, row_text(plot, bars->rows.items[i]).text, lettering.size));
    bool has_legend = plot->series.is_named || bars->has_instants;
    scene->width = WIDTH + fmax(widest - 250, 0);
    Box area = {MARGIN + widest + 14, HEADER_HEIGHT + 6,
                scene->width - (has_legend ? LEGEND_WIDTH + 10 : 2 * MARGIN), 0};
    area.bottom = area.top + height * (double)MAX(bars->rows.count, 1);
    scene->height =
        fmax(area.bottom + AXIS_HEIGHT + 4, HEADER_HEIGHT + 100 + 18 * (double)plot->series.count);
    add_header(plot, scene,
               phrase("%s of %s", counted(bars->bars.count, "contact").text,
                      counted(bars->rows.count, "pair").text)
                   .text);
    for (size_t i = 0; i < bars->rows.count; i++) {
        double top = area.top + (double)i * height;
        if (i % 2)
            add_box(scene, DECOR, (Box){MARGIN, top, area.right, top + height}, SOLID(0xF5F5F5));
        add_text(scene, NODE_LABEL, (Point){area.left - 10, top + height / 2}, lettering,
                 row_text(plot, bars->rows.items[i]).text);
    }
    add_time_axis(plot, scene, area);
    for (size_t i = 0; i < bars->bars.count; i++)
        add_bar(plot, scene, &bars->bars.items[i], area, height);
    Legend legend = legend_of(scene);
    legend_of_layers(plot, &legend);
    if (bars->has_instants) {
        legend_heading(&legend, "Mark");
        Point at = legend_entry(&legend, "an instant", 18);
        Point diamond[] = {{at.x, at.y - 6}, {at.x + 4, at.y}, {at.x, at.y + 6}, {at.x - 4, at.y}};
        add_figure(scene, FIGURE_POLYGON, DECOR,
                   SOLID(plot->series.is_named ? INK_FAINT : palette_colour(0)), 0, diamond,
                   COUNT_OF(diamond));
    }
}

typedef struct {
    Bins bins;
    size_t rows, nodes_in_row; /* of one band */
    uint64_t contacts;
} Bands;

static bool gather_bands(const Plot *plot, Bands *bands) {
    size_t node_count = plot->network->node_count;
    bands->nodes_in_row = (node_count - 1) / (BAND_ROWS / plot->series.count) + 1;
    bands->rows = (node_count - 1) / bands->nodes_in_row + 1;
    if (!bins_init(&bands->bins, plot, bands->rows * plot->series.count, BAND_BINS))
        return false;
    TimeStream stream;
    time_stream_open(&stream, plot->network, plot->paths.progress);
    for (Batch batch; time_stream_read(&stream, &batch); bands->contacts += batch.count) {
        for (const Contact *contact = batch.items; contact < batch.items + batch.count; contact++) {
            size_t band = plot->series.of_layer[contact->layer] * bands->rows;
            bins_add(&bands->bins, band + contact->u / bands->nodes_in_row, contact);
            bins_add(&bands->bins, band + contact->v / bands->nodes_in_row, contact);
        }
    }
    bins_finish(&bands->bins);
    return time_stream_close(&stream);
}

static double shade_at(const Bins *bins, size_t row, size_t bin, double most) {
    return bin < bins->count && most > 0 ? ceil(bins_at(bins, row, bin) / most * SHADES) / SHADES
                                         : 0;
}

static void add_band(const Plot *plot, Scene *scene, const Bands *bands, size_t series, Box area) {
    const Bins *bins = &bands->bins;
    size_t first = series * bands->rows;
    double most = 0;
    for (size_t i = 0; i < bands->rows * bins->count; i++)
        most = fmax(most, bins_at(bins, first + i / bins->count, i % bins->count));
    double height = (area.bottom - area.top) / (double)bands->rows;
    double free_from = 0;
    for (size_t row = 0; row < bands->rows; row++) {
        double top = area.top + (double)row * height;
        for (size_t bin = 0, end = 1; bin < bins->count; bin = end++) {
            double shade = shade_at(bins, first + row, bin, most);
            while (end < bins->count && shade_at(bins, first + row, end, most) == shade)
                end++;
            if (shade > 0)
                add_box(scene, CONTACT_BAR,
                        (Box){x_of_time(plot, area, bin_start(bins, bin)), top,
                              x_of_time(plot, area, bin_start(bins, end)), top + height},
                        (Ink){palette_colour(series), 0.1 + 0.9 * shade});
        }
        if (top >= free_from && top + 10 < area.bottom + height) {
            add_text(scene, NODE_LABEL, (Point){area.left - 8, top + fmax(height / 2, 4)},
                     (Lettering){.size = 10, .anchor = 1},
                     node_text(plot, (Node)(row * bands->nodes_in_row)).text);
            free_from = top + 22;
        }
    }
}

static void draw_bands(const Plot *plot, Scene *scene, const Bands *bands) {
    enum { GAP = 12 };
    double widest = 0;
    for (size_t row = 0; row < bands->rows; row++)
        widest = fmax(
            widest, text_width(scene, node_text(plot, (Node)(row * bands->nodes_in_row)).text, 10));
    /* Whole pixels, or the rows would show seams. */
    double band_height = (double)bands->rows * fmin(ceil(560.0 / (double)bands->bins.rows), 24);
    scene->width = WIDTH;
    Box area = {MARGIN + 30 + widest, HEADER_HEIGHT + 6,
                WIDTH - (plot->series.is_named ? LEGEND_WIDTH + 10 : 2 * MARGIN), 0};
    area.bottom = area.top + (band_height + GAP) * (double)plot->series.count;
    scene->height = fmax(area.bottom + AXIS_HEIGHT + 2 * NOTE_HEIGHT, 300);
    add_header(plot, scene,
               phrase("%s among %s", counted(bands->contacts, "contact").text,
                      counted(plot->network->node_count, "node").text)
                   .text);
    add_time_axis(plot, scene, area);
    for (size_t series = 0; series < plot->series.count; series++) {
        double top = area.top + (band_height + GAP) * (double)series;
        add_box(scene, DECOR, (Box){area.left, top, area.right, top + band_height}, (Ink){0, 0.03});
        add_band(plot, scene, bands, series, (Box){area.left, top, area.right, top + band_height});
    }
    add_text(scene, DECOR, (Point){MARGIN + 4, (area.top + area.bottom) / 2},
             (Lettering){.size = 12, .anchor = 0.5, .angle = -M_PI / 2}, "Nodes");
    add_footnote(scene, 0,
                 phrase("Too many for a bar each, so aggregated: a row is %s and a cell %s. Darker "
                        "is more time in contact, within each layer.",
                        counted(bands->nodes_in_row, "node").text,
                        length_text(plot, bands->bins.length).text)
                     .text);
    Legend legend = legend_of(scene);
    legend_of_layers(plot, &legend);
}

bool plot_timeline(Plot *plot, Scene *scene, SceneUser *use, void *context) {
    Bars bars = {0};
    Bands bands = {0};
    bool ok =
        check_has_time(plot) &&
        have(plot, gather_bars(plot, &bars) && (!bars.is_too_much || gather_bands(plot, &bands)));
    if (ok && bars.is_too_much)
        draw_bands(plot, scene, &bands);
    else if (ok)
        draw_bars(plot, scene, &bars);
    VEC_FREE(&bars.rows);
    VEC_FREE(&bars.bars);
    bins_free(&bands.bins);
    return ok && have(plot, !scene->failed) && use(context, scene);
}
