/* Small valid scenarios whose rules collide in members, starts and durations. */
#ifndef CGC_TESTS_RANDOM_SCENARIO_H
#define CGC_TESTS_RANDOM_SCENARIO_H

#include "fixture.h"

Text random_scenario(Dice *dice);

bool same_contacts(const Contacts *a, const Contacts *b);

#endif
