/* What trips under way carry. All that reaches one node at one time can share a row of words. */
#ifndef CGC_ANALYSIS_PATHS_DELIVERIES_H
#define CGC_ANALYSIS_PATHS_DELIVERIES_H

#include "network/contact.h"

typedef struct {
    int64_t arrival;
    Node node;
    uint32_t row;
} Delivery;

typedef struct {
    size_t row_size; /* in words */
    Keys rows;
    Numbers spare_rows;
    VEC(Delivery) heap;
    Delivery *latest; /* for each node */
} Deliveries;

MUST_CHECK bool deliveries_init(Deliveries *deliveries, size_t node_count, size_t row_size);
void deliveries_free(Deliveries *deliveries);

static inline uint64_t *cargo_of(const Deliveries *deliveries, Delivery delivery) {
    return deliveries->rows.items + delivery.row * deliveries->row_size;
}

/* A row that is on its way to arrive there and then, or NULL. */
static inline uint64_t *find_cargo(const Deliveries *deliveries, Node node, int64_t arrival) {
    Delivery latest = deliveries->latest[node];
    return latest.node == node && latest.arrival == arrival ? cargo_of(deliveries, latest) : NULL;
}

/* A row to fill, or NULL for lack of memory. */
MUST_CHECK uint64_t *send_cargo(Deliveries *deliveries, Node node, int64_t arrival);
/* The next that has arrived by then. Its row lasts until more is sent. */
bool take_delivery(Deliveries *deliveries, int64_t time, Delivery *delivery);

#endif
