/* cgc groups: the parts of a scenario's groups, and who is in them. */
#include "analysis/analysis.h"
#include "base/sort.h"

static const Option rows[] = {
    {"members", NULL, &flag_type, .help = "give a row for each member of each part"}};
static const OptionTable options = OPTION_TABLE(TOPIC_OWN, bool, rows);

static void begin_row(ResultTable *table, uint32_t group, size_t number) {
    const Groups *groups = &table->network->groups;
    table_text(table, names_at(&groups->names, group));
    table_integer(table, (int64_t)number);
    uint32_t name = number ? part_name(&groups->groups.items[group - 1], number) : 0;
    table_text(table, value_numbered(&table->network->attributes, name).text);
}

/* A selection may have taken members out of the network. */
static void add_part(ResultTable *table, uint32_t group, size_t number, bool lists_members) {
    const Network *network = table->network;
    Part part = group_part(&network->groups.groups.items[group - 1], number);
    size_t size = 0;
    for (size_t i = 0, node = 0; i < part.count; i++) {
        node = seek_key(network->ids, network->node_count, node, part_member(part, i));
        if (node == network->node_count || network->ids[node] != part_member(part, i))
            continue;
        size++;
        if (lists_members) {
            begin_row(table, group, number);
            table_node(table, (Node)node);
        }
    }
    if (!lists_members) {
        begin_row(table, group, number);
        table_integer(table, (int64_t)size);
    }
}

static bool tabulate(AnalysisJob *job, ResultTable *table) {
    bool lists_members = *(const bool *)job->options;
    const char *headings[] = {"group", "part", "name", lists_members ? "node" : "size"};
    const Groups *groups = &job->network->groups;
    table_begin(table, headings, COUNT_OF(headings));
    for (uint32_t group = 1; group <= groups->groups.count; group++) {
        size_t count = groups->groups.items[group - 1].ends.count;
        for (size_t number = MIN(count, 1); number <= count && !table_has_failed(table); number++)
            add_part(table, group, number, lists_members);
    }
    table_end(table);
    if (groups->groups.count == 0)
        job->remark = phrase("this input has no groups; a scenario defines them with GROUP");
    return true;
}

const Analysis groups_analysis = {
    .name = "groups",
    .operands = "INPUT",
    .summary = "List the parts of each group, with their sizes or members",
    .example = "cgc groups scenario.cg --members",
    .options = &options,
    .tabulate = tabulate,
};
