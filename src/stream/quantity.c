#include "stream/quantity.h"

#include "base/heap.h"

/* What lies before tick 1 is cut off. */
static bool read_contact(Quantity *quantity, Interval *contact) {
    while (link_stream_read(quantity->links, contact)) {
        contact->end = MAX(contact->end, contact->start + 1);
        if (quantity->ticks.step)
            contact->start = MAX(contact->start, quantity->ticks.origin);
        if (contact->start < contact->end)
            return true;
    }
    return false;
}

static bool open_contact(Quantity *quantity, Interval contact) {
    if (!VEC_RESERVE(&quantity->open, 1) || !exact_sum_add(&quantity->sum, contact.value)) {
        quantity->links->out_of_memory = true;
        return false;
    }
    HEAP_PUSH(&quantity->open, end, contact);
    return true;
}

static void close_contact(Quantity *quantity) {
    quantity->links->out_of_memory |=
        !exact_sum_add(&quantity->sum, -quantity->open.items[0].value);
    HEAP_DROP_LEAST(&quantity->open, end);
}

/* The next stretch of seconds in which no contact starts or ends. */
static bool sweep(Quantity *quantity, Interval *piece) {
    if (quantity->open.count == 0) {
        if (!quantity->has_coming)
            return false;
        *piece = quantity->coming;
        quantity->has_coming = read_contact(quantity, &quantity->coming);
        if (!quantity->has_coming || quantity->coming.start >= piece->end)
            return true;
        quantity->now = piece->start;
        if (!open_contact(quantity, *piece))
            return false;
    }
    while (quantity->has_coming && quantity->coming.start == quantity->now) {
        if (!open_contact(quantity, quantity->coming))
            return false;
        quantity->has_coming = read_contact(quantity, &quantity->coming);
    }
    int64_t end = quantity->open.items[0].end;
    if (quantity->has_coming)
        end = MIN(end, quantity->coming.start);
    *piece = (Interval){quantity->now, end, exact_sum_value(&quantity->sum)};
    quantity->now = end;
    while (quantity->open.count && quantity->open.items[0].end == end)
        close_contact(quantity);
    return true;
}

Interval in_ticks(Ticks ticks, Interval seconds) {
    if (ticks.step == 0)
        return seconds;
    return (Interval){MAX(seconds.start - ticks.origin, 0) / ticks.step + 1,
                      (seconds.end - 1 - ticks.origin) / ticks.step + 2, seconds.value};
}

static bool has_uncut(Quantity *quantity) {
    return quantity->uncut.start < quantity->uncut.end || sweep(quantity, &quantity->uncut);
}

/* Either a run of ticks that one piece covers whole, or a single tick. */
static bool cut_ticks(Quantity *quantity, Interval *piece) {
    if (!has_uncut(quantity))
        return false;
    Interval *uncut = &quantity->uncut;
    int64_t step = quantity->ticks.step;
    int64_t tick = in_ticks(quantity->ticks, *uncut).start;
    int64_t tick_end = quantity->ticks.origin + tick * step;
    if (uncut->start == tick_end - step && uncut->end >= tick_end) {
        int64_t whole = (uncut->end - uncut->start) / step;
        *piece = (Interval){tick, tick + whole, uncut->value * (double)step};
        uncut->start += whole * step;
        return true;
    }
    *piece = (Interval){tick, tick + 1, 0};
    while (has_uncut(quantity) && uncut->start < tick_end) {
        int64_t end = MIN(uncut->end, tick_end);
        piece->value += uncut->value * (double)(end - uncut->start);
        uncut->start = end;
    }
    return true;
}

static void look_ahead(Quantity *quantity) {
    quantity->has_ahead = quantity->ticks.step ? cut_ticks(quantity, &quantity->ahead)
                                               : sweep(quantity, &quantity->ahead);
}

void quantity_begin(Quantity *quantity) {
    link_stream_rewind(quantity->links);
    quantity->open.count = 0;
    quantity->sum.count = 0;
    quantity->uncut = (Interval){0};
    quantity->has_coming = read_contact(quantity, &quantity->coming);
    look_ahead(quantity);
}

static inline bool join(Quantity *quantity, Interval *joined, bool any_value) {
    if (!quantity->has_ahead)
        return false;
    joined->start = quantity->ahead.start;
    joined->value = quantity->ahead.value;
    do {
        joined->end = quantity->ahead.end;
        look_ahead(quantity);
    } while (quantity->has_ahead && quantity->ahead.start == joined->end &&
             (any_value || quantity->ahead.value == joined->value));
    return true;
}

bool quantity_next(Quantity *quantity, Interval *piece) {
    return join(quantity, piece, false);
}

bool quantity_next_spell(Quantity *quantity, Interval *spell) {
    return join(quantity, spell, true);
}

double quantity_total(Quantity *quantity) {
    link_stream_rewind(quantity->links);
    double total = 0;
    for (Interval contact; read_contact(quantity, &contact);)
        total += contact.value * (double)(contact.end - contact.start);
    return total;
}

void quantity_free(Quantity *quantity) {
    VEC_FREE(&quantity->open);
    VEC_FREE(&quantity->sum);
}
