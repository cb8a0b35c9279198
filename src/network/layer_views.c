#include "network/layer_views.h"

#include "base/sort.h"

bool layer_views_init(LayerViews *views, const Network *network) {
    *views = (LayerViews){.whole = network, .view = *network};
    memset(&views->view.rules, 0, sizeof views->view.rules);
    views->view.contacts = (Contacts){0};
    if (network->contacts.count > UINT32_MAX || !VEC_RESERVE(&views->rules, network->rules.count) ||
        !VEC_RESERVE(&views->contacts, network->contacts.count))
        return false;
    for (size_t i = 0; i < network->rules.count; i++)
        views->rules.items[views->rules.count++] =
            (uint64_t)network->rules.items[i].layer << 32 | i;
    for (size_t i = 0; i < network->contacts.count; i++)
        views->contacts.items[views->contacts.count++] =
            (uint64_t)network->contacts.items[i].layer << 32 | i;
    Keys scratch = {0};
    bool ok = sort_keys(&views->rules, 32, &scratch) && sort_keys(&views->contacts, 32, &scratch);
    VEC_FREE(&scratch);
    return ok;
}

static size_t first_from(const Keys *keys, uint64_t layer) {
    return seek_key(keys->items, keys->count, keys->count, layer << 32);
}

const Network *view_layer(LayerViews *views, uint32_t layer) {
    Network *view = &views->view;
    view->rules.count = view->contacts.count = 0;
    bool ok = true;
    for (size_t i = first_from(&views->rules, layer), end = first_from(&views->rules, layer + 1ULL);
         ok && i < end; i++)
        ok = VEC_PUSH(&view->rules, views->whole->rules.items[(uint32_t)views->rules.items[i]]);
    for (size_t i = first_from(&views->contacts, layer),
                end = first_from(&views->contacts, layer + 1ULL);
         ok && i < end; i++)
        ok = VEC_PUSH(&view->contacts,
                      views->whole->contacts.items[(uint32_t)views->contacts.items[i]]);
    return ok ? view : NULL;
}

void layer_views_free(LayerViews *views) {
    VEC_FREE(&views->rules);
    VEC_FREE(&views->contacts);
    VEC_FREE(&views->view.rules);
    VEC_FREE(&views->view.contacts);
}
