#include "analysis/paths/deliveries.h"

#include "base/heap.h"

bool deliveries_init(Deliveries *deliveries, size_t node_count, size_t row_size) {
    *deliveries = (Deliveries){row_size, .latest = NEW_ARRAY(Delivery, node_count)};
    for (size_t node = 0; deliveries->latest && node < node_count; node++)
        deliveries->latest[node].node = NO_NODE;
    return deliveries->latest != NULL;
}

void deliveries_free(Deliveries *deliveries) {
    VEC_FREE(&deliveries->rows);
    VEC_FREE(&deliveries->spare_rows);
    VEC_FREE(&deliveries->heap);
    free(deliveries->latest);
}

/* There is always room for every row to be spare, or on its way. */
static bool add_spare_row(Deliveries *deliveries) {
    size_t row = deliveries->rows.count / deliveries->row_size;
    if (row == UINT32_MAX || !VEC_RESERVE(&deliveries->rows, deliveries->row_size) ||
        !VEC_RESERVE(&deliveries->spare_rows, row + 1) || !VEC_RESERVE(&deliveries->heap, 1))
        return false;
    deliveries->rows.count += deliveries->row_size;
    return VEC_PUSH(&deliveries->spare_rows, (uint32_t)row);
}

uint64_t *send_cargo(Deliveries *deliveries, Node node, int64_t arrival) {
    Numbers *spare = &deliveries->spare_rows;
    if (spare->count == 0 && !add_spare_row(deliveries))
        return NULL;
    Delivery delivery = deliveries->latest[node] =
        (Delivery){arrival, node, spare->items[--spare->count]};
    HEAP_PUSH(&deliveries->heap, arrival, delivery);
    return cargo_of(deliveries, delivery);
}

bool take_delivery(Deliveries *deliveries, int64_t time, Delivery *delivery) {
    if (deliveries->heap.count == 0 || deliveries->heap.items->arrival > time)
        return false;
    *delivery = *deliveries->heap.items;
    deliveries->spare_rows.items[deliveries->spare_rows.count++] = delivery->row;
    HEAP_DROP_LEAST(&deliveries->heap, arrival);
    return true;
}
