/* Joins the overlapping and touching contacts of each link. */
#ifndef CGC_STREAM_MERGE_H
#define CGC_STREAM_MERGE_H

#include "options/types.h"
#include "stream/link_stream.h"

extern const OptionTable merge_options; /* bool */

/* `merged` borrows all but its contacts from `network`, so free only those. `links` says whether
 * directions and layers stay apart. A joined contact has the greatest value of its parts. */
MUST_CHECK bool merge_contacts(const Network *network, LinkOptions links, Network *merged);

#endif
