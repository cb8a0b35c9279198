/* cgc nodes: what is known of each node, and how much and how unevenly it meets others. One pass by
 * pair and one by time, in memory that follows the nodes alone. */
#include "analysis/analysis.h"
#include "stream/link_stream.h"
#include "stream/time_stream.h"

#include <math.h>

typedef struct {
    uint64_t partners, contacts;
    double seconds;
    /* The gaps between different starts, by Welford's method. */
    int64_t last_start;
    double gaps, mean, squares;
} Activity;

static void add_contact(Activity *activity, const Contact *contact) {
    if (activity->contacts++ && contact->start > activity->last_start) {
        double gap = (double)(contact->start - activity->last_start);
        double off = gap - activity->mean;
        activity->mean += off / ++activity->gaps;
        activity->squares += off * (gap - activity->mean);
    }
    activity->last_start = contact->start;
    activity->seconds += (double)(contact->end - contact->start);
}

static bool measure(const Network *network, Progress *progress, Activity *activities) {
    LinkStream links;
    link_stream_open(&links, network, (LinkOptions){.progress = progress});
    for (Link pair; link_stream_next(&links, &pair);) {
        activities[pair.u].partners += pair.u != pair.v;
        activities[pair.v].partners += pair.u != pair.v;
    }
    if (!link_stream_close(&links))
        return false;
    TimeStream stream;
    time_stream_open(&stream, network, progress);
    for (Batch batch; time_stream_read(&stream, &batch);) {
        for (const Contact *contact = batch.items; contact < batch.items + batch.count; contact++) {
            add_contact(&activities[contact->u], contact);
            if (contact->u != contact->v)
                add_contact(&activities[contact->v], contact);
        }
    }
    return time_stream_close(&stream);
}

static double burstiness_of(const Activity *activity) {
    double deviation = activity->gaps > 0 ? sqrt(activity->squares / activity->gaps) : NAN;
    return (deviation - activity->mean) / (deviation + activity->mean);
}

static const char *const own_headings[] = {"id",       "label",           "partners",
                                           "contacts", "contact_seconds", "burstiness"};

/* An attribute that is named like one of those gets underscores until it is like no other. */
static const char *heading_of(const Names *names, uint32_t attribute, Arena *arena) {
    Slice name = names_at(names, attribute);
    bool is_taken = false;
    for (size_t i = 0; i < COUNT_OF(own_headings); i++)
        is_taken |= slice_equals(name, slice_of(own_headings[i]));
    Text text = {0};
    text_append(&text, name);
    for (; is_taken && !text.failed; is_taken = names_find(names, text_slice(&text)) != NO_NAME)
        text_add(&text, "_");
    const char *heading =
        text.failed ? NULL : arena_string(arena, text_string(&text), text.bytes.count);
    text_free(&text);
    return heading;
}

static void add_row(ResultTable *table, Node node, const Activity *activity) {
    const Attributes *attributes = &table->network->attributes;
    Slice label = label_of(table->network, node);
    table_integer(table, (int64_t)table->network->ids[node]);
    table_value(table, (Value){label.length ? VALUE_TEXT : VALUE_NONE, label});
    for (uint32_t attribute = 1; attribute < attributes->columns.count; attribute++)
        if (has_attribute(attributes, attribute))
            table_value(table, attribute_of(attributes, attribute, node));
    if (!activity)
        return;
    table_integer(table, (int64_t)activity->partners);
    table_integer(table, (int64_t)activity->contacts);
    table_number(table, activity->seconds);
    table_number(table, burstiness_of(activity));
}

/* `activities` may be NULL. */
static bool fill(ResultTable *table, const Activity *activities) {
    const Network *network = table->network;
    const Attributes *attributes = &network->attributes;
    const char *headings[MAX_TABLE_COLUMNS] = {own_headings[0], own_headings[1]};
    size_t count = 2;
    Arena arena = {0};
    bool ok = true;
    for (uint32_t attribute = 1; ok && attribute < attributes->columns.count; attribute++)
        if (has_attribute(attributes, attribute))
            ok = (headings[count++] = heading_of(&attributes->names, attribute, &arena)) != NULL;
    for (size_t i = 2; activities && i < COUNT_OF(own_headings); i++)
        headings[count++] = own_headings[i];
    if (ok) {
        table_begin(table, headings, count);
        for (Node node = 0; node < network->node_count; node++)
            add_row(table, node, activities ? &activities[node] : NULL);
        table_end(table);
    }
    arena_free(&arena);
    return ok;
}

static bool tabulate(AnalysisJob *job, ResultTable *table) {
    if (*(const bool *)job->options)
        return fill(table, NULL);
    Activity *activities = NEW_ARRAY(Activity, job->network->node_count);
    bool ok =
        activities && measure(job->network, job->progress, activities) && fill(table, activities);
    free(activities);
    return ok;
}

static const Option rows[] = {
    {"attributes-only", NULL, &flag_type, .help = "leave out all that needs the contacts"}};
static const OptionTable options = OPTION_TABLE(TOPIC_OWN, bool, rows);

const Analysis nodes_analysis = {
    .name = "nodes",
    .operands = "INPUT",
    .summary = "List each node's attributes, partners, contacts and burstiness",
    .example = "cgc nodes scenario.cg -o nodes.csv",
    .options = &options,
    .tabulate = tabulate,
};
