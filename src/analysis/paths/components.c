#include "analysis/paths/components.h"

#define DECIDED UINT32_MAX

static bool discover(Components *components, Node node) {
    components->lowest[node] = ++components->discovered;
    return VEC_PUSH(&components->undecided, node) &&
           VEC_PUSH(&components->path, (Visit){node, components->discovered, {0}});
}

static bool close_component(Components *components, Node root) {
    for (Node node = NO_NODE; node != root;) {
        node = components->undecided.items[--components->undecided.count];
        components->lowest[node] = DECIDED;
        if (!VEC_PUSH(&components->members, node))
            return false;
    }
    return VEC_PUSH(&components->ends, (uint32_t)components->members.count);
}

/* Without recursion, since a chain may be as long as the network is large. */
static bool step(Components *components, Moments *moments) {
    Visit *top = &components->path.items[components->path.count - 1];
    uint32_t *lowest = components->lowest;
    if (top->opening.way)
        lowest[top->node] = MIN(lowest[top->node], lowest[top->opening.target]);
    if (next_opening(moments, top->node, &top->opening))
        return lowest[top->opening.target] || discover(components, top->opening.target);
    components->path.count--;
    return lowest[top->node] != top->number || close_component(components, top->node);
}

bool find_components(Components *components, Moments *moments, size_t node_count,
                     const Nodes *starts) {
    if (!components->lowest)
        components->lowest = NEW_ARRAY(uint32_t, node_count);
    bool ok = components->lowest != NULL;
    for (size_t i = 0; ok && i < components->members.count; i++)
        components->lowest[components->members.items[i]] = 0;
    components->members.count = components->ends.count = components->discovered = 0;
    for (size_t i = 0; ok && i < starts->count; i++) {
        ok = components->lowest[starts->items[i]] || discover(components, starts->items[i]);
        while (ok && components->path.count)
            ok = step(components, moments);
    }
    return ok;
}

void components_free(Components *components) {
    VEC_FREE(&components->members);
    VEC_FREE(&components->ends);
    free(components->lowest);
    VEC_FREE(&components->undecided);
    VEC_FREE(&components->path);
}
