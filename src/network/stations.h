/* The nodes of a timetable are known by an attribute, so that they stay stations in any format. */
#ifndef CGC_NETWORK_STATIONS_H
#define CGC_NETWORK_STATIONS_H

#include "network/network.h"

#define STOP_ID "stop_id"
#define OTHER_NAMES "other_names" /* of the stops that were joined to it */

bool has_stations(const Network *network);

/* Makes a label of a name that several stations share. */
void qualify_station_name(Text *name, Slice stop_id);
/* The name that such a label was made of, or else nothing. */
Slice shared_name_of(const Network *network, Node node);

void add_other_name(Text *names, Slice name);
/* Whether that is its shared name, or one of its other names. */
bool station_answers_to(const Network *network, Node node, Slice name);

#endif
