/* Gathers the nodes and contacts of a data file, and decides at the end what the IDs are.
 *
 * If each node has an ID of its own, from a stated one, a label that is an integer, or else its
 * place, then those are the IDs. Otherwise nodes are numbered from 1 in order of appearance. */
#ifndef CGC_FORMATS_READ_COLLECTOR_H
#define CGC_FORMATS_READ_COLLECTOR_H

#include "network/network.h"
#include "network/node_name.h"

/* Far enough from overflow that sums of seconds times values stay finite. */
#define MAX_VALUE 1e200

/* These stand for the start and the end of the whole network until they are known. */
#define OPEN_START INT64_MIN
#define OPEN_END INT64_MAX

typedef struct {
    Node node;
    uint32_t attribute, value;
} Fact;

/* Attributes that only the collector sees. The value is a whole number, or for the mode anything.
 */
enum { STATED_ID = MAX_ATTRIBUTES + 1, SECOND_MODE };

typedef struct {
    Network network; /* its nodes are in order of appearance until it is finished */
    VEC(Fact) facts;
    Names keys;      /* the names by which rows know nodes; that of node n has number n + 1 */
    Nodes by_number; /* node + 1 for keys that are small integers, which most are */
    Text spelling;
} Collector;

/* The node of that key, which is new unless seen before. NO_NODE when memory runs out. */
MUST_CHECK Node collect_node(Collector *collector, Slice key);
/* Likewise for any spelling of the name. A new node gets this one as its label. */
MUST_CHECK Node collect_named_node(Collector *collector, Slice name);
/* NO_NODE if there is none. */
Node find_collected(const Collector *collector, Slice key);
/* Likewise, but failing the key itself it tries its usual spelling. */
Node find_respelt(Collector *collector, Slice key);

MUST_CHECK bool collect_fact(Collector *collector, Node node, uint32_t attribute, Value value);

/* From `u` to `v`, if it has a direction, whichever is less. */
MUST_CHECK static inline bool collect_contact(Collector *collector, Contact contact) {
    return VEC_PUSH(&collector->network.contacts, contact);
}

/* Moves the result into `network`. The collector must still be freed. */
MUST_CHECK bool collector_finish(Collector *collector, Network *network);
void collector_free(Collector *collector);

#endif
