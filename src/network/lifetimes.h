/* When nodes exist, and what times are called: the rest of Batagelj's temporal networks. */
#ifndef CGC_NETWORK_LIFETIMES_H
#define CGC_NETWORK_LIFETIMES_H

#include "network/contact.h"

typedef struct {
    int64_t start, end; /* half-open; empty only after PRESENT */
    Node node;
} Spell;

/* A node without any exists throughout. */
typedef VEC(Spell) Spells;

typedef struct {
    const Spell *first, *end;
} Lifetime;

/* Sorts by node and time, and joins those that overlap or touch. */
void settle_spells(Spells *spells);
/* Drops the spells of nodes that become NO_NODE. */
void renumber_spells(Spells *spells, const Node *renumbered);
Lifetime lifetime_of(const Spells *settled, Node node);

typedef struct {
    int64_t time;
    Slice name;
} TimeName;

typedef VEC(TimeName) TimeNames;

void sort_time_names(TimeNames *names);

#endif
