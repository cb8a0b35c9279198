/* A network one layer at a time, in time that follows the layer and not the whole. */
#ifndef CGC_NETWORK_LAYER_VIEWS_H
#define CGC_NETWORK_LAYER_VIEWS_H

#include "network/network.h"

typedef struct {
    const Network *whole;
    Keys rules, contacts; /* layer << 32 | index, ascending */
    Network view;         /* owns its rules and contacts, and borrows all else */
} LayerViews;

/* Free it even after a failure. */
MUST_CHECK bool layer_views_init(LayerViews *views, const Network *network);
/* It lasts until the next call. */
MUST_CHECK const Network *view_layer(LayerViews *views, uint32_t layer);
void layer_views_free(LayerViews *views);

#endif
