#include "exercise.h"

#include "analysis/paths/distances.h"
#include "analysis/paths/reach.h"
#include "analysis/paths/walks.h"
#include "analysis/stats.h"
#include "base/descriptor.h"
#include "diagnostics/render.h"
#include "formats/formats.h"
#include "formats/netjson/netjson.h"
#include "formats/write/job.h"
#include "front/syntax/format.h"

#include <sys/mman.h>
#include <unistd.h>

enum { SMALL = 300 };

static void insist(bool holds) {
    if (!holds)
        abort();
}

bool is_out_of_bounds(Slice text) {
    for (size_t i = 0; i < text.length; i++) {
        Slice rest = slice_from(text, i);
        if (slice_starts_with(rest, "INCLUDE") || slice_starts_with(rest, "FROM") ||
            slice_starts_with(rest, "IMPORT") || slice_starts_with(rest, "MIX"))
            return true;
        if (!slice_starts_with(rest, "..") && !slice_starts_with(rest, "LET") &&
            !slice_starts_with(rest, "*vertices") && !slice_starts_with(rest, "*nodes"))
            continue;
        /* Millions of nodes are valid and slow; far more are refused at once. */
        size_t digits = 0;
        for (size_t at = 0; at < rest.length && (digits == 0 || is_digit(rest.bytes[at])); at++)
            digits += is_digit(rest.bytes[at]) && (digits || rest.bytes[at] != '0');
        if (digits > 4 && digits < 10)
            return true;
    }
    return false;
}

static void set_named(const OptionSet *set, const char *name, const char *value) {
    insist(set_option(find_option(set, slice_of(name)), "", value, &(Refusal){0}));
}

static void load(Load *loaded, const char *format, Slice bytes, size_t variety) {
    static const char *const options[][2] = {{"round-times", ""},
                                             {"time-unit", "ms"},
                                             {"timezone", "Pacific/Apia"},
                                             {"duration", "1h"},
                                             {"columns", "start,u,v,duration"},
                                             {"origin", "9999-01-01"},
                                             {"columns", "u=a,layer=b"}};
    load_begin(loaded);
    loaded->diagnostics.limit = 20;
    memset(loaded->diagnostics.silenced, false, sizeof loaded->diagnostics.silenced);
    LoadOptions values = {0};
    OptionSet set = {0};
    bind_options(&set, &load_options, &values);
    if (format)
        set_named(&set, "input-format", format);
    bool is_feed = format && strcmp(format, "gtfs") == 0;
    if (is_feed)
        set_named(&set, "date", "2025-03-29..2025-03-30");
    if (is_feed && variety % 2)
        set_named(&set, "join-stops", "100");
    if (variety < COUNT_OF(options))
        set_named(&set, options[variety][0], options[variety][1]);
    insist(load_memory(loaded, "fuzz", bytes, &values, &(Refusal){0}));
    release_options(&set);
}

static void write_and_read_back(Load *loaded, const Format *format, size_t variety) {
    int file = memfd_create("fuzz", 0);
    Sink sink;
    insist(file >= 0 && sink_open(&sink, file, false));
    uint64_t errors = loaded->diagnostics.counts[SEVERITY_ERROR];
    WriteOptions options = {.merge = variety == 1,
                            .relations = variety == 2,
                            .step = variety == 3 && format != &netjson_format ? 7 : 0};
    write_network(&(WriteJob){.format = format,
                              .network = &loaded->network,
                              .options = options,
                              .sink = &sink,
                              .diagnostics = &loaded->diagnostics});
    Text written = {0};
    insist(sink_close(&sink) == 0 && lseek(file, 0, SEEK_SET) == 0 &&
           read_all(file, SIZE_MAX, &written) == 0 && close(file) == 0);
    if (format->read && !options.step && errors == loaded->diagnostics.counts[SEVERITY_ERROR]) {
        Load again;
        load(&again, NULL, text_slice(&written), SIZE_MAX);
        insist(again.diagnostics.counts[SEVERITY_ERROR] == 0);
        load_free(&again);
    }
    text_free(&written);
}

static bool is_small(const Network *network) {
    uint64_t draws = 0;
    for (size_t i = 0; i < network->rules.count; i++)
        draws = saturating_add(draws, network->rules.items[i].schedule.count);
    for (size_t i = 0; i < network->cuts.cancellations.count; i++)
        draws = saturating_add(draws, network->cuts.cancellations.items[i].schedule.count);
    return network->node_count <= SMALL && network_contact_bound(network) <= SMALL &&
           draws <= SMALL;
}

static void format_twice(Load *loaded) {
    Diagnostics faults = {.sources = &loaded->sources};
    Text once = {0};
    Text twice = {0};
    Source *again = NULL;
    insist(format_scenario(loaded->file.source, &faults, &once));
    if (!faults.counts[SEVERITY_ERROR] && !memchr(text_string(&once), '\0', once.bytes.count))
        insist(sources_add(&loaded->sources, "again", text_slice(&once), &again) == 0 &&
               format_scenario(again, &faults, &twice) &&
               slice_equals(text_slice(&once), text_slice(&twice)));
    text_free(&once);
    text_free(&twice);
    diagnostics_free(&faults);
}

/* Three searches must agree on who is reached. */
static void follow_paths(const Network *network, size_t variety) {
    PathOptions paths = paths_in(ALL_TIME, (PathModel)(variety % 2), NULL);
    uint32_t reach[SMALL];
    int64_t distances[SMALL];
    bool roots[SMALL] = {true};
    Steps steps = {0};
    insist(count_reach(network, paths, REACH_BUDGET, reach) &&
           find_distances(network, roots, paths, BY_DURATION, distances) &&
           list_walks(network, roots, paths, NO_NODE, &steps, &(Refusal){0}));
    size_t reached = 0;
    for (Node node = 0; node < network->node_count; node++)
        reached += distances[node] != NEVER;
    insist(reached == steps.count && (reached == 0 || reached == reach[0]));
    VEC_FREE(&steps);
}

void exercise_trusted(const char *format, Slice bytes, size_t variety) {
    Load loaded;
    load(&loaded, format, bytes, variety % 17);
    Rendering rendering = {.renderer = renderer_at(variety % 4)};
    rendering_add(&rendering, &loaded.diagnostics, 0);
    insist(!rendering.text.failed);
    text_free(&rendering.text);
    if (loaded.file.format == &scenario_format && !loaded.file.fatal)
        format_twice(&loaded);
    /* Most mutations leave no contact, and all such networks are much alike. */
    bool is_dull = network_contact_bound(&loaded.network) == 0 && variety % 11 != 0;
    if (!loaded.file.fatal && !is_dull && is_small(&loaded.network)) {
        StatsList stats = {0};
        insist(measure_network(&loaded.network, NULL, &stats));
        follow_paths(&loaded.network, variety);
        VEC_FREE(&stats);
        write_and_read_back(&loaded, output_format_at(variety % 5), variety % 7);
    }
    load_free(&loaded);
}

void exercise(const char *format, Slice bytes) {
    if (!is_out_of_bounds(bytes))
        exercise_trusted(format, bytes, bytes.length);
}

void exercise_named_file(const char *before, Slice bytes, const char *after) {
    int file = memfd_create("named", 0);
    insist(file >= 0 && write(file, bytes.bytes, bytes.length) == (ssize_t)bytes.length);
    Text scenario = {0};
    text_printf(&scenario, "%s \"/proc/self/fd/%d\" %s", before, file, after);
    exercise_trusted("scenario", text_slice(&scenario), bytes.length);
    text_free(&scenario);
    insist(close(file) == 0);
}

/* Noting where each block was made costs more than most runs. A finding can be run again with it.
 */
/* NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the sanitizer's name */
__attribute__((visibility("default"))) const char *__asan_default_options(void) {
    return "malloc_context_size=0:quarantine_size_mb=16:allocator_release_to_os_interval_ms=-1";
}
