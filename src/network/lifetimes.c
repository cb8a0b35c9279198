#include "network/lifetimes.h"

static int compare_spells(const void *left, const void *right) {
    const Spell *a = left;
    const Spell *b = right;
    return a->node != b->node ? COMPARE(a->node, b->node) : COMPARE(a->start, b->start);
}

void settle_spells(Spells *spells) {
    if (spells->count < 2)
        return;
    qsort(spells->items, spells->count, sizeof *spells->items, compare_spells);
    Spell *last = spells->items;
    for (const Spell *next = last + 1; next < spells->items + spells->count; next++)
        if (next->node == last->node && next->start <= last->end)
            last->end = MAX(last->end, next->end);
        else
            *++last = *next;
    spells->count = (size_t)(last - spells->items) + 1;
}

void renumber_spells(Spells *spells, const Node *renumbered) {
    size_t kept = 0;
    for (size_t i = 0; i < spells->count; i++) {
        Spell spell = spells->items[i];
        spell.node = renumbered[spell.node];
        if (spell.node != NO_NODE)
            spells->items[kept++] = spell;
    }
    spells->count = kept;
}

static const Spell *first_from(const Spells *spells, Node node) {
    size_t low = 0;
    for (size_t high = spells->count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (spells->items[middle].node < node)
            low = middle + 1;
        else
            high = middle;
    }
    return spells->items + low;
}

Lifetime lifetime_of(const Spells *settled, Node node) {
    return settled->count ? (Lifetime){first_from(settled, node), first_from(settled, node + 1)}
                          : (Lifetime){0};
}

static int compare_time_names(const void *left, const void *right) {
    const TimeName *a = left;
    const TimeName *b = right;
    return a->time != b->time ? COMPARE(a->time, b->time) : compare_naturally(a->name, b->name);
}

void sort_time_names(TimeNames *names) {
    if (names->count > 1)
        qsort(names->items, names->count, sizeof *names->items, compare_time_names);
}
