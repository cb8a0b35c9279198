/* The network that every front end builds and every back end reads.
 *
 * Recurring meetings stay rules, so its size follows the input and not the number of contacts.
 * Whatever the shape of a meeting, who meets is a list of rows: a node and its greater partners. */
#ifndef CGC_NETWORK_NETWORK_H
#define CGC_NETWORK_NETWORK_H

#include "base/source.h"
#include "network/contact.h"
#include "network/schedule.h"

typedef struct {
    Node node;
    uint32_t first, count; /* an ascending stretch of the network's `partners`; never empty */
} Row;

/* A stretch of the network's `rows`, with ascending nodes. Rules may share one. */
typedef struct {
    uint32_t first, count;
    uint64_t pair_count;
} Pairs;

typedef struct {
    Pairs pairs;       /* never empty */
    Schedule schedule; /* never empty */
    int64_t duration;
    uint32_t layer;
    Direction direction;
    Span origin; /* for messages */
} Rule;

typedef struct {
    uint64_t *ids; /* ascending; a Node is an index into them */
    uint32_t node_count;
    Contacts contacts; /* those that happen once: sorted by time, without repeats */
    VEC(Rule) rules;
    VEC(Row) rows;
    VEC(Node) partners;
} Network;

void network_free(Network *network);

/* These count a contact that two rules share twice, and stop at UINT64_MAX. */
uint64_t rule_contact_bound(const Rule *rule);
uint64_t network_contact_bound(const Network *network);

#endif
