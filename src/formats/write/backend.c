#include "formats/write/backend.h"

#include "stream/merge.h"
#include "time/dates.h"

#include <errno.h>

static const Backend *const backends[] = {&replay_backend, &netjson_backend, &pajek_backend,
                                          &csv_backend, &gexf_backend};

const Backend *backend_at(size_t index) {
    return index < COUNT_OF(backends) ? backends[index] : NULL;
}

bool is_gzip_path(const char *path) {
    return slice_ends_with(slice_of(path), ".gz");
}

const Backend *backend_for_path(const char *path) {
    Slice name = {path, strlen(path) - (is_gzip_path(path) ? strlen(".gz") : 0)};
    for (size_t i = 0; i < COUNT_OF(backends); i++)
        if (backends[i]->extension && slice_ends_with(name, backends[i]->extension))
            return backends[i];
    return &replay_backend;
}

unsigned heeded_by(const Backend *backend) {
    return backend->heeds | (backend->holds & HAS_LAYERS ? HEEDS_RELATIONS : 0);
}

bool check_write_options(const WriteOptions *options, unsigned heeded, Phrase *why) {
    const struct {
        bool given;
        Heeds flag;
        const char *name, *formats;
    } particular[] = {
        {options->is_static, HEEDS_STATIC, "static", "netJSON, Pajek and GEXF"},
        {options->step > 0, HEEDS_STEP, "step", "netJSON, Pajek and GEXF"},
        {options->relations, HEEDS_RELATIONS, "relations", "Pajek and GEXF"},
        {options->utf8, HEEDS_UTF8, "utf8", "netJSON and Pajek"},
    };
    for (size_t i = 0; i < COUNT_OF(particular); i++) {
        *why = phrase("`--%s` is for %s, and no output is one of those", particular[i].name,
                      particular[i].formats);
        if (particular[i].given && !(heeded & particular[i].flag))
            return false;
    }
    *why = phrase("`--static` drops time, so it cannot go with `--step`");
    return !(options->is_static && options->step);
}

bool keeps_layers(const WriteJob *job) {
    return job->backend->holds & HAS_LAYERS ||
           (job->options.relations && job->backend->heeds & HEEDS_RELATIONS);
}

bool shows_dates(const Network *network, TimeFormat format) {
    return format == TIMES_ISO || (format == TIMES_AS_READ && network->time_kind == TIME_DATED);
}

bool check_dates_fit(const WriteJob *job) {
    const Contacts *contacts = &job->network->contacts;
    bool fit = contacts->count == 0 || contacts->items[0].start >= FIRST_TIME;
    for (size_t i = 0; i < contacts->count; i++)
        fit &= contacts->items[i].end <= LAST_TIME;
    if (!fit)
        add_help(report(job->diagnostics, CODE_TIME_OUT_OF_RANGE, (Span){0},
                        "read as Unix seconds, some times lie outside the years 1 to 9999"),
                 "say what the numbers count, as in `--time-unit ms`");
    return fit;
}

void warn_of_shared_names(const WriteJob *job, const char *consequence) {
    const Network *network = job->network;
    if (!has_attribute(&network->attributes, LABEL))
        return;
    Names seen = {0};
    for (Node node = 0; node < network->node_count; node++) {
        Phrase buffer;
        Slice name = name_of(network, node, &buffer);
        uint32_t number = names_add(&seen, name);
        if (number == node + 1)
            continue;
        if (number == NO_NAME)
            sink_fail(job->sink, ENOMEM);
        else
            add_help(report(job->diagnostics, CODE_SHARED_LABEL, (Span){0},
                            "several nodes are called `%s`, %s", excerpt(name).text, consequence),
                     "give each node its own label");
        break;
    }
    names_free(&seen);
}

static void warn_of_losses(const WriteJob *job) {
    static const struct {
        Trait trait;
        const char *name;
    } losses[] = {
        {HAS_ARCS, "directions"},
        {HAS_LAYERS, "layers"},
        {HAS_VALUES, "values"},
        {HAS_LOOPS, "loops"},
        {HAS_LABELS, "labels"},
        {HAS_LABELLED_IDS, "the IDs of labelled nodes"},
        {HAS_COORDINATES, "coordinates"},
        {HAS_ATTRIBUTES, "node attributes"},
        {HAS_TWO_MODES, "the two modes"},
        {HAS_ISOLATED_NODES, "nodes without contacts"},
        {HAS_CONTROL_CHARACTERS, "control characters"},
        {HAS_TIME_BEFORE_TICKS, "the time before tick 1"},
    };
    Phrase list = {{0}};
    unsigned left = job->lost;
    for (size_t i = 0; i < COUNT_OF(losses); i++) {
        if (!(left & losses[i].trait))
            continue;
        left &= ~(unsigned)losses[i].trait;
        const char *separator = !*list.text ? "" : left ? ", " : " and ";
        list = phrase("%s%s%s", list.text, separator, losses[i].name);
    }
    Diagnostic *warning = report(job->diagnostics, CODE_LOSSY_FORMAT, (Span){0},
                                 "the %s output leaves out %s", job->backend->title, list.text);
    if (job->lost & HAS_LAYERS && job->backend->heeds & HEEDS_RELATIONS)
        add_help(warning, "`--relations` keeps layers apart");
    if (job->lost & (HAS_LABELS | HAS_LABELLED_IDS))
        add_help(warning, "`--node-map FILE` writes which ID has which label");
    if (job->lost & HAS_TIME_BEFORE_TICKS)
        add_help(warning,
                 "`--window start` takes only the contacts that begin at `--from` or later");
    else if (job->backend != &netjson_backend)
        add_help(warning, "netJSON, as in `-o network.json`, holds everything");
}

void write_network(WriteJob *job) {
    const Network *network = job->network;
    unsigned holds = job->backend->holds | HAS_EDGES | (keeps_layers(job) ? HAS_LAYERS : 0);
    job->lost = network->traits & ~holds;
    if (job->options.has_node_map)
        job->lost &= ~(unsigned)(HAS_LABELS | HAS_LABELLED_IDS);
    uint64_t errors = job->diagnostics->counts[SEVERITY_ERROR];
    Network merged = {0};
    if (job->options.merge && job->backend != &node_map_backend) {
        /* Contacts that the format cannot tell apart must be joined too. */
        LinkOptions links = {.by_direction = holds & HAS_ARCS,
                             .by_layer = holds & HAS_LAYERS,
                             .progress = job->progress};
        if (!merge_contacts(network, links, &merged))
            sink_fail(job->sink, ENOMEM);
        job->network = &merged;
    }
    if (!job->sink->error)
        job->backend->write(job);
    if (job->lost && !job->sink->error && errors == job->diagnostics->counts[SEVERITY_ERROR])
        warn_of_losses(job);
    job->network = network;
    VEC_FREE(&merged.contacts);
}
