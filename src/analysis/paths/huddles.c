#include "analysis/paths/huddles.h"

bool huddles_init(Huddles *huddles, size_t node_count) {
    *huddles = (Huddles){.of_node = NEW_ARRAY(uint32_t, node_count)};
    return huddles->of_node && VEC_RESERVE(&huddles->members, node_count);
}

void huddles_free(Huddles *huddles) {
    VEC_FREE(&huddles->list);
    free(huddles->of_node);
    VEC_FREE(&huddles->members);
}

void huddles_clear(Huddles *huddles) {
    for (size_t i = 0; i < huddles->members.count; i++)
        huddles->of_node[huddles->members.items[i]] = 0;
    huddles->members.count = huddles->list.count = 0;
    huddles->last[0] = huddles->last[1] = 0;
}

static void admit(Huddles *huddles, Node node, uint32_t huddle) {
    huddles->of_node[node] = huddle;
    huddles->members.items[huddles->members.count++] = node;
    huddle_of(huddles, node)->size++;
}

bool extend_huddles(Huddles *huddles, Node u, Node v, int64_t end) {
    if (!huddles->of_node[u]) {
        if (!VEC_PUSH(&huddles->list, (Huddle){.end = end}))
            return false;
        admit(huddles, u, (uint32_t)huddles->list.count);
    }
    if (huddle_of(huddles, u)->end == end)
        admit(huddles, v, huddles->of_node[u]);
    return true;
}
