#include "stream/scatter.h"

#include "base/heap.h"

#include <assert.h>

bool scatter_init(Scatter *scatter, const Network *network) {
    *scatter = (Scatter){.network = network, .room.is_kept = true};
    for (size_t i = 0; i < network->rules.count; i++) {
        Upcoming first = {network->rules.items[i].schedule.first, &network->rules.items[i]};
        if (!is_scattered(first.rule))
            continue;
        if (!VEC_RESERVE(&scatter->upcoming, 1))
            return false;
        HEAP_PUSH(&scatter->upcoming, next.start, first);
    }
    return true;
}

void scatter_free(Scatter *scatter) {
    VEC_FREE(&scatter->upcoming);
    drawn_free(&scatter->drawn);
    VEC_FREE(&scatter->held);
    sorting_room_free(&scatter->room);
}

static bool draw_occurrence(Scatter *scatter, const Rule *rule, int64_t start) {
    const Row *rows = scatter->network->rows.items + rule->pairs.first;
    Contacts *held = &scatter->held;
    for (const Row *row = rows; row < rows + rule->pairs.count; row++) {
        Partners partners;
        if (!find_partners(scatter->network, rule, row, start, &scatter->drawn, &partners) ||
            !VEC_RESERVE(held, partners.count))
            return false;
        assert(partners.times || partners.count == 0);
        for (size_t i = 0; i < partners.count; i++)
            held->items[held->count++] = (Contact){
                partners.times[i].start, partners.times[i].end, partners.times[i].value, row->node,
                partners.items[i],       rule->layer,           rule->direction};
    }
    return true;
}

/* Drawing at least as many as are left over keeps the sorting in step with the result. */
static bool refill(Scatter *scatter) {
    Contacts *held = &scatter->held;
    held->count -= scatter->used;
    if (held->count)
        memmove(held->items, held->items + scatter->used, held->count * sizeof *held->items);
    scatter->used = 0;
    for (size_t enough = 2 * held->count + BATCH_SIZE;
         held->count < enough && scatter->upcoming.count;) {
        Upcoming due = scatter->upcoming.items[0];
        HEAP_DROP_LEAST(&scatter->upcoming, next.start);
        if (is_cancelled(scatter->progress) || !draw_occurrence(scatter, due.rule, due.next.start))
            return false;
        if (schedule_advance(&due.rule->schedule, &due.next))
            HEAP_PUSH(&scatter->upcoming, next.start, due);
    }
    return sort_contacts_in(&scatter->room, held, KEEP_ONE);
}

static size_t count_ready(const Scatter *scatter) {
    int64_t next = scatter->upcoming.count ? scatter->upcoming.items[0].next.start : NEVER;
    size_t most = MIN(scatter->held.count - scatter->used, BATCH_SIZE);
    size_t count = 0;
    while (count < most && scatter->held.items[scatter->used + count].start < next)
        count++;
    return count;
}

bool scatter_read(Scatter *scatter, Batch *batch) {
    size_t count = 0;
    while ((count = count_ready(scatter)) == 0 && scatter->upcoming.count)
        if (!refill(scatter))
            return false;
    *batch = (Batch){count ? scatter->held.items + scatter->used : NULL, count};
    scatter->used += count;
    scatter->expanded += count;
    return true;
}
