/* The network that every front end builds and every back end reads.
 *
 * Recurring meetings stay rules, so its size follows the input and not the number of contacts.
 * Whatever the shape of a meeting, who meets is a list of rows: a node and its greater partners. */
#ifndef CGC_NETWORK_NETWORK_H
#define CGC_NETWORK_NETWORK_H

#include "network/attributes.h"
#include "network/cuts.h"
#include "network/groups.h"
#include "network/window.h"

typedef enum { TIME_DATED, TIME_PLAIN, TIME_NONE } TimeKind;

/* What a network has that a format may be unable to hold. Writers find the last three. */
typedef enum {
    HAS_EDGES = 1 << 0,
    HAS_ARCS = 1 << 1,
    HAS_LAYERS = 1 << 2,
    HAS_VALUES = 1 << 3,
    HAS_LOOPS = 1 << 4,
    HAS_LABELS = 1 << 5,
    HAS_LABELLED_IDS = 1 << 6,
    HAS_COORDINATES = 1 << 7,
    HAS_ATTRIBUTES = 1 << 8,
    HAS_TWO_MODES = 1 << 9,
    HAS_LIFETIMES = 1 << 10,
    HAS_TIME_NAMES = 1 << 11,
    HAS_ISOLATED_NODES = 1 << 12,
    HAS_CONTROL_CHARACTERS = 1 << 13,
    HAS_TIME_BEFORE_TICKS = 1 << 14,
    ALL_TRAITS = (1 << 15) - 1,
} Trait;

typedef struct Network {
    Text name, title, zone_name;
    TimeKind time_kind; /* without time, every contact is an instant at 0 */
    unsigned traits;    /* a window leaves them be, so that all windows get the same columns */

    uint64_t *ids; /* ascending; a Node is an index into them */
    uint32_t node_count;
    uint32_t first_mode_count; /* in a two-mode network, the nodes before the second mode; else 0 */
    bool ids_are_made_up;      /* the input knew its nodes only by name */
    Attributes attributes;
    Spells lifetimes;     /* they limit no contact, and no window cuts them */
    TimeNames time_names; /* one at most for each time */
    Groups groups;
    Names layers; /* in natural order */

    Contacts contacts; /* those that happen once: sorted by time, without repeats */
    /* By how much a link's weight in GEXF exceeds what its contacts give. cgc's own GEXF counts
     * overlaps there without their times. Each is a contact at time 0, with that as its value. */
    Contacts extra_weights;
    VEC(Rule) rules;
    VEC(Row) rows;
    Nodes
        partners; /* in the rows of irregular rules, NO_NODE stands for one that was not selected */
    Cuts cuts;
    bool is_timetable; /* so paths ride its contacts unless told otherwise */
    bool is_merged;    /* by --merge, which for REPLAY also joins across layers and directions */
    bool is_windowed;
    TimeFilter
        taken;      /* by all windows so far; for scattered rules, and the pieces that cuts leave */
    bool is_branch; /* it shares with another network all that no selection changes */
    Zone *zone;
    Arena arena; /* for calendars, the parameters of rules and the names of times */
} Network;

/* Puts layers and contacts in order and finds the traits: the last step in making a network. */
MUST_CHECK bool network_settle(Network *network, Repeats repeats);
void network_find_traits(Network *network);
unsigned contact_traits(const Contact *contact);
/* Leaves the contacts that happen once, just as they are. */
void network_forget_rules(Network *network);
/* A copy that can be narrowed apart. The trunk must outlast it. Free it whatever this returns. */
MUST_CHECK bool network_branch(const Network *trunk, Network *branch);
void network_free(Network *network);

/* The first node whose ID is at least `id`, or the node count. */
Node first_node_from(const Network *network, uint64_t id);

static inline const char *zone_name_of(const Network *network) {
    return network->zone_name.bytes.count ? text_string(&network->zone_name) : "UTC";
}

/* Empty if it has none. */
static inline Slice label_of(const Network *network, Node node) {
    return attribute_of(&network->attributes, LABEL, node).text;
}

/* Its label, or else its ID, which is written into `buffer`. */
Slice name_of(const Network *network, Node node, Phrase *buffer);

/* In the natural order of their names. */
int compare_node_names(const Network *network, Node a, Node b);

/* Each node's place in that order, to be freed. Unlike its number, no order of rows changes it. */
MUST_CHECK uint32_t *rank_nodes_by_name(const Network *network);

/* Gives the node's numeric x, y and z, and returns how many it has: 0, 2 or 3. */
enum { AXIS_COUNT = 3 };
size_t coordinates_of(const Network *network, Node node, Value values[AXIS_COUNT]);

/* In a large population, the partners of one row lie far from those of the next. */
static inline void prefetch_partners(const Network *network, const Row *row) {
    enum { ROWS_AHEAD = 16 };
    if (network->rows.items + network->rows.count - row <= ROWS_AHEAD)
        return;
    const Node *partners = network->partners.items + row[ROWS_AHEAD].first;
    prefetch(partners);
    prefetch(partners + row[ROWS_AHEAD].count - 1);
}

/* Drops those that the network's windows do not take. `partners` lie in `drawn`. */
void keep_taken_partners(const Network *network, Drawn *drawn, Partners *partners);

/* Whom the row's node meets at the occurrence that begins at `start`. `drawn` may hold them. */
MUST_CHECK static inline bool find_partners(const Network *network, const Rule *rule,
                                            const Row *row, int64_t start, Drawn *drawn,
                                            Partners *partners) {
    *partners = (Partners){network->partners.items + row->first, NULL, row->count};
    if (is_regular(rule))
        return true;
    if (!rule->kind->emit(rule, row, network->ids[row->node], start, drawn, partners))
        return false;
    if (partners->times && network->is_windowed && !network->cuts.are_in_force)
        keep_taken_partners(network, drawn, partners);
    return true;
}

/* The sum of the work of all rules, and a contact for each that happens once. */
Work network_work(const Network *network);

static inline uint64_t network_contact_bound(const Network *network) {
    return network_work(network).contacts;
}

/* No contact starts before `start` or ends after `end`. False if there can be none. */
bool network_time_bounds(const Network *network, int64_t *start, int64_t *end);

#endif
