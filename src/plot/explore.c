/* One page that works offline: explore.html, with the data and explore.js put into it. */
#include "base/json.h"
#include "base/real.h"
#include "plot/axis.h"
#include "plot/styling.h"
#include "stream/time_stream.h"

#include <inttypes.h>

enum { MOST_CONTACTS = 300000, MOST_NODES = 2000 };

static const unsigned char page[] = {
#include "explore.html.inc"
    0};
static const unsigned char script[] = {
#include "explore.js.inc"
    0};

/* With `<` escaped, no text can end the script element or open a comment in it. */
static void add_string(Text *data, const char *before, Slice string) {
    Text json = {0};
    text_add_json(&json, json_text(string));
    text_add(data, before);
    for (const char *c = text_string(&json); *c; c++)
        text_append(data, *c == '<' ? slice_of("\\u003c") : (Slice){c, 1});
    data->failed |= json.failed;
    text_free(&json);
}

static void add_nodes(Text *data, const Plot *plot, const Styling *styling,
                      const Point *positions) {
    const Attributes *attributes = &plot->network->attributes;
    NearAttributes near = {0};
    text_add(data, ",\n\"nodes\": [");
    for (Node node = 0; node < plot->network->node_count; node++) {
        Phrase buffer;
        add_string(data,
                   node ? ",\n{\"name\": " : "{\"name\": ", name_of(plot->network, node, &buffer));
        text_printf(data,
                    ", \"x\": %s, \"y\": %s, \"size\": %s, \"colour\": \"#%06" PRIx32
                    "\", \"facts\": [",
                    format_real(positions[node].x).text, format_real(positions[node].y).text,
                    format_real(node_radius(styling, node, 1)).text, node_colour(styling, node));
        size_t listed = 0;
        find_near_attributes(attributes, node, &near);
        for (size_t i = 0; i < near.count; i++) {
            uint32_t attribute = near.items[i];
            Slice value = attribute_of(attributes, attribute, node).text;
            if (value.length)
                add_string(data, listed++ ? ", " : "",
                           slice_of(phrase("%.90s: %.90s",
                                           excerpt(names_at(&attributes->names, attribute)).text,
                                           excerpt(value).text)
                                        .text));
        }
        text_add(data, "]}");
    }
    text_add(data, "]");
}

static void add_time_and_layers(Text *data, const Plot *plot) {
    const Network *network = plot->network;
    text_printf(data,
                ",\n\"start\": %" PRId64 ", \"span\": %" PRId64 ", \"dates\": %s, \"offsets\": [",
                plot->start, plot->end - plot->start, plot->dates ? "true" : "false");
    const Period *period = period_at(network->zone, plot->start);
    for (; period->end <= plot->end; period++)
        text_printf(data, "[%" PRId64 ", %" PRId32 "], ", period->end - plot->start,
                    period->offset);
    text_printf(data, "[1e300, %" PRId32 "]]", period->offset);
    add_string(data, ", \"zone\": ", slice_of(zone_name_of(network)));
    text_add(data, ",\n\"layers\": [");
    for (uint32_t layer = 0; layer < names_count(&network->layers); layer++) {
        add_string(data, layer ? ", {\"name\": " : "{\"name\": ",
                   layer ? names_at(&network->layers, layer)
                         : slice_of(plot->series.is_named ? "no layer" : "contacts"));
        text_printf(data, ", \"colour\": \"#%06" PRIx32 "\"}", layer_colour(plot, layer));
    }
    text_add(data, "]");
}

static void refuse_contacts(const Plot *plot, int64_t first_left_out) {
    Diagnostic *diagnostic = report(plot->diagnostics, CODE_TOO_MUCH_TO_DRAW, (Span){0},
                                    "a page has room for %s, and there are more",
                                    counted(MOST_CONTACTS, "contact").text);
    if (first_left_out > plot->start)
        add_help(diagnostic, "give `--to %s`, or select fewer nodes or layers",
                 time_text(first_left_out, plot->network->time_kind == TIME_DATED).text);
    else
        add_help(diagnostic, "select fewer with `--nodes` or `--layer`");
}

/* Times count from the start, which keeps them short and exact as JavaScript numbers. */
static bool add_contacts(Text *data, const Plot *plot) {
    TimeStream stream;
    time_stream_open(&stream, plot->network, NULL);
    size_t count = 0;
    text_add(data, ",\n\"contacts\": [");
    for (Batch batch; count <= MOST_CONTACTS && time_stream_read(&stream, &batch);) {
        for (const Contact *c = batch.items;
             count <= MOST_CONTACTS && c < batch.items + batch.count; c++) {
            text_printf(data, "%s[%" PRIu32 ",%" PRIu32 ",%" PRId64 ",%" PRId64 ",%" PRIu32 ",%d]",
                        count ? "," : "", contact_source(c), contact_target(c),
                        c->start - plot->start, c->end - c->start, c->layer,
                        c->direction != UNDIRECTED);
            if (++count > MOST_CONTACTS)
                refuse_contacts(plot, c->start);
        }
    }
    text_add(data, "]}");
    return have(plot, time_stream_close(&stream) && !data->failed) && count <= MOST_CONTACTS;
}

static void write_page(Sink *sink, Slice data) {
    Slice rest = slice_of((const char *)page);
    Slice fillings[] = {data, slice_of((const char *)script), slice_of("")};
    Slice part;
    for (size_t i = 0; i < COUNT_OF(fillings) && split_off(&rest, '$', &part); i++) {
        sink_write(sink, part);
        sink_write(sink, fillings[i]);
    }
}

bool write_explorer(Plot *plot, Sink *sink) {
    Graph graph = {0};
    Styling styling = {0};
    Text data = {0};
    Point positions[MOST_NODES];
    bool ok = check_has_time(plot) && gather_graph(plot, MOST_NODES, &graph) &&
              style_nodes(plot, &graph, &styling) && lay_out(plot, &graph, positions);
    if (ok) {
        add_string(&data, "{\"title\": ", slice_of(plot_title(plot)));
        add_time_and_layers(&data, plot);
        add_nodes(&data, plot, &styling, positions);
        ok = add_contacts(&data, plot);
    }
    if (ok)
        write_page(sink, text_slice(&data));
    graph_free(&graph);
    styling_free(&styling);
    text_free(&data);
    return ok;
}
