#include "plot/plot.h"

/* Okabe and Ito's colours, which stay apart in every common kind of colour blindness. */
uint32_t palette_colour(size_t index) {
    static const uint32_t colours[PALETTE_SIZE] = {0x0072B2, 0xE69F00, 0x009E73, 0xCC79A7,
                                                   0x56B4E9, 0xD55E00, 0xF0E442, 0x777777};
    return colours[index];
}

/* Five stops of viridis, by van der Walt and Smith. */
uint32_t scale_colour(double fraction) {
    static const uint32_t stops[] = {0x440154, 0x3B528B, 0x21918C, 0x5EC962, 0xFDE725};
    double place = fmin(fmax(fraction, 0), 1) * 4;
    size_t below = MIN((size_t)place, 3);
    uint32_t colour = 0;
    for (unsigned shift = 0; shift < 24; shift += 8) {
        double from = stops[below] >> shift & 0xFF;
        double to = stops[below + 1] >> shift & 0xFF;
        colour |= (uint32_t)lround(from + (to - from) * (place - (double)below)) << shift;
    }
    return colour;
}

/* Gives the layers with most contacts a colour each, in the order of their names. */
static void choose_series(const Network *network, uint64_t *sizes, Series *series) {
    uint32_t layer_count = names_count(&network->layers);
    size_t used = 0;
    for (uint32_t layer = 0; layer < layer_count; layer++)
        used += sizes[layer] > 0;
    memset(series->of_layer, used > PALETTE_SIZE ? PALETTE_SIZE - 1 : 0, layer_count);
    size_t own = used > PALETTE_SIZE ? PALETTE_SIZE - 1 : used;
    bool chosen[PALETTE_SIZE] = {false};
    uint32_t layers[PALETTE_SIZE] = {0};
    for (size_t i = 0; i < own; sizes[layers[i++]] = 0)
        for (uint32_t layer = 0; layer < layer_count; layer++)
            layers[i] = sizes[layer] > sizes[layers[i]] ? layer : layers[i];
    for (; series->count < own; series->count++) {
        size_t next = own;
        for (size_t i = 0; i < own; i++)
            next = !chosen[i] && (next == own || layers[i] < layers[next]) ? i : next;
        chosen[next] = true;
        series->of_layer[layers[next]] = (uint8_t)series->count;
        series->names[series->count] =
            layers[next] ? excerpt(names_at(&network->layers, layers[next])) : phrase("no layer");
        series->is_named |= layers[next] != 0;
    }
    if (used > own)
        series->names[series->count++] = phrase("%zu others", used - own);
    if (!series->is_named)
        series->names[0] = phrase("contacts");
    series->count = MAX(series->count, 1);
}

bool plot_begin(Plot *plot) {
    const Network *network = plot->network;
    if (!network_time_bounds(network, &plot->start, &plot->end))
        plot->start = plot->end = plot->paths.from > -TIME_BOUND ? plot->paths.from : 0;
    plot->start = MAX(plot->start, plot->paths.from);
    plot->end = MAX(MIN(plot->end, plot->paths.to), plot->start + 1);
    plot->dates &= plot->start >= FIRST_TIME + WEEK && plot->end <= LAST_TIME - WEEK;
    uint64_t *sizes = NEW_ARRAY(uint64_t, names_count(&network->layers));
    plot->series.of_layer = NEW_ARRAY(uint8_t, names_count(&network->layers));
    bool ok = sizes && plot->series.of_layer;
    for (size_t i = 0; ok && i < network->contacts.count; i++)
        sizes[network->contacts.items[i].layer]++;
    for (size_t i = 0; ok && i < network->rules.count; i++) {
        const Rule *rule = &network->rules.items[i];
        sizes[rule->layer] = saturating_add(sizes[rule->layer], rule_contact_bound(rule));
    }
    if (ok)
        choose_series(network, sizes, &plot->series);
    free(sizes);
    return have(plot, ok);
}

void plot_free(Plot *plot) {
    free(plot->series.of_layer);
    plot->series = (Series){0};
}

Phrase moment_text(const Plot *plot, int64_t time) {
    if (!plot->dates)
        return time_text(time, false);
    int64_t clock = time + period_at(plot->network->zone, time)->offset;
    Phrase iso = iso_time(clock);
    return phrase("%.10s %.*s", iso.text, clock % MINUTE ? 8 : 5, iso.text + 11);
}

Phrase length_text(const Plot *plot, int64_t seconds) {
    return plot->dates ? duration_text(seconds) : counted((uint64_t)seconds, "time unit");
}

Phrase node_text(const Plot *plot, Node node) {
    Phrase buffer;
    return excerpt(name_of(plot->network, node, &buffer));
}

const char *plot_title(const Plot *plot) {
    const Network *network = plot->network;
    return plot->title ? plot->title
                       : text_string(network->title.bytes.count ? &network->title : &network->name);
}

/* Shrinks text that would run over its room. */
static double fitting_size(const Scene *scene, const char *text, double size, double room,
                           bool bold) {
    return fmin(size, size * room / fmax(scene->measure(scene->context, text, size, bold), 1));
}

void add_header(const Plot *plot, Scene *scene, const char *subtitle) {
    enum { LONGEST_TITLE = 300 };
    Text title = {0};
    Slice whole = slice_of(plot_title(plot));
    for (size_t at = 0; at < MIN(whole.length, LONGEST_TITLE);)
        text_add_character(&title, visible_character(next_character(whole, &at)));
    double room = scene->width - 2 * MARGIN;
    add_text(
        scene, DECOR, (Point){MARGIN, 26},
        (Lettering){.size = fitting_size(scene, text_string(&title), 18, room, true), .bold = true},
        text_string(&title));
    add_text(scene, DECOR, (Point){MARGIN, 48},
             (Lettering){.size = fitting_size(scene, subtitle, 12, room, false), .rgb = INK_FAINT},
             subtitle);
    scene->failed |= title.failed;
    text_free(&title);
}

void add_footnote(Scene *scene, int line, const char *text) {
    Lettering lettering = {.size = fitting_size(scene, text, 11, scene->width - 2 * MARGIN, false),
                           .rgb = INK_FAINT};
    add_text(scene, DECOR, (Point){MARGIN, scene->height - 14 - line * NOTE_HEIGHT}, lettering,
             text);
}

Legend legend_of(Scene *scene) {
    return (Legend){scene, {scene->width - LEGEND_WIDTH + 10, HEADER_HEIGHT - 6}};
}

void legend_heading(Legend *legend, const char *text) {
    legend->at.y += 22;
    Lettering lettering = {.size = fitting_size(legend->scene, text, 12, LEGEND_WIDTH - 20, true),
                           .bold = true};
    add_text(legend->scene, DECOR, legend->at, lettering, text);
    legend->at.y += 11;
}

Point legend_entry(Legend *legend, const char *text, double height) {
    Point symbol = {legend->at.x + 12, legend->at.y + height / 2};
    Lettering lettering = {.size = fitting_size(legend->scene, text, 11, LEGEND_WIDTH - 46, false)};
    add_text(legend->scene, DECOR, (Point){legend->at.x + 30, symbol.y}, lettering, text);
    legend->at.y += height;
    return symbol;
}

void legend_of_layers(const Plot *plot, Legend *legend) {
    if (plot->series.is_named)
        legend_heading(legend, "Layer");
    for (size_t i = 0; plot->series.is_named && i < plot->series.count; i++) {
        Point at = legend_entry(legend, plot->series.names[i].text, 18);
        add_box(legend->scene, DECOR, (Box){at.x - 10, at.y - 4, at.x + 10, at.y + 4},
                SOLID(palette_colour(i)));
    }
}
