#include "plot/graph.h"

#include "base/heap.h"
#include "plot/axis.h"
#include "stream/quantity.h"

enum { MOST_LINKS = 8000, MOST_LINKS_IN_GRID = 80000 };

static bool check_node_count(const Plot *plot, size_t most) {
    const Network *network = plot->network;
    if (network->node_count > most)
        add_help(report(plot->diagnostics, CODE_TOO_MUCH_TO_DRAW, (Span){0},
                        "this plot has room for %s, and there are %s", counted(most, "node").text,
                        with_commas(network->node_count).text),
                 "select some, as in `--nodes %s`; `timeline` and `activity` take any number",
                 range_text(network->ids[0], network->ids[most - 1]).text);
    return network->node_count <= most;
}

static bool count_frames(const Plot *plot, Graph *graph) {
    graph->frame_count = 1;
    if (!plot->every)
        return true;
    int64_t most = plot->animated ? MOST_FRAMES : MOST_PANELS;
    graph->origin = plot->paths.from > -TIME_BOUND ? plot->paths.from
                                                   : round_down(plot, plot->start, plot->every);
    const Contacts *contacts = &plot->network->contacts;
    bool ends_with_instant = contacts->count &&
                             contacts->items[contacts->count - 1].start == plot->end &&
                             plot->end < plot->paths.to;
    int64_t count = (plot->end + ends_with_instant - 1 - graph->origin) / plot->every + 1;
    graph->frame_count = (size_t)count;
    if (count > most)
        add_help(
            report(plot->diagnostics, CODE_TOO_MUCH_TO_DRAW, (Span){0},
                   "this would be %s, and %s has room for %d",
                   counted((uint64_t)count, "snapshot").text,
                   plot->animated ? "an animation" : "a grid", (int)most),
            "give `--to %s`, or `--every %s`",
            time_text(graph->origin + most * plot->every, plot->network->time_kind == TIME_DATED)
                .text,
            plot->dates ? duration_text(round_length(plot, most - 2)).text
                        : time_text(round_length(plot, most - 2), false).text);
    return count <= most && check_has_time(plot);
}

static void measure_link(const Plot *plot, const Graph *graph, Quantity *quantity,
                         GraphLink *link) {
    link->frames[0] = !plot->every;
    quantity_begin(quantity);
    for (Interval spell; quantity_next_spell(quantity, &spell);) {
        link->seconds += (double)(spell.end - spell.start);
        if (!plot->every)
            continue;
        int64_t last = MIN(floor_divide(spell.end - 1 - graph->origin, plot->every),
                           (int64_t)graph->frame_count - 1);
        for (int64_t frame = MAX(spell.start - graph->origin, 0) / plot->every; frame <= last;
             frame++)
            link->frames[frame / 64] |= UINT64_C(1) << frame % 64;
    }
}

static int compare_links(const void *left, const void *right) {
    const GraphLink *a = left;
    const GraphLink *b = right;
    if (a->seconds != b->seconds)
        return COMPARE(a->seconds, b->seconds);
    if (a->link.u != b->link.u || a->link.v != b->link.v)
        return a->link.u != b->link.u ? COMPARE(a->link.u, b->link.u)
                                      : COMPARE(a->link.v, b->link.v);
    return a->link.layer != b->link.layer ? COMPARE(a->link.layer, b->link.layer)
                                          : COMPARE(a->link.direction, b->link.direction);
}

static bool gather_links(const Plot *plot, Graph *graph) {
    size_t most =
        plot->animated ? MOST_LINKS : MIN(MOST_LINKS, MOST_LINKS_IN_GRID / graph->frame_count);
    LinkStream stream;
    link_stream_open(
        &stream, plot->network,
        (LinkOptions){.by_direction = true, .by_layer = true, .progress = plot->paths.progress});
    Quantity quantity = {.links = &stream};
    bool ok = graph->degrees && VEC_RESERVE(&graph->links, most + 1);
    Link before = {.u = NO_NODE};
    for (Link link; ok && link_stream_next(&stream, &link); before = link, graph->link_count++) {
        bool is_new_partner = link.u != link.v && (link.u != before.u || link.v != before.v);
        graph->degrees[link.u] += is_new_partner;
        graph->degrees[link.v] += is_new_partner;
        GraphLink measured = {.link = link};
        measure_link(plot, graph, &quantity, &measured);
        HEAP_PUSH(&graph->links, seconds, measured);
        if (graph->links.count > most)
            HEAP_DROP_LEAST(&graph->links, seconds);
    }
    quantity_free(&quantity);
    return link_stream_close(&stream) && ok;
}

bool gather_graph(const Plot *plot, size_t most_nodes, Graph *graph) {
    *graph = (Graph){.node_count = plot->network->node_count};
    if (!check_node_count(plot, most_nodes) || !count_frames(plot, graph))
        return false;
    graph->degrees = NEW_ARRAY(uint32_t, graph->node_count);
    if (!have(plot, gather_links(plot, graph)))
        return false;
    GraphLink *links = graph->links.items;
    qsort(links, graph->links.count, sizeof *links, compare_links);
    for (size_t i = 0; i < graph->links.count; i++)
        links[i].strength = sqrt(links[i].seconds / links[graph->links.count - 1].seconds);
    return true;
}

void graph_free(Graph *graph) {
    VEC_FREE(&graph->links);
    free(graph->degrees);
}

bool find_attribute(const Plot *plot, const char *name, uint32_t *attribute) {
    const Attributes *attributes = &plot->network->attributes;
    *attribute = names_find(&attributes->names, slice_of(name));
    if (has_attribute(attributes, *attribute))
        return true;
    Diagnostic *diagnostic = report(plot->diagnostics, CODE_UNKNOWN_ATTRIBUTE, (Span){0},
                                    "no node has the attribute `%s`", excerpt(slice_of(name)).text);
    const char *nearest = names_nearest(&attributes->names, slice_of(name));
    if (nearest && strcmp(nearest, name) != 0)
        add_help(diagnostic, "did you mean `%s`?", nearest);
    else
        add_help(diagnostic, "give attributes with ADDNODE or `--node-data`; size and colour also "
                             "take degree, reach, closeness, betweenness or arrival");
    return false;
}
