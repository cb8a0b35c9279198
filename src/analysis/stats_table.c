/* cgc stats: figures for the whole network, and for each layer. */
#include "analysis/analysis.h"
#include "analysis/stats.h"
#include "base/json.h"
#include "base/real.h"

/* Scripts rely on these names. Add at the end. */
static const char *const headings[] = {
    "scope",           "layer",           "nodes",          "pairs",
    "contacts",        "total_value",     "start",          "end",
    "contact_seconds", "overlap_seconds", "isolated_nodes", "instants",
    "degree_min",      "degree_median",   "degree_mean",    "degree_max",
    "duration_min",    "duration_median", "duration_mean",  "duration_max"};

enum {
    FIRST_FIGURE = 2,
    START = 6,
    END = 7,
    FIRST_SPREAD = 12,
    SPREAD_SIZE = 4,
    LAYER_SUMMARY = 10
};

static double figure(const Stats *s, size_t column) {
    const double figures[] = {(double)s->nodes,
                              (double)s->pairs,
                              (double)s->contacts,
                              s->total_value,
                              0,
                              0,
                              s->contact_seconds,
                              s->overlap_seconds,
                              (double)s->isolated_nodes,
                              (double)s->instants,
                              s->degree.min,
                              s->degree.median,
                              s->degree.mean,
                              s->degree.max,
                              s->duration.min,
                              s->duration.median,
                              s->duration.mean,
                              s->duration.max};
    return figures[column - FIRST_FIGURE];
}

static int64_t time_in(const ResultTable *table, const Stats *stats, size_t column) {
    return !stats->contacts || table->network->time_kind == TIME_NONE ? NEVER
           : column == START                                          ? stats->start
                                                                      : stats->end;
}

static void add_figure(ResultTable *table, const Stats *stats, size_t column) {
    if (column == START || column == END)
        table_time(table, time_in(table, stats, column));
    else if (is_among(slice_of(headings[column]),
                      "nodes pairs contacts isolated_nodes instants degree_min degree_max"))
        table_integer(table, (int64_t)figure(stats, column));
    else
        table_number(table, figure(stats, column));
}

static void write_rows(ResultTable *table, const LayerStats *scopes, size_t count, size_t first,
                       size_t end) {
    table_begin(table, headings + first, end - first);
    for (const LayerStats *scope = scopes; scope < scopes + count; scope++) {
        bool whole = scope->layer == ALL_LAYERS;
        if (first == 0)
            table_text(table, slice_of(whole ? "network" : "layer"));
        table_text(table, names_at(&table->network->layers, whole ? 0 : scope->layer));
        for (size_t column = FIRST_FIGURE; column < end; column++)
            add_figure(table, &scope->stats, column);
    }
    table_end(table);
}

/* All columns would not fit a terminal. */
static void write_for_a_person(ResultTable *table, const StatsList *scopes) {
    static const char *const pair[] = {"figure", "value"};
    table_begin(table, pair, COUNT_OF(pair));
    for (size_t column = FIRST_FIGURE; column < COUNT_OF(headings); column++) {
        table_text(table, slice_of(headings[column]));
        add_figure(table, &scopes->items[0].stats, column);
    }
    table_end(table);
    if (scopes->count > 1) {
        sink_add(table->sink, "\n");
        write_rows(table, scopes->items + 1, scopes->count - 1, 1, LAYER_SUMMARY);
    }
}

static void add_members(Text *json, const ResultTable *table, const Stats *stats) {
    for (size_t column = FIRST_FIGURE; column < FIRST_SPREAD; column++) {
        int64_t time = time_in(table, stats, column);
        const char *quote = table->dates ? "\"" : "";
        Phrase value = column != START && column != END ? format_real(figure(stats, column))
                       : time == NEVER
                           ? phrase("null")
                           : phrase("%s%s%s", quote, time_text(time, table->dates).text, quote);
        text_printf(json, "%s\"%s\": %s", column > FIRST_FIGURE ? ", " : "", headings[column],
                    value.text);
    }
    for (size_t column = FIRST_SPREAD; column < COUNT_OF(headings); column++) {
        const char *name = headings[column];
        int length = (int)strcspn(name, "_");
        size_t place = (column - FIRST_SPREAD) % SPREAD_SIZE;
        text_printf(json, ", %s\"%s\": %s%s", place ? "" : phrase("\"%.*s\": {", length, name).text,
                    name + length + 1, format_real(figure(stats, column)).text,
                    place == SPREAD_SIZE - 1 ? "}" : "");
    }
}

static bool write_json(ResultTable *table, const StatsList *scopes) {
    Text json = {0};
    text_add(&json, "{");
    add_members(&json, table, &scopes->items[0].stats);
    text_add(&json, ",\n \"layers\": {");
    for (size_t i = 1; i < scopes->count; i++) {
        text_add(&json, i > 1 ? ",\n  " : "\n  ");
        text_add_json(&json, json_text(names_at(&table->network->layers, scopes->items[i].layer)));
        text_add(&json, ": {");
        add_members(&json, table, &scopes->items[i].stats);
        text_add(&json, "}");
    }
    text_add(&json, "}}\n");
    bool ok = !json.failed;
    sink_write(table->sink, text_slice(&json));
    text_free(&json);
    return ok;
}

static bool tabulate(AnalysisJob *job, ResultTable *table) {
    StatsList scopes = {0};
    bool ok = measure_network(job->network, job->progress, &scopes);
    clear_progress(job->progress);
    if (ok && table->style == STYLE_JSON)
        ok = write_json(table, &scopes);
    else if (ok && table->style == STYLE_ALIGNED)
        write_for_a_person(table, &scopes);
    else if (ok)
        write_rows(table, scopes.items, scopes.count, 0, COUNT_OF(headings));
    VEC_FREE(&scopes);
    return ok;
}

const Analysis stats_analysis = {
    .name = "stats",
    .operands = "INPUT",
    .summary = "Count nodes, pairs, contacts and seconds, in all and by layer",
    .example = "cgc stats scenario.cg --json",
    .tabulate = tabulate,
};
