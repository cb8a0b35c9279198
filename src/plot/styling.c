#include "plot/styling.h"

#include "analysis/paths/betweenness.h"
#include "analysis/paths/distances.h"
#include "analysis/paths/reach.h"
#include "base/real.h"

enum { PLAIN_NODE = 0x3A3A3A, MISSING_NODE = 0xD4D4D4, LARGEST_RADIUS = 13 };

static bool read_reach(const Plot *plot, Channel *channel) {
    uint32_t *reach = NEW_ARRAY(uint32_t, plot->network->node_count);
    bool ok = have(plot, reach && count_reach(plot->network, plot->paths, REACH_BUDGET, reach));
    for (Node node = 0; ok && node < plot->network->node_count; node++)
        channel->values[node] = reach[node];
    free(reach);
    return ok;
}

static double category_of(Channel *channel, Slice text) {
    Phrase name = excerpt(text);
    size_t place = 0;
    while (place < channel->category_count &&
           strcmp(channel->categories[place].text, name.text) != 0)
        place++;
    if (place == PALETTE_SIZE)
        channel->categories[--place] = phrase("others");
    else if (place == channel->category_count)
        channel->categories[channel->category_count++] = name;
    return (double)place;
}

static bool read_attribute(const Plot *plot, Channel *channel, bool needs_numbers) {
    const Network *network = plot->network;
    uint32_t attribute = 0;
    if (!find_attribute(plot, channel->name, &attribute))
        return false;
    bool has_text = false;
    for (Node node = 0; node < network->node_count; node++) {
        ValueKind kind = attribute_of(&network->attributes, attribute, node).kind;
        has_text |= kind != VALUE_NONE && kind != VALUE_NUMBER;
    }
    for (Node node = 0; node < network->node_count; node++) {
        Slice text = attribute_of(&network->attributes, attribute, node).text;
        if (has_text && text.length)
            channel->values[node] = category_of(channel, text);
        else if (!parse_real(text, &channel->values[node]) || fabs(channel->values[node]) > 1e100)
            channel->values[node] = NAN;
    }
    if (has_text && needs_numbers)
        add_help(report(plot->diagnostics, CODE_UNKNOWN_ATTRIBUTE, (Span){0},
                        "a size needs numbers, and `%s` holds text", channel->name),
                 "show it with `--color` instead");
    return !(has_text && needs_numbers);
}

/* An attribute that is named like a centrality comes first. */
static bool read_values(const Plot *plot, Channel *channel, bool needs_numbers) {
    const Network *network = plot->network;
    const Attributes *attributes = &network->attributes;
    bool is_attribute =
        has_attribute(attributes, names_find(&attributes->names, slice_of(channel->name)));
    if (strcmp(channel->name, "reach") == 0)
        return read_reach(plot, channel);
    if (!is_attribute && strcmp(channel->name, "closeness") == 0)
        return have(plot, find_closeness(network, plot->paths, BY_HOPS, channel->values));
    if (!is_attribute && strcmp(channel->name, "betweenness") == 0)
        return granted(plot, find_betweenness(network, plot->paths, plot->instant_length,
                                              channel->values, plot->refusal));
    return read_attribute(plot, channel, needs_numbers);
}

static bool read_channel(const Plot *plot, const Graph *graph, const Arrival *tree,
                         Channel *channel, bool needs_numbers) {
    if (!channel->name)
        return true;
    channel->values = NEW_ARRAY(double, graph->node_count);
    if (!channel->values)
        return have(plot, false);
    channel->is_time = tree && strcmp(channel->name, "arrival") == 0;
    if (channel->is_time || strcmp(channel->name, "degree") == 0) {
        for (Node node = 0; node < graph->node_count; node++)
            channel->values[node] = !channel->is_time             ? graph->degrees[node]
                                    : tree[node].arrival == NEVER ? NAN
                                                                  : (double)tree[node].arrival;
    } else if (!read_values(plot, channel, needs_numbers)) {
        return false;
    }
    channel->least = channel->most = NAN;
    for (Node node = 0; node < graph->node_count; node++) {
        channel->least = fmin(channel->least, channel->values[node]);
        channel->most = fmax(channel->most, channel->values[node]);
    }
    return true;
}

bool style_nodes(const Plot *plot, const Graph *graph, Styling *styling) {
    *styling = (Styling){.size.name = plot->size,
                         .colour.name = plot->colour  ? plot->colour
                                        : plot->roots ? "arrival"
                                                      : NULL};
    if (plot->roots) {
        styling->tree = NEW_ARRAY(Arrival, graph->node_count);
        if (!have(plot, styling->tree &&
                            find_foremost(plot->network, plot->roots, plot->paths, styling->tree)))
            return false;
    }
    return read_channel(plot, graph, styling->tree, &styling->size, true) &&
           read_channel(plot, graph, styling->tree, &styling->colour, false);
}

void styling_free(Styling *styling) {
    free(styling->size.values);
    free(styling->colour.values);
    free(styling->tree);
}

static double fraction_of(const Channel *channel, double least, double value) {
    return channel->most > least ? (value - least) / (channel->most - least) : 0.5;
}

/* The area follows the value, from 0 where that makes sense. */
static double radius_of(const Channel *size, double value, double usual) {
    double fraction =
        isnan(value) ? 0
                     : fraction_of(size, size->is_time ? size->least : fmin(size->least, 0), value);
    return fmin(1.7 * usual, LARGEST_RADIUS) * sqrt(fmax(fraction, 0.04));
}

double node_radius(const Styling *styling, Node node, double usual) {
    return styling->size.name ? radius_of(&styling->size, styling->size.values[node], usual)
                              : usual;
}

uint32_t node_colour(const Styling *styling, Node node) {
    const Channel *colour = &styling->colour;
    if (!colour->name || isnan(colour->values[node]))
        return colour->name ? MISSING_NODE : PLAIN_NODE;
    return colour->category_count
               ? palette_colour((size_t)colour->values[node])
               : scale_colour(fraction_of(colour, colour->least, colour->values[node]));
}

/* The value that a legend shows at a step from 0 to `steps`. */
static double sample(const Channel *channel, int step, int steps) {
    double value = channel->least + (channel->most - channel->least) * step / steps;
    return is_whole(channel->least) && is_whole(channel->most) ? round(value) : value;
}

static Phrase value_text(const Plot *plot, const Channel *channel, double value) {
    if (channel->is_time)
        return moment_text(plot, (int64_t)value);
    value = value >= 1000 && value < 1e15 ? round(value) : value;
    return is_whole(value) && value >= 0 ? with_commas((uint64_t)value) : phrase("%.4g", value);
}

static void legend_of_numbers(const Plot *plot, const Channel *channel, Legend *legend,
                              bool as_size, double usual) {
    int steps = as_size ? 2 : 4;
    for (int step = 0; step <= steps && !isnan(channel->least); step++) {
        double value = sample(channel, step, steps);
        if (step && value == sample(channel, step - 1, steps))
            continue;
        double radius = as_size ? radius_of(channel, value, usual) : 6;
        Point at =
            legend_entry(legend, value_text(plot, channel, value).text, fmax(2 * radius + 4, 18));
        add_disc(legend->scene, DECOR, at, radius,
                 SOLID(as_size ? PLAIN_NODE
                               : scale_colour(fraction_of(channel, channel->least, value))));
    }
}

void legend_of_nodes(const Plot *plot, const Styling *styling, Legend *legend,
                     double usual_radius) {
    const Channel *colour = &styling->colour;
    if (styling->size.name) {
        legend_heading(legend, phrase("Size: %s", excerpt(slice_of(styling->size.name)).text).text);
        legend_of_numbers(plot, &styling->size, legend, true, usual_radius);
    }
    if (!colour->name)
        return;
    legend_heading(legend, phrase("Colour: %s", excerpt(slice_of(colour->name)).text).text);
    for (size_t i = 0; i < colour->category_count; i++)
        add_disc(legend->scene, DECOR, legend_entry(legend, colour->categories[i].text, 18), 6,
                 SOLID(palette_colour(i)));
    if (!colour->category_count)
        legend_of_numbers(plot, colour, legend, false, usual_radius);
    bool has_gaps = false;
    for (Node node = 0; node < plot->network->node_count; node++)
        has_gaps |= isnan(colour->values[node]) != 0;
    if (has_gaps)
        add_disc(legend->scene, DECOR,
                 legend_entry(legend, colour->is_time ? "not reached" : "none", 18), 6,
                 SOLID(MISSING_NODE));
}
