#include "formats/write/job.h"

#include "stream/cut_stream.h"
#include "stream/merge.h"
#include "time/dates.h"

#include <errno.h>

bool keeps_layers(const WriteJob *job) {
    return job->format->holds & HAS_LAYERS ||
           (job->options.relations && job->format->flags & HEEDS_RELATIONS);
}

bool shows_dates(const Network *network, TimeFormat format) {
    return format == TIMES_ISO || (format == TIMES_AS_READ && network->time_kind == TIME_DATED);
}

bool check_dates_fit(const WriteJob *job) {
    const Contacts *contacts = &job->network->contacts;
    bool fit = contacts->count == 0 || contacts->items[0].start >= FIRST_TIME;
    for (size_t i = 0; i < contacts->count; i++)
        fit &= contacts->items[i].end <= LAST_TIME;
    for (size_t i = 0; job->format->holds & HAS_LIFETIMES && i < job->network->lifetimes.count; i++)
        fit &= job->network->lifetimes.items[i].start >= FIRST_TIME &&
               job->network->lifetimes.items[i].end <= LAST_TIME;
    for (size_t i = 0; job->format->holds & HAS_TIME_NAMES && i < job->network->time_names.count;
         i++)
        fit &= job->network->time_names.items[i].time >= FIRST_TIME &&
               job->network->time_names.items[i].time <= LAST_TIME;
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
        {HAS_LIFETIMES, "the times of nodes"},
        {HAS_TIME_NAMES, "the names of times"},
        {HAS_ISOLATED_NODES, "nodes without contacts"},
        {HAS_CONTROL_CHARACTERS, "control characters"},
        {HAS_TIME_BEFORE_TICKS, "the time before tick 1"},
    };
    Text list = {0};
    unsigned left = job->lost;
    for (size_t i = 0; i < COUNT_OF(losses); i++) {
        if (!(left & losses[i].trait))
            continue;
        left &= ~(unsigned)losses[i].trait;
        text_add(&list, !list.bytes.count ? "" : left ? ", " : " and ");
        text_add(&list, losses[i].name);
    }
    Diagnostic *warning =
        report(job->diagnostics, CODE_LOSSY_FORMAT, (Span){0}, "the %s output leaves out %s",
               job->format->title, text_string(&list));
    has_memory(job->diagnostics, !list.failed);
    text_free(&list);
    if (job->lost & HAS_LAYERS && job->format->flags & HEEDS_RELATIONS)
        add_help(warning, "`--relations` keeps layers apart");
    if (job->lost & (HAS_LABELS | HAS_LABELLED_IDS))
        add_help(warning, "`--node-map FILE` writes which ID has which label");
    if (job->lost & HAS_TIME_BEFORE_TICKS)
        add_help(warning,
                 "`--window start` takes only the contacts that begin at `--from` or later");
    else if (job->format->holds != ALL_TRAITS)
        add_help(warning, "netJSON, as in `-o network.json`, holds everything");
}

static bool check_piece_count(const WriteJob *job) {
    const WriteOptions *options = &job->options;
    uint64_t pieces = options->cut && job->format->flags & HEEDS_CUT
                          ? expected_pieces(job->network, options->cut)
                          : 0;
    if (pieces > options->max_contacts)
        add_help(report(job->diagnostics, CODE_TOO_MANY_CONTACTS, (Span){0},
                        "`--cut %s` gives about %s, and the limit is %s",
                        duration_text(options->cut).text, counted(pieces, "contact").text,
                        with_commas(options->max_contacts).text),
                 "cut at a greater length, select a window with `--from` and `--to`, or raise "
                 "`--max-contacts`");
    return pieces <= options->max_contacts;
}

void write_network(WriteJob *job) {
    const Network *network = job->network;
    unsigned holds = job->format->holds | HAS_EDGES | (keeps_layers(job) ? HAS_LAYERS : 0);
    /* Where cgc made the IDs up, only the labels say who is who. */
    unsigned needless =
        job->format->needless & ~(unsigned)(network->ids_are_made_up ? HAS_LABELS : 0);
    job->lost = network->traits & ~holds & ~needless;
    if (job->options.has_node_map)
        job->lost &= ~(unsigned)(HAS_LABELS | HAS_LABELLED_IDS);
    uint64_t errors = job->diagnostics->counts[SEVERITY_ERROR];
    Network merged = {0};
    if (job->options.merge && !(job->format->flags & HAS_NODES_ONLY)) {
        /* Contacts that the format cannot tell apart must be joined too. */
        LinkOptions links = {.by_direction = holds & HAS_ARCS,
                             .by_layer = holds & HAS_LAYERS,
                             .progress = job->progress};
        if (!merge_contacts(network, links, &merged))
            sink_fail(job->sink, ENOMEM);
        job->network = &merged;
    }
    if (!job->sink->error && check_piece_count(job))
        job->format->write(job);
    if (job->lost && !job->sink->error && errors == job->diagnostics->counts[SEVERITY_ERROR])
        warn_of_losses(job);
    job->network = network;
    VEC_FREE(&merged.contacts);
}
