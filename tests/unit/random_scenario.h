/* Small valid scenarios whose rules collide in members, starts and durations. */
#ifndef CGC_TESTS_RANDOM_SCENARIO_H
#define CGC_TESTS_RANDOM_SCENARIO_H

#include "fixture.h"

Text random_scenario(Dice *dice);

bool same_contacts(const Contacts *a, const Contacts *b);

/* These select in the network, and do the same naively to the contacts that it had. */
void narrow_to_window(Network *network, Contacts *expected, Window window);
void drop_node(Network *network, Contacts *expected, Node dropped);

#endif
