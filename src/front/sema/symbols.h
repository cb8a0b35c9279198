/* What a scenario declares, as far as it has been read. Only the semantic pass changes it. At the
 * end, lowering moves it into the network. */
#ifndef CGC_FRONT_SEMA_SYMBOLS_H
#define CGC_FRONT_SEMA_SYMBOLS_H

#include "network/annotations.h"
#include "network/groups.h"
#include "network/node_set.h"
#include "time/zone.h"

typedef struct {
    Text title, zone_name;
    Zone *zone;
    NodeSet nodes;
    Attributes attributes; /* names and values only; the annotations say who has which */
    Annotations annotations;
    Arena columns; /* for the annotations */
    Groups groups;
    Names layers;
    Arena calendars; /* and whatever else the network keeps */
} Symbols;

void symbols_free(Symbols *symbols);

#endif
