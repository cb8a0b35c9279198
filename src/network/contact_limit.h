/* Refuses a network that is too large to write, from its rules alone. */
#ifndef CGC_NETWORK_CONTACT_LIMIT_H
#define CGC_NETWORK_CONTACT_LIMIT_H

#include "diagnostics/diagnostics.h"
#include "network/network.h"
#include "options/types.h"

/* REPLAY counts its lines in a C int. */
#define DEFAULT_MAX_CONTACTS 2147483647

extern const OptionTable contact_limit_options; /* uint64_t */

/* False, after a diagnostic at the largest rule, if the network is over the limit. */
bool check_contact_limit(const Network *network, uint64_t limit, Diagnostics *diagnostics);

#endif
