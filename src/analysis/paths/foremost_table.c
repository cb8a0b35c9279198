/* cgc foremost: the earliest-arrival tree, as a table or as a network. */
#include "analysis/analysis.h"
#include "analysis/paths/walks.h"
#include "network/node_lookup.h"
#include "network/selection.h"

typedef struct {
    Words roots;
    const char *target;
    OptionalChoice model;
    Wait wait;
} ForemostOptions;

#define FIELD(name) .field = offsetof(ForemostOptions, name)

static const Option rows[] = {
    {FIELD(roots), .nested = &root_options},
    {"target", "NODE", &word_type, FIELD(target), "show only the path to this node"},
    {FIELD(model), .nested = &model_options},
    {FIELD(wait), .nested = &wait_options},
};
static const OptionTable option_table = OPTION_TABLE(TOPIC_OWN, ForemostOptions, rows);

typedef struct {
    Steps steps;
    bool *marks; /* working space, with a flag for each node */
} Found;

static bool check(const void *values, Refusal *refusal) {
    const ForemostOptions *options = values;
    return check_roots(&options->roots, refusal) && check_wait(options->wait, refusal);
}

static bool find_target(const AnalysisJob *job, const char *name, bool *marks, Node *target) {
    if (!mark_node_lists(job->network, &(Words){.items = &name, .count = 1}, marks, job->refusal))
        return false;
    for (Node node = 0; node < job->network->node_count; node++) {
        if (marks[node] && *target != NO_NODE)
            return refuse_misuse(job->refusal, "`--target` takes one node, and `%s` is several",
                                 name);
        *target = marks[node] ? node : *target;
        marks[node] = false;
    }
    return true;
}

static bool search(AnalysisJob *job, Found *found) {
    const ForemostOptions *options = job->options;
    const Network *network = job->network;
    Node target = NO_NODE;
    PathOptions paths = paths_of(job, options->model);
    paths.wait = options->wait;
    *found = (Found){.marks = NEW_ARRAY(bool, network->node_count)};
    bool ok = found->marks &&
              (!options->target || find_target(job, options->target, found->marks, &target)) &&
              mark_node_lists(network, &options->roots, found->marks, job->refusal) &&
              (is_limited(paths.wait)
                   ? list_walks(network, found->marks, paths, target, &found->steps, job->refusal)
                   : list_foremost(network, found->marks, paths, target, &found->steps));
    if (ok && options->target && found->steps.count == 0)
        job->remark = phrase("no path reaches %s", excerpt(slice_of(options->target)).text);
    return ok;
}

static void found_free(Found *found) {
    free(found->marks);
    VEC_FREE(&found->steps);
}

static bool tabulate(AnalysisJob *job, ResultTable *table) {
    static const char *const headings[] = {"node", "arrival", "parent"};
    Found found;
    bool ok = search(job, &found);
    if (ok) {
        table_begin(table, headings, COUNT_OF(headings));
        for (size_t i = 0; i < found.steps.count; i++) {
            const Step *step = &found.steps.items[i];
            table_node(table, step->node);
            table_time(table, step->way.arrival);
            table_node(table, step->way.parent);
        }
        table_end(table);
    }
    found_free(&found);
    return ok;
}

/* Leaves the nodes shown, and an arc for the contact through which each was reached. */
static bool reduce_to_tree(Network *network, const Found *found) {
    bool *keep = found->marks;
    memset(keep, false, network->node_count);
    network_forget_rules(network);
    network->contacts.count = 0;
    for (size_t i = 0; i < found->steps.count; i++) {
        const Step *step = &found->steps.items[i];
        Contact arc = step->way.via;
        keep[step->node] = true;
        arc.direction = U_TO_V;
        place_ends(&arc, step->way.parent, step->node);
        if (step->way.parent != NO_NODE && !VEC_PUSH(&network->contacts, arc))
            return false;
    }
    return sort_contacts(&network->contacts, KEEP_ONE) && select_nodes(network, keep, NULL);
}

static bool reduce(AnalysisJob *job, Network *network) {
    Found found;
    bool ok = search(job, &found) && reduce_to_tree(network, &found);
    found_free(&found);
    return ok;
}

const Analysis foremost_analysis = {
    .name = "foremost",
    .operands = "INPUT --root NODE",
    .summary = "Find when each node is first reached, and through whom",
    .example = "cgc foremost scenario.cg --root 1 --target 42",
    .options = &option_table,
    .check = check,
    .follows_paths = true,
    .tabulate = tabulate,
    .reduce = reduce,
};
